import { isDate } from '../definition/equal.js';
import type { MessageParams } from '../definition/messages.js';
import type { Judged } from './built-in.js';

/** A value that has an order. Strings are dates and times. */
export type Ordered = number | bigint | string | Date;

/** How a message speaks of a value's order. A date with a time is spoken of as a date. */
export const orderKindOf = (value: Ordered): MessageParams['min']['kind'] =>
  typeof value === 'string' ? (value[2] === ':' ? 'time' : 'date') : isDate(value) ? 'date' : 'number';

/** A value as `<` can compare it to another. `09:00` is `09:00:00`, and beside a bare date only the day counts. */
function rank(value: Ordered, other: Ordered): Ordered {
  if (typeof value !== 'string') return value;
  if (value[10] === 'T' && /^\d{4}-\d\d-\d\d$/.test(String(other))) return value.slice(0, 10);
  return /(^|T)\d\d:\d\d$/.test(value) ? `${value}:00` : value;
}

/** Whether a number has more digits than a person gives, so that arithmetic must have made it. */
const isLong = (value: number, digits: number): boolean =>
  !Number.isInteger(value) && Number(value.toPrecision(digits)) !== value;

/**
 * Whether two numbers differ only by floating-point noise, as 1.1 + 2.2 and 3.3 do. Whole numbers and numbers of up to
 * 15 digits are exact, unless they were computed.
 */
export function isNoise(a: number, b: number, computed?: boolean): boolean {
  const size = Math.max(Math.abs(a), Math.abs(b));
  // What is left of 0.3 - 0.1 - 0.2 is tiny, and has only a few binary digits.
  if (!a || !b) return size < 1e-9 && Math.fround(size) === size;
  const digits = computed ? 12 : 15;
  // A difference keeps the noise of the larger numbers that it came from, so the last digit or two is not enough.
  const tolerance = Math.max(size * 1e-15, Math.min(size, 1) * 1e-9);
  return Math.abs(a - b) <= tolerance && (isLong(a, digits) || isLong(b, digits));
}

/** Whether a rule's field is computed. */
export const isComputed = ({ shape }: Judged): boolean => !!shape?.computed;

/** Below 0 if `a` comes first, above 0 if `b` does, and 0 if they are the same. `NaN` if they have no order. */
export function compare(a: Ordered, b: Ordered, computed?: boolean): number {
  if (typeof a === 'number' && typeof b === 'number' && isNoise(a, b, computed)) return 0;
  const [first, second] = [rank(a, b), rank(b, a)];
  return first < second ? -1 : first > second ? 1 : first >= second ? 0 : NaN;
}
