import { hasLocale } from '../definition/locale.js';
import { say, type Message, type MessageParams } from '../definition/messages.js';
import type { MarksOf } from '../definition/output-types.js';
import { toField } from '../definition/spec.js';
import type { LeafOptions, LeafSpec, Rules } from '../definition/types.js';
import { dateFormatter, writeReadably } from './calendar.js';
import { auditFormat, reading } from './converted.js';
import { dateMessages, writeDate } from './date.js';
import { exampleFor } from './example.js';
import { isDateTime, readDateTime, type DateTimeFault } from './read-date-time.js';
import { isDate, NUMERIC, orderIn } from './read-date.js';
import { formatFor } from './read-time.js';
import { spelledDateTime } from './spellings.js';
import { timeMessages } from './time.js';

/** The options of `dateTime()`. */
export interface DateTimeOptions<R> extends LeafOptions<string | null, R> {
  /** How the day and the hour are shown, as for `Intl.DateTimeFormat`. Seconds are shown when the value has them. */
  readonly format?:
    | Pick<
        Intl.DateTimeFormatOptions,
        'dateStyle' | 'weekday' | 'year' | 'month' | 'day' | 'hour' | 'hour12' | 'hourCycle'
      >
    | undefined;
}

const dateTimeMessage: Message<MessageParams['dateTime']> = '{label} must be a date and a time, such as {example}.';

/** A format that shows all of a value. Intl takes either styles or parts, but no mix of them. */
function completed(value: string, format: Intl.DateTimeFormatOptions = {}): Intl.DateTimeFormatOptions {
  const clock = formatFor(value.slice(11));
  return format.dateStyle
    ? { timeStyle: clock.second ? 'medium' : 'short', ...format }
    : { ...NUMERIC, ...clock, ...format };
}

function write(value: string, locale: string, format?: Intl.DateTimeFormatOptions): string {
  // Year, day, month would look like YYYY-MM-DD.
  const digits = orderIn(locale).join() === 'year,day,month' ? undefined : completed(value);
  const readsBack = (text: string) => (readDateTime(text, locale) as { value?: string }).value === value;
  const formats = [format && completed(value, format), digits];
  return writeReadably(value.replace('T', ' '), new Date(`${value}Z`), locale, formats, readsBack);
}

/**
 * A day and a time as `YYYY-MM-DDTHH:mm`, with seconds if they were given and with no time zone, or `null`. Text is
 * read and written in the form's locale.
 */
export function dateTime<const R extends Rules<string | null>>(
  options?: DateTimeOptions<R>,
): LeafSpec<string | null, MarksOf<R[number]>> {
  const format = options?.format;
  auditFormat('dateTime', format, () => dateFormatter('en', completed('', format)));
  const english: Record<DateTimeFault, unknown> = { ...dateMessages, ...timeMessages, dateTime: dateTimeMessage };
  return toField(options, {
    kind: 'dateTime',
    blank: null,
    admit: (value) => (isDateTime(value) ? value : undefined),
    coerce: spelledDateTime,
    hasLocale,
    read: reading((text, wording) => {
      const { locale } = wording;
      const read = readDateTime(text, locale);
      if (typeof read === 'object') return read;
      // A bound may be a whole day.
      const usual = exampleFor(wording, ['2025-12-31T14:30'], (one) => isDateTime(one) || isDate(one));
      const params = { example: write(isDate(usual) ? `${usual}T14:30` : usual, locale), first: orderIn(locale)[0] };
      return { unreadable: say(wording, read, english[read] as Message, params) };
    }),
    write: (value: string, { locale }) => {
      if (isDateTime(value)) return write(value, locale, format);
      // A bound may be a whole day.
      return isDate(value) ? writeDate(value, locale) : String(value);
    },
  });
}
