// Numbers, dates and times as databases and other languages write them. Nothing is taken that would lose anything.
import { spelling } from '../definition/spec.js';

/** The digits of a number's text that say something. */
export const significant = (digits: string): string => /[1-9](\d*[1-9])?/.exec(digits)?.[0] ?? '';

const digitsOf = (text: string): string => significant(text.replace(/\.|e.*/gi, ''));

/** The number that a decimal text or a bigint stands for, if that has the same digits. */
export function spelledNumber(value: unknown): unknown {
  const text = spelling(value);
  const number = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? +text : NaN;
  return Number.isFinite(number) && digitsOf(number.toExponential()) === digitsOf(text) ? number + 0 : value;
}

/** A time without a fraction of zeros. */
export const spelledTime = (value: unknown): string => spelling(value).replace(/(:\d\d:\d\d)\.0+$/, '$1');

/** A day and a time with a `T` between them. One with a time zone is an instant, which no field holds. */
export const spelledDateTime = (value: unknown): string => spelledTime(value).replace(' ', 'T');

/** A day without a time of midnight. */
export const spelledDate = (value: unknown): string => spelledDateTime(value).replace(/T00:00(:00)?(Z|\+00:00)?$/, '');
