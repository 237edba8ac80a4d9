import { hasLocale } from '../definition/locale.js';
import { say, type Message, type MessageParams } from '../definition/messages.js';
import type { MarksOf } from '../definition/output-types.js';
import { toField } from '../definition/spec.js';
import type { LeafOptions, LeafSpec, Rules } from '../definition/types.js';
import { dateFormatter, writeReadably } from './calendar.js';
import { auditFormat, reading } from './converted.js';
import { exampleFor } from './example.js';
import { formatFor, isTime, momentOf, readTime, type TimeFault } from './read-time.js';
import { spelledTime } from './spellings.js';

/** The options of `time()`. */
export interface TimeOptions<R> extends LeafOptions<string | null, R> {
  /** How the hour is shown, as for `Intl.DateTimeFormat`. Seconds are shown when the value has them. */
  readonly format?: Pick<Intl.DateTimeFormatOptions, 'hour' | 'hour12' | 'hourCycle'> | undefined;
}

/** Why text is no time, in English. */
export const timeMessages: { [Key in TimeFault]: Message<MessageParams[Key]> } = {
  time: '{label} must be a time, such as {example}.',
  noSuchTime: '{label} is a time that does not exist. Hours go up to 23, and minutes and seconds to 59.',
  dayPeriod: '{label} could be before or after noon. Write it like {example}.',
};

function write(value: string, locale: string, format?: Intl.DateTimeFormatOptions): string {
  const readsBack = (text: string) => (readTime(text, locale) as { value?: string }).value === value;
  return writeReadably(value, momentOf(value), locale, [{ ...formatFor(value), ...format }], readsBack);
}

/** A time as `HH:mm` or `HH:mm:ss`, with no time zone, or `null`. Text is read and written in the form's locale. */
export function time<const R extends Rules<string | null>>(
  options?: TimeOptions<R>,
): LeafSpec<string | null, MarksOf<R[number]>> {
  const format = options?.format;
  auditFormat('time', format, () => dateFormatter('en', format!));
  return toField(options, {
    kind: 'time',
    blank: null,
    admit: (value) => (isTime(value) ? value : undefined),
    coerce: spelledTime,
    hasLocale,
    read: reading((text, wording) => {
      const read = readTime(text, wording.locale);
      if (typeof read === 'object') return read;
      const example = write(exampleFor(wording, ['14:30'], isTime), wording.locale);
      return { unreadable: say(wording, read, timeMessages[read] as Message, { example }) };
    }),
    write: (value: string, { locale }) => (isTime(value) ? write(value, locale, format) : String(value)),
  });
}
