import { cached } from './cache.js';
import { fold, isNumeral, tokensFor, tokensIn } from './calendar.js';
import { isDate, NUMERIC, readDate, type DateFault } from './read-date.js';
import { formatFor, isTime, readTime, type TimeFault } from './read-time.js';
import { spelledTime } from './spellings.js';

/** Why text is no date with a time. Each is the key of a message. */
export type DateTimeFault = 'dateTime' | Exclude<DateFault | TimeFault, 'date' | 'time'>;

/** Whether a value is a day that exists and a time of day, as `YYYY-MM-DDTHH:mm` or `YYYY-MM-DDTHH:mm:ss`. */
export const isDateTime = (value: unknown): value is string =>
  typeof value === 'string' && value[10] === 'T' && isDate(value.slice(0, 10)) && isTime(value.slice(11));

/** The words that a locale puts between a date and a time, such as "at" or "um". */
const joinersIn = (locale: string): string[] =>
  cached(`joiners ${locale}`, () => {
    const pairs: Intl.DateTimeFormatOptions[][] = [
      [NUMERIC, formatFor('')],
      ...(['medium', 'long', 'full'] as const).map((dateStyle) => [{ dateStyle }, { timeStyle: 'short' } as const]),
    ];
    const moment = new Date('2025-12-31T14:30Z');
    const joiners = pairs.flatMap(([day, clock]) => {
      const apart = tokensFor(moment, locale, [day!, clock!]);
      const together = tokensFor(moment, locale, [{ ...day, ...clock }]);
      const count = (tokens: string[], word: string) => tokens.filter((token) => token === word).length;
      return together.filter((word) => !isNumeral(word) && count(together, word) > count(apart, word));
    });
    return ['at', ...joiners];
  });

/** Each way to cut words into a date and a time, in either order, with nothing but joining words between them. */
function cuts(words: readonly string[], locale: string): [date: string, time: string][] {
  const isJoiner = (word: string) => tokensIn(word).every((token) => joinersIn(locale).includes(token));
  const found: [string, string][] = [];
  for (let end = 1; end < words.length; end++) {
    for (let start = end; start < words.length; start++) {
      const [first, second] = [words.slice(0, end).join(' '), words.slice(start).join(' ')];
      found.push([first, second], [second, first]);
      if (!isJoiner(words[start]!)) break;
    }
  }
  return found;
}

/** Reads a date and a time, each as its own kind of field reads it. Text with a time zone is refused. */
export function readDateTime(text: string, locale: string): { readonly value: string } | DateTimeFault {
  const words = fold(spelledTime(text), locale)
    .replace(/^(\d{4}-\d\d-\d\d)t/, '$1 ')
    // Chinese and Japanese need no space after the day.
    .replace(/\d日/, '$& ')
    .split(/[ ,،、]+/)
    .filter(Boolean);
  if (words.length > 20) return 'dateTime';
  const values = new Set<string>();
  let fault: DateTimeFault = 'dateTime';
  for (const [dateText, timeText] of cuts(words, locale)) {
    const time = readTime(timeText, locale);
    if (time === 'time') continue;
    const date = readDate(dateText, locale);
    if (date === 'date') continue;
    if (typeof date === 'object' && typeof time === 'object') values.add(`${date.value}T${time.value}`);
    // A half that reads shows that the cut is the right one, so the other half's fault is worth telling.
    else if (typeof date === 'object') fault = time as DateTimeFault;
    else if (typeof time === 'object') fault = date;
  }
  const [value, other] = values;
  return other ? 'dateTime' : value ? { value } : fault;
}
