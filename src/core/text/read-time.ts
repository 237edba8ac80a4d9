import { cached } from './cache.js';
import { dateFormatter, fold, isNumeral, isProse, tokensFor, tokensIn } from './calendar.js';
import { spelledTime } from './spellings.js';

/** Why text is no time. Each is the key of a message. */
export type TimeFault = 'time' | 'noSuchTime' | 'dayPeriod';

const MINUTES = { hour: 'numeric', minute: '2-digit' } as const;
const SECONDS = { ...MINUTES, second: '2-digit' } as const;

/** The format that shows all of a time. */
export const formatFor = (value: string): Intl.DateTimeFormatOptions => (value.length > 5 ? SECONDS : MINUTES);

/** A time as a moment that Intl can write. */
export const momentOf = (value: string): Date => new Date(`1970-01-01T${value}Z`);

/** Whether a value is a time of day, as `HH:mm` or `HH:mm:ss`. */
export const isTime = (value: unknown): value is string =>
  typeof value === 'string' && /^([01]\d|2[0-3])(:[0-5]\d){1,2}$/.test(value);

const wordsIn = (tokens: readonly string[]) => tokens.filter((token) => !isNumeral(token));

/** What people write after the hour, and Intl does not. */
const HOUR_MARKS = ['h', '点', '點', '时'];

// These hold in every locale. Some versions of Intl lack the Korean words, which a browser may well have written.
const BEFORE_NOON = /^(am?|오전)$/;
const AFTER_NOON = /^(pm?|오후)$/;

/** Whether a word counts minutes or seconds, as 分 does, so that the number before it is no hour. */
function countsLess(word: string, locale: string): boolean {
  const after = (numeral: RegExp, formats: readonly Intl.DateTimeFormatOptions[]) =>
    tokensFor(momentOf('13:44:55'), locale, formats).some(
      (token, at, tokens) => token === word && numeral.test(tokens[at - 1] ?? ''),
    );
  const full = { timeStyle: 'full', hourCycle: 'h23' } as const;
  return after(/44|55/, [full]) && !after(/13/, [full, { hour: 'numeric', hourCycle: 'h23' }]);
}

/** Words that say nothing about the half of the day, such as "Uhr". */
const fillersIn = (locale: string): string[] =>
  cached(`fillers ${locale}`, () => {
    const formats = [{ hour: 'numeric' }, MINUTES, SECONDS, { timeStyle: 'full' }] as const;
    const parts = formats.flatMap((format) => dateFormatter(locale, { ...format, hourCycle: 'h23' }).formatToParts(0));
    return [
      ...HOUR_MARKS,
      ...parts.flatMap(({ type, value }) => (type === 'literal' ? tokensIn(fold(value, locale)) : [])),
    ];
  });

/** Whether these words name the part of the day that a time is in, in the locale's language. */
function namesPeriod(words: string, value: string, locale: string): boolean {
  const fillers = fillersIn(locale);
  const formats = [formatFor(value), { timeStyle: 'short' }, { ...MINUTES, dayPeriod: 'short' }] as const;
  return formats.some((format) => {
    const tokens = tokensFor(momentOf(value), locale, [{ ...format, hourCycle: 'h12' }]);
    return (
      wordsIn(tokens)
        .filter((word) => !fillers.includes(word))
        .join('') === words
    );
  });
}

/** Reads a time: by the 24-hour clock, or with AM, PM or the locale's word for the part of the day. */
export function readTime(text: string, locale: string): { readonly value: string } | TimeFault {
  // Chinese closes the minutes with 分, where Intl has only a colon.
  const folded = fold(spelledTime(text), locale).replace(/([点點时]\d+)分$/, '$1');
  const tokens = tokensIn(folded);
  const [hour = '', ...smaller] = tokens.filter(isNumeral);
  const words = wordsIn(tokens);
  // Only a colon, a point or a word may part the numbers: "10-11" is no time.
  const isParted = !/\d(?![:.]\d)[^\p{L}\d]+\d/u.test(folded);
  // "9:5" may be 9:05 or 9:50, while "9時5分" is clear.
  const isPadded = smaller.every((part) => part.length === 2 || (part.length === 1 && !/[:.]/.test(folded)));
  const isWhole = hour.length > 0 && hour.length < 3 && smaller.length < 3 && tokens.length > 1;
  if (!isProse(folded) || !isParted || !isPadded || !isWhole) return 'time';

  const unit = tokens[tokens.indexOf(hour) + 1] ?? '';
  if (fillersIn(locale).includes(unit) && !HOUR_MARKS.includes(unit) && countsLess(unit, locale)) return 'time';

  const at = (hours: number) =>
    [hours, ...(smaller.length ? smaller : [0])].map((part) => String(part).padStart(2, '0')).join(':');
  if (!isTime(at(+hour))) return 'noSuchTime';
  const period = words.filter((word) => !fillersIn(locale).includes(word)).join('');
  if (!period) {
    // Two digits are the 24-hour form, which is also what a time control sends.
    const usesPeriods = /^[1-9]$/.test(hour) && !tokensFor(momentOf('13:00'), locale, [MINUTES]).includes('13');
    return usesPeriods ? 'dayPeriod' : { value: at(+hour) };
  }
  const candidates = +hour > 12 ? [at(+hour)] : [at(+hour % 12), at((+hour % 12) + 12)];
  const local = candidates.filter((value) => namesPeriod(period, value, locale));
  const usual = candidates.filter((value) =>
    (value < '12' ? BEFORE_NOON : AFTER_NOON).test(words.join('').normalize()),
  );
  const [value, other] = local.length ? local : usual;
  return value && !other ? { value } : 'time';
}
