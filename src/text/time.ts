import type { MarksOf } from '../definition/output-types.js';
import { toField } from '../definition/spec.js';
import type { LeafOptions, LeafSpec, Rules } from '../definition/types.js';

/** A time as `HH:mm` or `HH:mm:ss`, or `null`. */
export function time<const R extends Rules<string | null>>(
  options?: LeafOptions<string | null, R>,
): LeafSpec<string | null, MarksOf<R[number]>> {
  const admit = (value: unknown) =>
    typeof value === 'string' && /^([01]\d|2[0-3])(:[0-5]\d){1,2}$/.test(value) ? value : undefined;
  return toField(options, {
    kind: 'time',
    blank: null,
    admit,
    read(typed) {
      const value = typed.trim() ? admit(typed.trim()) : null;
      return value === undefined ? undefined : { value };
    },
    write: (value) => String(value),
  });
}
