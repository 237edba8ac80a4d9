// What dates and times share.
import { cached } from './cache.js';
import { normalize } from './normalize.js';

/** A formatter that is Gregorian and has no time zone, whatever the locale or the format says. */
export const dateFormatter = (locale: string, format: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  cached(
    `date ${locale} ${JSON.stringify(format)}`,
    () => new Intl.DateTimeFormat(locale, { ...format, calendar: 'gregory', timeZone: 'UTC' }),
  );

/** Normalised text without the accents that people leave out. */
export function fold(text: string, locale: string): string {
  const digits = cached(`digits ${locale}`, () => dateFormatter(locale, {}).resolvedOptions().numberingSystem);
  return normalize(text, digits)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('ı', 'i');
}

/** The numbers and the words of a folded text, in order. */
export const tokensIn = (folded: string): string[] => folded.match(/\d+|[\p{L}\p{M}]+/gu) ?? [];

/** Whether a token is a number. */
export const isNumeral = (token: string): boolean => /^\d/.test(token);

/** The numbers and words with which a locale writes a moment in any of these formats. */
export const tokensFor = (moment: Date, locale: string, formats: readonly Intl.DateTimeFormatOptions[]): string[] =>
  formats.flatMap((format) => tokensIn(fold(dateFormatter(locale, format).format(moment), locale)));

/** Whether a folded text has only letters, digits and punctuation, and no sign before it. */
export const isProse = (folded: string): boolean => /^(?!-)[\p{L}\p{M}\p{P}\d ]+$/u.test(folded);

/** The first of these formats whose text reads back as the value; else the value itself, which always does. */
export function writeReadably(
  value: string,
  moment: Date,
  locale: string,
  formats: readonly (Intl.DateTimeFormatOptions | undefined)[],
  readsBack: (text: string) => boolean,
): string {
  for (const format of formats) {
    // Engines disagree on the space before AM, and a server's text must equal the browser's.
    const text = format && dateFormatter(locale, format).format(moment).replaceAll('\u202f', ' ');
    if (text && readsBack(text)) return text;
  }
  return value;
}
