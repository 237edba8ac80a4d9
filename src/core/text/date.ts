import { hasLocale } from '../definition/locale.js';
import { say, type Message, type MessageParams } from '../definition/messages.js';
import type { MarksOf } from '../definition/output-types.js';
import { toField } from '../definition/spec.js';
import type { LeafOptions, LeafSpec, Rules } from '../definition/types.js';
import { dateFormatter, writeReadably } from './calendar.js';
import { auditFormat, reading } from './converted.js';
import { exampleFor } from './example.js';
import { isDate, NUMERIC, orderIn, readDate, type DateFault } from './read-date.js';
import { spelledDate } from './spellings.js';

/** The options of `date()`. */
export interface DateOptions<R> extends LeafOptions<string | null, R> {
  /** How the value is shown, as for `Intl.DateTimeFormat`. Where that text would not read back, digits are shown. */
  readonly format?: Pick<Intl.DateTimeFormatOptions, 'dateStyle' | 'weekday' | 'year' | 'month' | 'day'> | undefined;
}

/** Why text is no date, in English. */
export const dateMessages: { [Key in DateFault]: Message<MessageParams[Key]> } = {
  date: '{label} must be a date, such as {example}.',
  noSuchDay: '{label} is a day that does not exist. Check the day and the month.',
  dateOrder: '{label} must have the {first} first, as in {example}.',
  yearDigits: '{label} needs a year of four digits, as in {example}.',
  yearMissing: '{label} is missing the year. Write it like {example}.',
};

/** A day as text that reads back. */
export function writeDate(value: string, locale: string, format?: Intl.DateTimeFormatOptions): string {
  // Year, day, month would look like YYYY-MM-DD.
  const digits = orderIn(locale).join() === 'year,day,month' ? undefined : NUMERIC;
  const readsBack = (text: string) => (readDate(text, locale) as { value?: string }).value === value;
  return writeReadably(value, new Date(value), locale, [format, digits], readsBack);
}

/** A Gregorian day as `YYYY-MM-DD`, with no time zone, or `null`. Text is read and written in the form's locale. */
export function date<const R extends Rules<string | null>>(
  options?: DateOptions<R>,
): LeafSpec<string | null, MarksOf<R[number]>> {
  const format = options?.format;
  auditFormat('date', format, () => dateFormatter('en', format!));
  return toField(options, {
    kind: 'date',
    blank: null,
    admit: (value) => (isDate(value) ? value : undefined),
    coerce: spelledDate,
    hasLocale,
    read: reading((text, wording) => {
      const { locale } = wording;
      const read = readDate(text, locale);
      if (typeof read === 'object') return read;
      const params = {
        example: writeDate(exampleFor(wording, ['2025-12-31'], isDate), locale),
        first: orderIn(locale)[0],
      };
      return { unreadable: say(wording, read, dateMessages[read] as Message, params) };
    }),
    write: (value: string, { locale }) => (isDate(value) ? writeDate(value, locale, format) : String(value)),
  });
}
