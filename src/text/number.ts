import type { MarksOf } from '../definition/output-types.js';
import { toField } from '../definition/spec.js';
import type { LeafOptions, LeafSpec, Rules } from '../definition/types.js';

/** A finite number, or `null`. */
export function number<const R extends Rules<number | null>>(
  options?: LeafOptions<number | null, R> & { readonly format?: Intl.NumberFormatOptions | undefined },
): LeafSpec<number | null, MarksOf<R[number]>> {
  const admit = (value: unknown) => (Number.isFinite(value) ? value : undefined);
  return toField(options, {
    kind: 'number',
    blank: null,
    admit,
    read(typed) {
      const value = typed.trim() ? admit(Number(typed)) : null;
      return value === undefined ? undefined : { value };
    },
    write: (value) => String(value),
  });
}

/** A whole number, or `null`. */
export function integer<const R extends Rules<number | null>>(
  options?: LeafOptions<number | null, R> & { readonly format?: Intl.NumberFormatOptions | undefined },
): LeafSpec<number | null, MarksOf<R[number]>> {
  const admit = (value: unknown) => (Number.isSafeInteger(value) ? value : undefined);
  return toField(options, {
    kind: 'integer',
    blank: null,
    admit,
    read(typed) {
      const value = typed.trim() ? admit(Number(typed)) : null;
      return value === undefined ? undefined : { value };
    },
    write: (value) => String(value),
  });
}
