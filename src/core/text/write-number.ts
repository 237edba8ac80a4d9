import { placesIn } from './decimals.js';
import { numberFormatter, numberStyle } from './number-style.js';
import { readNumber } from './read-number.js';

/** A format with the same currency or unit that does not round this value. */
function unrounded(value: number, locale: string, format: Intl.NumberFormatOptions): Intl.NumberFormatOptions {
  const kept = Object.entries(format).filter(
    ([name]) => !/^(rounding|notation|signDisplay)|SignificantDigits/.test(name),
  );
  const least = numberStyle(locale, format).options.minimumFractionDigits ?? 0;
  return {
    ...Object.fromEntries(kept),
    minimumFractionDigits: Math.min(least, 20),
    maximumFractionDigits: Math.min(Math.max(least, placesIn(value)), 20),
  };
}

/**
 * Writes a number so that its field reads the text back: as the very same number if `exact`, and otherwise as the
 * format rounds it.
 */
export function writeNumber(value: number, locale: string, format?: Intl.NumberFormatOptions, exact?: boolean): string {
  // Adding 0 turns -0 into 0.
  const textIn = (one?: Intl.NumberFormatOptions) => numberFormatter(locale, one).format(value + 0);
  if (!format || !Number.isFinite(value)) return textIn(format);

  // Some languages write "two metres" with no digit to edit, or a compact thousand with no word.
  function readsBack(text: string): boolean {
    const read = readNumber(text, locale, format);
    if (typeof read !== 'number' || exact) return read === value;
    const isNear = Math.abs(read - value) <= Math.max(Math.abs(value) / 2, 1);
    return Math.sign(read) * value >= 0 && (format!.notation !== 'compact' || isNear);
  }

  const isPercent = format.style === 'percent';
  const plain = { style: isPercent ? 'percent' : 'decimal', maximumSignificantDigits: 21 } as const;
  for (const one of [format, unrounded(value, locale, format), plain]) {
    const text = textIn(one);
    if (readsBack(text)) return text;
  }
  // Money may have other marks than the locale's plain numbers. Bare digits always read.
  const bare = numberStyle('en', { ...plain, useGrouping: false }).formatter.format(value + 0);
  return bare.replace('.', numberStyle(locale, format).decimal);
}
