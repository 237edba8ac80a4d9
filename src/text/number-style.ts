import { cached } from './cache.js';
import { normalize } from './normalize.js';

/** How a locale writes numbers in one format. Marks are as `normalize` leaves them. */
export interface NumberStyle {
  readonly formatter: Intl.NumberFormat;
  readonly options: Intl.ResolvedNumberFormatOptions;
  /** Normalises text, so that its decimal mark is `decimal` and its exponent follows an `e`. */
  readonly clean: (text: string) => string;
  readonly decimal: '.' | ',';
  readonly group: string | undefined;
  /** The digits in the last group, and in those before it: 3 and 2 in India. */
  readonly groupSizes: readonly [last: number, others: number];
}

/** Intl rounds to three decimals unless told otherwise. */
const EXACT = { maximumSignificantDigits: 21 };

function describe(locale: string, format: Intl.NumberFormatOptions): NumberStyle {
  const formatter = new Intl.NumberFormat(locale, format);
  // ICU garbles some currency names on a formatter's first two uses, and a value must always have the same text.
  if (format.currencyDisplay === 'name') for (const use of [1, 2]) formatter.format(use);
  const options = formatter.resolvedOptions();
  const { numberingSystem, style, currency, unit } = options;
  const sample = (more: Intl.NumberFormatOptions) => {
    const parts = new Intl.NumberFormat(locale, { numberingSystem, ...EXACT, ...more }).formatToParts(1234567890.125);
    return (type: string) =>
      parts.flatMap((part) => (part.type === type ? normalize(part.value, numberingSystem) : []));
  };
  // Money may have marks of its own.
  const own = sample({ style, currency, unit, currencyDisplay: options.currencyDisplay });
  const [ownDecimal = '.'] = own('decimal');
  const isUsual = /[.,]/.test(ownDecimal);
  // Where the marks are Arabic, a point or a comma means what it does beside the locale's Latin digits.
  const usual = isUsual ? own : sample({ numberingSystem: 'latn' });
  const decimal = usual('decimal')[0] === ',' ? ',' : '.';
  const [ownGroup = ' '] = own('group');
  const [exponent = 'e'] = sample({ notation: 'scientific' })('exponentSeparator');
  const [last = 3, others = 3] = own('integer')
    .slice(1)
    .map((digits) => digits.length)
    .reverse();
  const marks = new Map([
    ['\u066b', decimal],
    [ownDecimal, decimal],
    [ownGroup, /[., ]/.test(ownGroup) ? ownGroup : "'"],
  ]);
  const clean = (text: string) =>
    normalize(text, numberingSystem)
      .split(exponent)
      .reduce((before, after) => before + (/\d$/.test(before) && /^[+-]?\d/.test(after) ? 'e' : exponent) + after)
      .replace(/\D(?=\d)/g, (mark, at: number) => (at || mark === '\u066b' ? (marks.get(mark) ?? mark) : mark));
  return { formatter, options, clean, decimal, group: usual('group')[0], groupSizes: [last, others] };
}

/** The style of a locale's numbers. With no format, nothing is rounded. */
export const numberStyle = (locale: string, format: Intl.NumberFormatOptions = EXACT): NumberStyle =>
  cached(`number ${locale} ${JSON.stringify(format)}`, () => describe(locale, format));
