// Fields for the values that JSON does not have.
import { custom, date, file, type FieldSpec } from '../index.js';
import type { Spec } from '../internal/definition.js';
import { isOnlyNull } from '../schema-fields/allowed.js';
import { allIn, nearest, type Outline } from '../schema-fields/outline.js';
import { NATIVE } from './convert.js';

/** The kind of value that an outline stands for, if JSON does not have it. All its branches must agree. */
export function nativeOf(outline: Outline): unknown {
  const kinds = new Set(outline.maybe.filter((branch) => !isOnlyNull(branch)).map(nativeOf));
  return nearest(outline, NATIVE) ?? (kinds.size === 1 ? [...kinds][0] : undefined);
}

/** Whether a key that must be there may hold `undefined`. */
export const takesUndefined = (outline: Outline): boolean =>
  allIn(outline).some((node) => node[NATIVE] === 'undefined');

/** A Date's day in UTC, which is the day that `new Date('2025-12-31')` and a date input mean. */
export const dayOf = (value: unknown): unknown =>
  value instanceof Date && !Number.isNaN(+value) ? value.toISOString().slice(0, 10) : value;

/** A Date that is typed as a day. Its text is `YYYY-MM-DD`, so that it binds to a date input too. */
function dateField(): FieldSpec {
  const days = date() as unknown as Spec;
  const read: Spec['read'] = (text, conversion) => {
    const day = days.read!(text, conversion);
    return day && 'value' in day && day.value ? { value: new Date(day.value as string) } : day;
  };
  return Object.assign(custom<unknown>({ initial: null, format: (value) => String(dayOf(value)) }), { read });
}

const bigintField = (): FieldSpec =>
  custom<unknown>({ initial: null, parse: (text) => (text.trim() ? BigInt(text) : null) });

/** The field for a date, a file or a big integer. */
export function nativeField(outline: Outline): FieldSpec | undefined {
  const kind = nativeOf(outline);
  return kind === 'date' ? dateField() : kind === 'file' ? file() : kind === 'bigint' ? bigintField() : undefined;
}
