import { cached } from './cache.js';
import { dateFormatter, fold, isNumeral, isProse, tokensFor, tokensIn } from './calendar.js';
import { namedMonths } from './months.js';

/** Why text is no date. Each is the key of a message. */
export type DateFault = 'date' | 'noSuchDay' | 'dateOrder' | 'yearDigits' | 'yearMissing';

type Part = 'year' | 'month' | 'day';
type Result = { readonly value: string } | DateFault;

/** A date in digits, with the whole year. */
export const NUMERIC = { year: 'numeric', month: 'numeric', day: 'numeric' } as const;

const WORDY: readonly Intl.DateTimeFormatOptions[] = [
  NUMERIC,
  { dateStyle: 'medium' },
  { dateStyle: 'long' },
  { dateStyle: 'full' },
  { ...NUMERIC, month: 'short', weekday: 'short' },
  { ...NUMERIC, month: 'long', weekday: 'long' },
];

/** What people write after a day's number, and Intl does not. */
const ORDINAL = /^(st|nd|rd|th|of|er|º|ª)$/;

/** Whether a value is a day that exists, as `YYYY-MM-DD`. */
export const isDate = (value: unknown): value is string =>
  typeof value === 'string' && /^(?!0000)\d{4}-\d\d-\d\d$/.test(value) && !!new Date(value).toJSON()?.startsWith(value);

/** The order in which a locale writes a date in digits. */
export const orderIn = (locale: string): Part[] =>
  cached(`order ${locale}`, () =>
    dateFormatter(locale, NUMERIC)
      .formatToParts(0)
      .flatMap(({ type }) => (type in NUMERIC ? (type as Part) : [])),
  );

function toDate(year: string, month: string, day: string): Result {
  if (month.length > 2 || day.length > 2) return 'date';
  if (year.length !== 4) return 'yearDigits';
  const value = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return isDate(value) ? { value } : 'noSuchDay';
}

function fromDigits(numbers: readonly string[], locale: string): Result {
  if (numbers.length !== 3)
    return numbers.length === 2 && numbers.every((one) => one.length < 3) ? 'yearMissing' : 'date';
  const local = orderIn(locale);
  if (local[0] === 'year' && numbers[2]!.length === 4) return 'dateOrder';
  const order = numbers[0]!.length === 4 && local[0] !== 'year' ? ['year', 'month', 'day'] : local;
  const [year = '', month = '', day = ''] = ['year', 'month', 'day'].map((part) => numbers[order.indexOf(part)]);
  const result = toDate(year, month, day);
  const swaps = order === local && +day !== +month && typeof toDate(year, day, month) === 'object';
  if (swaps && result === 'noSuchDay') return 'dateOrder';
  // Where the order is year, day, month, 2025-3-4 may as well be meant as YYYY-MM-DD.
  return swaps && local[1] === 'day' && local[0] === 'year' ? 'date' : result;
}

function fromName(month: number, numbers: readonly string[]): Result {
  const [first = '', second = ''] = numbers;
  if (numbers.length !== 2) return numbers.length === 1 && first.length < 3 ? 'yearMissing' : 'date';
  return first.length > 2 ? toDate(first, `${month}`, second) : toDate(second, `${month}`, first);
}

/** A date stands only if the locale would write it with the other words too. So a weekday must be the right one. */
function explaining(tokens: readonly string[], result: Result, locale: string): Result {
  const words = tokens.filter((token) => !isNumeral(token) && !ORDINAL.test(token));
  if (typeof result === 'string' || !words.length) return result;
  const known = tokensFor(new Date(result.value), locale, WORDY);
  return words.every((word) => known.includes(word)) ? result : 'date';
}

function fromNames(tokens: readonly string[], locale: string): Result | undefined {
  const results = namedMonths(tokens, locale).map(({ month, rest }) =>
    explaining(rest, fromName(month, rest.filter(isNumeral)), locale),
  );
  const [value, other] = new Set(results.flatMap((result) => (typeof result === 'string' ? [] : result.value)));
  return other ? 'date' : value ? { value } : results[0];
}

/** Reads a date: as `YYYY-MM-DD`, in the locale's order, or with a month's name in its language or in English. */
export function readDate(text: string, locale: string): Result {
  const folded = fold(text, locale);
  const tokens = tokensIn(folded);
  if (!isProse(folded) || tokens.length > 20) return 'date';
  if (/^\d{4}-\d\d-\d\d$/.test(folded)) return isDate(folded) ? { value: folded } : 'noSuchDay';
  const named = tokens.every(isNumeral) ? undefined : (fromNames(tokens, locale) ?? fromNames(tokens, 'en'));
  if (typeof named === 'object') return named;
  const numbers = tokens.filter(isNumeral);
  // With words and too few numbers, the month's name is misspelt.
  if (numbers.length < 3 && numbers.length < tokens.length) return named ?? 'date';
  const plain = explaining(tokens, fromDigits(numbers, locale), locale);
  return typeof plain === 'object' ? plain : (named ?? plain);
}
