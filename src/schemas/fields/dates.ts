// Fields that hold a Date, and are typed as its day.
import { custom, date, type FieldSpec } from '../../index.js';
import { isDate, type Spec } from '../../core/internal/definition.js';

/** A Date's day in UTC, which is the day that `new Date('2025-12-31')` means. Anything else stays as it is. */
export const utcDayOf = (value: unknown): unknown =>
  isDate(value) && !Number.isNaN(+value) ? value.toISOString().slice(0, 10) : value;

/** A Date's local day. Anything else stays as it is. */
export const localDayOf = (value: unknown): unknown =>
  isDate(value) && !Number.isNaN(+value) ? utcDayOf(new Date(+value - value.getTimezoneOffset() * 60_000)) : value;

/** The Date at which a day begins, in UTC or here. */
export const startOf = (day: string, isUtc: boolean): Date => new Date(isUtc ? day : `${day}T00:00`);

/** A Date whose text is `YYYY-MM-DD`, so that it binds to a date input too. */
export function dateField(isUtc: boolean): FieldSpec {
  const days = date() as unknown as Spec;
  const dayOf = isUtc ? utcDayOf : localDayOf;
  const read: Spec['read'] = (text, conversion) => {
    const day = days.read!(text, conversion);
    return day && 'value' in day && day.value ? { value: startOf(day.value as string, isUtc) } : day;
  };
  // A Date that has been through JSON, as in a snapshot, is a Date again.
  function admit(value: unknown): unknown {
    if (typeof value === 'string' && new Date(value).toJSON() === value) return new Date(value);
    if (days.admit!(value!, false)) return startOf(value as string, isUtc);
    return isUtc || isDate(value) ? value : undefined;
  }
  const field = custom<unknown>({ initial: null, format: (value) => String(dayOf(value)) });
  return Object.assign(field, { read, admit }, isUtc && { isUtcDay: true });
}
