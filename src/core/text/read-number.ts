import { numberStyle, type NumberStyle } from './number-style.js';
import { readDigits, type DigitsFault } from './read-digits.js';
import { significant } from './spellings.js';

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

/** The powers of ten to try on a compact number. */
const POWERS = /* @__PURE__ */ Array.from({ length: 22 }, (_, index) => index - 3);

/**
 * Reads a number. The words around the digits are checked by writing the number back, which spares tables of
 * currencies, units and their plurals.
 */
export function readNumber(text: string, locale: string, format?: Intl.NumberFormatOptions): number | NumberFault {
  // Most text is plain digits, which need no formatter. Making the first one takes longer than a form's start.
  if (/^\d{1,15}$/.test(text) && format?.style !== 'percent') return +text;
  const style = numberStyle(locale, format);
  const { options } = style;
  if (/^\d{1,12}[.,]\d\d?$/.test(text) && text.includes(style.decimal) && options.style !== 'percent')
    return +text.replace(',', '.');
  const { before, digits, exponent, after } = split(text, style);
  if (!digits) return 'number';
  const read = readDigits(digits, style);
  const [whole, fraction] = typeof read === 'string' ? ['1', ''] : read;
  const shift = options.style === 'percent' ? 2 : 0;
  // The point is moved in the text, because 7 / 100 is not always the number nearest to 0.07.
  const scaled = (power: number) =>
    Number(`0${whole}.${fraction}e${Math.max(-9999, Math.min(exponent, 9999)) + power - shift}`);
  const size = scaled(0);
  const around = (value: number) => split(style.formatter.format(value), style);

  const isDressedAlike = (value: number) => {
    const shown = around(value);
    return shown.digits && shown.before === before && shown.after === after;
  };

  function asWritten(): number | undefined {
    if (options.notation !== 'compact') return [size, -size].find(isDressedAlike);
    // "K" multiplies by as much as it does in the numbers that are written with it, if they agree.
    const alike = POWERS.flatMap((power) => [scaled(power), -scaled(power)]).filter(isDressedAlike);
    const [meant, other] = new Set(
      alike.flatMap((value) => {
        const shown = Number([readDigits(around(value).digits, style)].flat().join('.'));
        return shown ? Math.sign(value) * scaled(Math.round(Math.log10(Math.abs(value) / shown)) + shift) : [];
      }),
    );
    return other === undefined ? meant : undefined;
  }

  const isSpelling = (words: string) =>
    spellings(options).some((spelling) =>
      // International English has the symbols that tell the dollars apart, such as US$.
      [locale, ...(spelling.currencyDisplay === 'symbol' ? ['en-001'] : [])].some((tag) =>
        [size, 1, 5].some((value) => {
          const shown = split(numberStyle(tag, spelling).formatter.format(value), style);
          return shown.before + shown.after === words;
        }),
      ),
    );

  function asTyped(): number | undefined {
    const unsigned = before.replace(/^[+-]|[+-]$/, '');
    const words = unsigned + after;
    if (words && !(words === '%' && shift) && !isSpelling(words)) return;
    return unsigned !== before && /^-|-$/.test(before) ? -size : size;
  }

  const value = before || after ? (asWritten() ?? asTyped()) : size;
  if (value === undefined) {
    const words = (before + after).replace(/[()+-]/g, '');
    const isForeign = options.style === 'currency' && /\p{Sc}|^[a-z]{3}$/u.test(words) && !isSpelling(words);
    return isForeign ? 'currency' : 'number';
  }
  if (typeof read === 'string') return read;
  if (!Number.isFinite(value)) return 'tooLarge';
  // Adding 0 turns -0 into 0.
  return significant(value.toExponential().replace(/\.|e.*/g, '')) === significant(whole + fraction)
    ? value + 0
    : 'tooPrecise';
}
