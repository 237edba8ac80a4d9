import type { MarksOf } from '../definition/output-types.js';
import { toField } from '../definition/spec.js';
import type { LeafOptions, LeafSpec, Rules } from '../definition/types.js';

/** A day as `YYYY-MM-DD`, or `null`. */
export function date<const R extends Rules<string | null>>(
  options?: LeafOptions<string | null, R>,
): LeafSpec<string | null, MarksOf<R[number]>> {
  const admit = (value: unknown) =>
    typeof value === 'string' && new Date(value).toJSON()?.slice(0, 10) === value ? value : undefined;
  return toField(options, {
    kind: 'date',
    blank: null,
    admit,
    read(typed) {
      const value = typed.trim() ? admit(typed.trim()) : null;
      return value === undefined ? undefined : { value };
    },
    write: (value) => String(value),
  });
}
