// Fields for the values that JSON does not have.
import { custom, date, file, type FieldSpec } from '../../index.js';
import type { Spec } from '../../core/internal/definition.js';
import { isOpen, typesOf } from '../json/allowed.js';
import { allIn, type Outline } from '../json/subschemas.js';
import { NATIVE_TYPES, UNDEFINED } from './convert.js';

/** The kind of value that an outline stands for, if JSON does not have it. All its branches must agree. */
export function nativeOf(outline: Outline): string | undefined {
  const [type, other] = typesOf(outline)?.filter((one) => one !== 'null') ?? [];
  return !other && !isOpen(outline) && NATIVE_TYPES.includes(type!) ? type : undefined;
}

/** Whether a key that must be there may hold `undefined`. */
export const takesUndefined = (outline: Outline): boolean => allIn(outline).some((node) => node[UNDEFINED]);

/** A Date's day in UTC, which is the day that `new Date('2025-12-31')` and a date input mean. */
export const dayOf = (value: unknown): unknown =>
  value instanceof Date && !Number.isNaN(+value) ? value.toISOString().slice(0, 10) : value;

/** A Date that has been through JSON, as in a snapshot or a request's body, is a Date again. */
function revived(value: unknown): unknown {
  const instant = typeof value === 'string' ? new Date(value) : undefined;
  return instant && (instant.toJSON() === value || dayOf(instant) === value) ? instant : value;
}

/** A Date that is typed as a day. Its text is `YYYY-MM-DD`, so that it binds to a date input too. */
function dateField(): FieldSpec {
  const days = date() as unknown as Spec;
  const read: Spec['read'] = (text, conversion) => {
    const day = days.read!(text, conversion);
    return day && 'value' in day && day.value ? { value: new Date(day.value as string) } : day;
  };
  return Object.assign(custom<unknown>({ initial: null, format: (value) => String(dayOf(value)) }), {
    read,
    admit: revived,
    isUtcDay: true,
  });
}

const bigintField = (): FieldSpec =>
  custom<unknown>({ initial: null, parse: (text) => (text.trim() ? BigInt(text) : null) });

/** The field for a date, a file or a big integer. */
export function nativeField(outline: Outline): FieldSpec | undefined {
  const kind = nativeOf(outline);
  return kind === 'date' ? dateField() : kind === 'file' ? file() : kind === 'bigint' ? bigintField() : undefined;
}
