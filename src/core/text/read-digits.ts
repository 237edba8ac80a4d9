import type { NumberStyle } from './number-style.js';

/** Why digits and marks are no number. */
export type DigitsFault = 'decimalMark' | 'twoDecimalMarks' | 'grouping';

function isGrouped(whole: string, { groupSizes }: NumberStyle): boolean {
  const mark = /\D/.exec(whole)?.[0];
  if (!mark) return true;
  const [first = '', ...rest] = whole.split(mark);
  const fits = ([last, others]: readonly [number, number]) =>
    first.length <= others && rest.every((digits, at) => digits.length === (at === rest.length - 1 ? last : others));
  return /^[1-9]\d*$/.test(first + rest.join('')) && first !== '' && (fits([3, 3]) || fits(groupSizes));
}

/** Digits with decimal and group marks, as the digits before and after the point. */
export function readDigits(digits: string, style: NumberStyle): [whole: string, fraction: string] | DigitsFault {
  const other = style.decimal === '.' ? ',' : '.';
  let pieces = digits.split(style.decimal);
  if (pieces.length > 2) return 'twoDecimalMarks';
  if (pieces.length === 1 && digits.split(other).length === 2) {
    // Where the other mark never groups, it can only be a decimal mark: unless it stands where one that groups would.
    const groups = other === style.group;
    if (groups !== isGrouped(digits, style)) return 'decimalMark';
    if (!groups) pieces = digits.split(other);
  }
  const [whole = '', fraction = ''] = pieces;
  if (fraction.includes(other)) return 'decimalMark';
  return /\D/.test(fraction) || !isGrouped(whole, style) ? 'grouping' : [whole.replace(/\D/g, ''), fraction];
}
