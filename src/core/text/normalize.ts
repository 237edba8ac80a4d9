const HAN_DIGITS = '〇一二三四五六七八九';

/** Unicode keeps decimal digits in runs of 0 to 9, some of them back to back. */
function digitValue(digit: string): string {
  let before = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0)! - before - 1))) before++;
  return String(before % 10);
}

/**
 * Text in lower case, with ASCII digits and punctuation, single spaces and no direction marks. Not NFKC, which would
 * make 52 of 5².
 */
export function normalize(text: string, numberingSystem?: string): string {
  return (numberingSystem === 'hanidec' ? [...text].map(fromHan).join('') : text)
    .replace(/\p{Cf}/gu, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/(?!\d)\p{Nd}/gu, digitValue)
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(/[\u2019\u066c]/g, "'")
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();
}

const fromHan = (char: string) => (HAN_DIGITS.includes(char) ? HAN_DIGITS.indexOf(char) : char);
