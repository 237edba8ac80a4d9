import { numberStyle, type NumberStyle } from './number-style.js';
import { readDigits, type DigitsFault } from './read-digits.js';

/** Why text is no number. Each is the key of a message. */
export type NumberFault = DigitsFault | 'number' | 'currency' | 'tooLarge' | 'tooPrecise';

// A mark after a letter ends an abbreviation, as in "Rs.5".
const NUMERAL = /^(.*?)((?:(?<![\p{L}\p{M}./])[.,])?\d(?:[\d.,' ]*\d)?[.,]?)(?:e([+-]?\d+))?(.*)$/u;

function split(text: string, style: NumberStyle) {
  const [, before = '', digits = '', exponent = '0', after = ''] = NUMERAL.exec(style.clean(text)) ?? [];
  const tidy = (words: string) => words.replaceAll(' ', '').normalize('NFKC');
  return { before: tidy(before), digits, exponent: Number(exponent), after: tidy(after) };
}

/** The ways to write a format's currency or unit. */
function spellings({ style, currency, unit }: Intl.ResolvedNumberFormatOptions): Intl.NumberFormatOptions[] {
  if (style === 'currency') {
    const displays = ['symbol', 'narrowSymbol', 'code', 'name'] as const;
    return displays.map((currencyDisplay) => ({ style, currency, currencyDisplay }));
  }
  if (style === 'unit')
    return (['short', 'narrow', 'long'] as const).map((unitDisplay) => ({ style, unit, unitDisplay }));
  return style === 'percent' ? [{ style }] : [];
}

const significant = (digits: string): string => /[1-9](\d*[1-9])?/.exec(digits)?.[0] ?? '';

/**
 * Reads a number. The words around the digits are checked by writing the number back, which spares tables of
 * currencies, units and their plurals.
 */
export function readNumber(text: string, locale: string, format?: Intl.NumberFormatOptions): number | NumberFault {
  const style = numberStyle(locale, format);
  const { options } = style;
  const { before, digits, exponent, after } = split(text, style);
  if (!digits) return 'number';
  const read = readDigits(digits, style);
  const [whole, fraction] = typeof read === 'string' ? ['1', ''] : read;
  // The point is moved in the text, because 7 / 100 is not always the number nearest to 0.07.
  const scaled = (power: number) =>
    Number(
      `0${whole}.${fraction}e${Math.max(-9999, Math.min(exponent, 9999)) + power - (options.style === 'percent' ? 2 : 0)}`,
    );
  const size = scaled(0);
  const around = (value: number, { formatter } = style) => split(formatter.format(value), style);

  function asWritten(): number | undefined {
    // "1.2K" is 1.2 times whichever power of ten is written with a K. The least one is meant.
    const powers = options.notation === 'compact' ? Array.from({ length: 22 }, (_, power) => power) : [0];
    return powers
      .flatMap((power) => [scaled(power), -scaled(power)])
      .find((value) => {
        const shown = around(value);
        return shown.digits && shown.before === before && shown.after === after;
      });
  }

  function asTyped(): number | undefined {
    const unsigned = before.replace(/^[+-]|[+-]$/, '');
    const words = unsigned + after;
    const isSpelling = (spelling: Intl.NumberFormatOptions) =>
      [size, 1, 5].some((value) => {
        const shown = around(value, numberStyle(locale, spelling));
        return shown.before + shown.after === words;
      });
    if (words && !(words === '%' && options.style === 'percent') && !spellings(options).some(isSpelling)) return;
    return unsigned !== before && /^-|-$/.test(before) ? -size : size;
  }

  const value = before || after ? (asWritten() ?? asTyped()) : size;
  if (value === undefined) {
    return options.style === 'currency' && /\p{Sc}|^-?[a-z]{3}$/u.test(before + after) ? 'currency' : 'number';
  }
  if (typeof read === 'string') return read;
  if (!Number.isFinite(value)) return 'tooLarge';
  // Adding 0 turns -0 into 0.
  return significant(value.toExponential().replace(/\.|e.*/g, '')) === significant(whole + fraction)
    ? value + 0
    : 'tooPrecise';
}
