import { say, type Message, type MessageParams, type Wording } from '../definition/messages.js';
import type { MarksOf } from '../definition/output-types.js';
import { toField, type Spec } from '../definition/spec.js';
import type { LeafOptions, LeafSpec, Rules } from '../definition/types.js';
import { auditFormat, reading } from './converted.js';
import { numberStyle } from './number-style.js';
import { readNumber, type NumberFault } from './read-number.js';

/** The options of `number()` and `integer()`. */
export interface NumberOptions<R> extends LeafOptions<number | null, R> {
  /** How the value is shown, as for `Intl.NumberFormat`. It may round the text, but never the value. */
  readonly format?: Intl.NumberFormatOptions | undefined;
}

type Fault = NumberFault | 'wholeNumber';

const english: { [Key in Fault]: Message<MessageParams[Key]> } = {
  number: '{label} must be a number, such as {example}.',
  decimalMark: '{label} must have a {mark} as its decimal mark, as in {example}.',
  twoDecimalMarks: '{label} has more than one decimal mark. Write it like {example}.',
  grouping: '{label} has its digits grouped wrongly. Write it like {example}, or with no grouping.',
  currency: '{label} must be in {currency}, and no other currency.',
  tooLarge: '{label} is too large. Enter a number closer to zero.',
  tooPrecise: '{label} has too many digits to be kept exactly. Use at most 15.',
  wholeNumber: '{label} must be a whole number.',
};

function numeric(kind: 'number' | 'integer', format: Intl.NumberFormatOptions | undefined): Spec {
  auditFormat(kind, format, () => numberStyle('en', format));
  const isValue = kind === 'integer' ? Number.isSafeInteger : Number.isFinite;

  function explain(fault: Fault, wording: Wording): string {
    const { decimal, options } = numberStyle(wording.locale, format);
    const plain = numberStyle(wording.locale);
    const example = plain.formatter.format(kind === 'integer' && fault !== 'decimalMark' ? 12345 : 12345.6);
    return say(wording, fault, english[fault] as Message, {
      example: example.replace(plain.decimal, decimal),
      mark: decimal === '.' ? 'point' : 'comma',
      currency: options.currency,
    });
  }

  return {
    kind,
    blank: null,
    admit: (value) => (isValue(value) ? value : undefined),
    read: reading((text, wording) => {
      const read = readNumber(text, wording.locale, format);
      if (isValue(read)) return { value: read };
      const fault = typeof read === 'string' ? read : read % 1 ? 'wholeNumber' : 'tooLarge';
      return { unreadable: explain(fault, wording) };
    }),
    write(value: number, { locale }) {
      const text = numberStyle(locale, format).formatter.format(value + 0);
      if (!format) return text;
      // Some languages write "two metres" with no digit to edit, or a compact thousand with no word.
      const read = readNumber(text, locale, format);
      const isNear = (other: number) => Math.abs(other - value) <= Math.max(Math.abs(value) / 2, 1);
      if (typeof read === 'number' && (format.notation !== 'compact' || isNear(read))) return text;
      const style = format.style === 'percent' ? 'percent' : 'decimal';
      return numberStyle(locale, { style, maximumSignificantDigits: 21 }).formatter.format(value + 0);
    },
  };
}

/** A finite number, or `null`. Text is read and written in the form's locale. */
export function number<const R extends Rules<number | null>>(
  options?: NumberOptions<R>,
): LeafSpec<number | null, MarksOf<R[number]>> {
  return toField(options, numeric('number', options?.format));
}

/** A whole number that JavaScript holds exactly, or `null`. Text is read and written in the form's locale. */
export function integer<const R extends Rules<number | null>>(
  options?: NumberOptions<R>,
): LeafSpec<number | null, MarksOf<R[number]>> {
  return toField(options, numeric('integer', options?.format));
}
