// Angular's date and time pickers hold a Date in the browser's time zone, and a field holds text with no zone.
import { specOf } from '../binding/index.js';

/** Whether a field holds a date, a time or both. */
export const holdsDate = (field: object): boolean => /^(date|time|dateTime)$/.test(specOf(field).kind);

/** A field's value as a local `Date`. JavaScript would read a bare date as UTC, which is the day before in the west. */
export function toDate(field: object, value: unknown): Date | null {
  if (!value) return null;
  const { kind } = specOf(field);
  // A time's day is one on which no clock was put forward.
  return new Date(kind === 'date' ? `${value}T00:00` : kind === 'time' ? `2001-01-15T${value}` : String(value));
}

/** A picker's date as `toDate` would give it. The dates of Luxon, Moment and Day.js also give their time as a number. */
export function fromDate(field: object, held: unknown): unknown {
  if (typeof held !== 'object' || !held) return held;
  const date = new Date(Number(held));
  const { kind } = specOf(field);
  if (kind === 'date') date.setHours(0, 0, 0);
  if (kind === 'time' && !Number.isNaN(+date)) date.setFullYear(2001, 0, 15);
  date.setMilliseconds(0);
  return date;
}
