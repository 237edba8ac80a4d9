// Learns which characters a rule takes at each position of an example.
import { partsOf, type Accepts } from './near-misses.js';

/** A position in an example, where a character is put in or put in place of another. */
export interface Slot {
  readonly before: string;
  /** The character that is replaced, or `''` between two characters. */
  readonly replaced: string;
  readonly after: string;
  /** The characters that the rule accepts here. */
  readonly takes: ReadonlySet<string>;
}

/** The printable ASCII characters, in order. */
export const ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));

/** The ASCII characters that are no letter, digit or space. */
export const PUNCTUATION = ASCII.filter((char) => /[^\p{L}\d ]/u.test(char));

/** The Kelvin sign, the long s and the dotless i, which a change of case turns into K, S and I. */
export const CASE_TRAPS = ['\u212a', '\u017f', '\u0131'];

/** A full-width, an Arabic-Indic and a superscript digit. */
export const OTHER_DIGITS = ['\uff11', '\u0661', '\u00b2'];

/** NUL, a zero-width space and the mark that turns text around. */
export const INVISIBLE = ['\0', '\u200b', '\u202e'];

const LATIN = 'aceopxyABCEHKMOPTX';
const CYRILLIC =
  '\u0430\u0441\u0435\u043e\u0440\u0445\u0443\u0410\u0412\u0421\u0415\u041d\u041a\u041c\u041e\u0420\u0422\u0425';

/** The Cyrillic letters that look like Latin ones. */
export const LOOK_ALIKES = [...CYRILLIC];

/** The Cyrillic letter that looks like a Latin one, if there is one. */
export const lookAlikeOf = (char: string): string | undefined => (char ? CYRILLIC[LATIN.indexOf(char)] : undefined);

const PROBES = [...ASCII, ...CASE_TRAPS, ...OTHER_DIGITS, ...INVISIBLE, ...'\n\r\téжЖ×§☃'];

/** The example with a text in a slot. */
export const filled = ({ before, after }: Omit<Slot, 'takes'>, text: string): string => before + text + after;

/** Whether a slot takes whatever is not forbidden, as `.` and `[^@]` do, and not a list of characters. */
export const isOpen = ({ takes }: Slot): boolean =>
  (takes.has('§') && takes.has('☃')) || PUNCTUATION.every((char) => takes.has(char));

/** Tries each character at each position. */
export async function slotsOf(example: string, accepts: Accepts): Promise<Slot[]> {
  const positions = partsOf(example, /[^]/gu).flatMap(({ before, unit, after }) => [
    { before, replaced: '', after: unit + after },
    { before, replaced: unit, after },
  ]);
  const slots: Slot[] = [];
  for (const position of [...positions, { before: example, replaced: '', after: '' }]) {
    const takes = new Set<string>();
    for (const char of /\p{L}/u.test(position.replaced) ? [...PROBES, ...LOOK_ALIKES] : PROBES) {
      const text = filled(position, char);
      // Most rules let a blank value pass, which says nothing about its characters.
      if ((await accepts(text)) && text.trim()) takes.add(char);
    }
    slots.push({ ...position, takes });
  }
  return slots;
}
