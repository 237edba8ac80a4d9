import type { MessageParams } from '../definition/messages.js';

/** A value that has an order. Strings are dates and times. */
export type Ordered = number | bigint | string | Date;

/** How a message speaks of a value's order. */
export const orderKindOf = (value: Ordered): MessageParams['min']['kind'] =>
  typeof value === 'string' ? (value[2] === ':' ? 'time' : 'date') : value instanceof Date ? 'date' : 'number';

/** A value as `<` can compare it: `09:00` and `09:00:00` are the same time. */
export const rank = (value: Ordered): Ordered =>
  typeof value === 'string' && /^\d\d:\d\d$/.test(value) ? `${value}:00` : value;
