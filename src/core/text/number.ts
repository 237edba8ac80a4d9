import { hasLocale } from '../definition/locale.js';
import { say, type Message, type MessageParams, type Wording } from '../definition/messages.js';
import type { MarksOf } from '../definition/output-types.js';
import { toField, type Spec } from '../definition/spec.js';
import type { LeafOptions, LeafSpec, Rules } from '../definition/types.js';
import { auditFormat, reading } from './converted.js';
import { placesIn, rounded, shifted } from './decimals.js';
import { exampleFor } from './example.js';
import { numberStyle } from './number-style.js';
import { readNumber, type NumberFault } from './read-number.js';
import { spelledNumber } from './spellings.js';
import { writeNumber } from './write-number.js';

/** The options of `number()` and `integer()`. */
export interface NumberOptions<R> extends LeafOptions<number | null, R> {
  /** How the value is shown, as for `Intl.NumberFormat`. It may round the text of a value that was not typed. */
  readonly format?: Intl.NumberFormatOptions | undefined;
}

/** The options of `number()` alone. */
export interface DecimalOptions<R> extends NumberOptions<R> {
  /** The most decimal places that the value may have. More are refused when typed, and rounded when set or computed. */
  readonly decimals?: number | undefined;
}

type Fault = NumberFault | 'wholeNumber' | 'decimals' | 'step';

const english: { [Key in Fault]: Message<MessageParams[Key]> } = {
  number: '{label} must be a number, such as {example}.',
  decimalMark: '{label} must have a {mark} as its decimal mark, as in {example}.',
  twoDecimalMarks: '{label} has more than one decimal mark. Write it like {example}.',
  grouping: '{label} has its digits grouped wrongly. Write it like {example}, or with no grouping.',
  currency: '{label} must be in {currency}, and no other currency.',
  tooLarge: '{label} is too large. Enter a number closer to zero.',
  tooPrecise: '{label} has too many digits to be kept exactly. Use at most 15.',
  wholeNumber: '{label} must be a whole number.',
  decimals: ({ label, max }) => `${label} must have at most ${max} decimal place${max === 1 ? '' : 's'}.`,
  step: '{label} must be a multiple of {step}.',
};

function numeric(kind: 'number' | 'integer', format?: Intl.NumberFormatOptions, decimals?: number): Spec {
  auditFormat(kind, format, () => numberStyle('en', format));
  const isValue = kind === 'integer' ? Number.isSafeInteger : Number.isFinite;
  const shift = format?.style === 'percent' ? 2 : 0;
  const isWhole = kind === 'integer' || (decimals !== undefined && decimals <= shift);

  function faultOf(read: number | NumberFault): Fault | undefined {
    if (typeof read === 'string') return isWhole && read === 'decimalMark' ? 'wholeNumber' : read;
    if (!isValue(read)) return read % 1 ? 'wholeNumber' : 'tooLarge';
    if (decimals === undefined || placesIn(read) <= decimals) return undefined;
    // A percentage is typed with two places fewer than its value has, so a count of places would mislead.
    return format?.style === 'percent' ? 'step' : decimals ? 'decimals' : 'wholeNumber';
  }

  function explain(fault: Fault, wording: Wording): string {
    const { decimal, options } = numberStyle(wording.locale, format);
    const plain = numberStyle(wording.locale, {
      maximumSignificantDigits: 21,
      useGrouping: format?.useGrouping ?? true,
    });
    const usual = [12345.6, 1234.5, 123.4, 12.3, 1.2, 0.5].map((typed) =>
      shifted(isWhole ? Math.floor(typed) : typed, -shift),
    );
    const value = exampleFor(wording, usual, (one) => typeof one === 'number' && !faultOf(one));
    const example = plain.formatter.format(shifted(value, shift));
    return say(wording, fault, english[fault] as Message, {
      example: example.replace(plain.decimal, decimal),
      mark: decimal === '.' ? 'point' : 'comma',
      currency: options.currency,
      max: decimals,
      step: fault === 'step' && writeNumber(shifted(1, -decimals!), wording.locale, format, true),
    });
  }

  return {
    kind,
    blank: null,
    admit: (value) => (isValue(value) ? value : undefined),
    coerce: spelledNumber,
    hasLocale,
    read: reading((text, wording) => {
      const read = readNumber(text, wording.locale, format);
      const fault = faultOf(read);
      return fault ? { unreadable: explain(fault, wording) } : { value: read };
    }),
    write: (value: number, { locale, exact }) => writeNumber(value, locale, format, exact),
    exactText(value: number, locale) {
      const exact = writeNumber(value, locale, format, true);
      return exact === writeNumber(value, locale, format) ? undefined : exact;
    },
    round: decimals === undefined ? undefined : (value: number) => rounded(value, decimals),
  };
}

/** A finite number, or `null`. Text is read and written in the form's locale. */
export function number<const R extends Rules<number | null>>(
  options?: DecimalOptions<R>,
): LeafSpec<number | null, MarksOf<R[number]>> {
  const decimals = options?.decimals;
  if (decimals !== undefined && !(Number.isInteger(decimals) && decimals >= 0 && decimals <= 20)) {
    throw new Error(`number() takes decimals as a whole number from 0 to 20, not ${String(decimals)}.`);
  }
  return toField(options, numeric('number', options?.format, decimals));
}

/** A whole number that JavaScript holds exactly, or `null`. Text is read and written in the form's locale. */
export function integer<const R extends Rules<number | null>>(
  options?: NumberOptions<R>,
): LeafSpec<number | null, MarksOf<R[number]>> {
  return toField(options, numeric('integer', options?.format));
}
