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

/** The marks in a text of 1234567890.125. They are found by hand because Hermes has no `formatToParts` on iOS. */
function marksIn(sample: string) {
  const [, whole = '', decimal = '.'] = /(1\D?2[^0]+0)(\D+)125/.exec(sample) ?? [];
  const groups = whole.split(/\D/).slice(1).reverse();
  return { decimal, group: /\D/.exec(whole)?.[0], groupSizes: groups.map((digits) => digits.length) };
}

/** The formatter of a locale's numbers. With no format, nothing is rounded. */
export const numberFormatter = (locale: string, format: Intl.NumberFormatOptions = EXACT): Intl.NumberFormat =>
  cached(`formatter ${locale} ${JSON.stringify(format)}`, () => {
    const formatter = new Intl.NumberFormat(locale, format);
    // ICU garbles some currency names on a formatter's first two uses, and a value must always have the same text.
    if (format.currencyDisplay === 'name') for (const use of [1, 2]) formatter.format(use);
    return formatter;
  });

function describe(locale: string, format: Intl.NumberFormatOptions): NumberStyle {
  const formatter = numberFormatter(locale, format);
  const options = formatter.resolvedOptions();
  const { numberingSystem, style, currency, unit } = options;
  const sample = (more: Intl.NumberFormatOptions) => {
    const sampler = new Intl.NumberFormat(locale, { numberingSystem, ...EXACT, ...more });
    return normalize(sampler.format(more.style === 'percent' ? 12345678.90125 : 1234567890.125), numberingSystem);
  };
  // Money may have marks of its own.
  const own = marksIn(sample({ style, currency, unit, currencyDisplay: options.currencyDisplay }));
  const { decimal: ownDecimal, group: ownGroup = ' ' } = own;
  // Where the marks are Arabic, a point or a comma means what it does beside the locale's Latin digits.
  const usual = /[.,]/.test(ownDecimal) ? own : marksIn(sample({ numberingSystem: 'latn' }));
  const decimal = usual.decimal === ',' ? ',' : '.';
  const exponent = /125(.+)9$/.exec(sample({ notation: 'scientific' }))?.[1] ?? 'e';
  const [last = 3, others = 3] = own.groupSizes;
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
  return { formatter, options, clean, decimal, group: usual.group, groupSizes: [last, others] };
}

/** The style of a locale's numbers. With no format, nothing is rounded. */
export const numberStyle = (locale: string, format: Intl.NumberFormatOptions = EXACT): NumberStyle =>
  cached(`number ${locale} ${format === EXACT || JSON.stringify(format)}`, () => describe(locale, format));
