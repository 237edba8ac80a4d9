// The characters that a rule takes at some position, and that its author is unlikely to have meant.
import { toCode } from '../support/code.js';
import {
  ASCII,
  CASE_TRAPS,
  filled,
  INVISIBLE,
  isOpen,
  LOOK_ALIKES,
  lookAlikeOf,
  OTHER_DIGITS,
  PUNCTUATION,
  type Slot,
} from './slots.js';

/** An accepted value that looks like a slip in the rule. */
export interface Surprise<Value = string> {
  readonly value: Value;
  /** What is odd about it, and what to look for in the rule. */
  readonly why: string;
}

/** Looks at one slot. `examples` are all that the caller gave. */
type Detector = (slot: Slot, example: string, examples: readonly string[]) => [char: string, why: string] | undefined;

const isEmail = (text: string) => /^[^@\s/]+@[^@\s]+$/.test(text);
const isUrl = (text: string) => /^[a-z][a-z\d+.-]*:\/\/|^\/|^www\./i.test(text);
const among = (chars: Iterable<string>, { takes }: Slot) => [...chars].filter((char) => takes.has(char));

/** The punctuation that rules allow on purpose in a text like the example, at a position like this one. */
function usualPunctuation(slot: Slot, example: string): string {
  const { before, replaced, after } = slot;
  if (isEmail(example)) return after.includes('@') ? "!#$%&'*+-./=?^_`{|}~" : '-._';
  if (isUrl(example)) return "-._~:/?#[]@!$&'()*+,;=%";
  const isNumeric = !/\p{L}/u.test(example);
  return [
    "-_.'+/",
    // A password, or other text in which symbols are welcome.
    among('!@#$%&*?', slot).length > 3 && PUNCTUATION.join(''),
    // Words, as in a name or an address.
    slot.takes.has(' ') && slot.takes.has('a') && !replaced.match(/\d/) && ',&()#:',
    slot.takes.has(' ') && slot.takes.has('1') && '()',
    // One separator for another, or a separator in a number.
    (PUNCTUATION.includes(replaced) || replaced === ' ') && ',:',
    isNumeric && !replaced && /\d$/.test(before) && /^\d/.test(after) && ',',
    isNumeric && !before && '($',
    !before && '#@',
    !after && '=%',
  ]
    .filter(Boolean)
    .join('');
}

/** A run of neighbours in ASCII, such as `[A-z]` or `[ -_]` lets in. */
const range: Detector = (slot, example) => {
  if (isOpen(slot) || isUrl(example)) return undefined;
  const runs = ASCII.map((char) => (slot.takes.has(char) ? char : '\n'))
    .join('')
    .split('\n');
  const run = runs.find((one) => [...one].filter((char) => PUNCTUATION.includes(char)).length > 5);
  // A list that was written out has more symbols elsewhere.
  if (!run || among(PUNCTUATION, slot).filter((char) => !run.includes(char) && !"-_.'+%@".includes(char)).length)
    return undefined;
  const char = [...'\\"<^,*;'].find((one) => run.includes(one))!;
  const ends = `${toCode(run[0])} to ${toCode(run.at(-1))}`;
  return [char, `It takes every character from ${ends}. Look for a range such as A-z, or a hyphen inside [ ].`];
};

const stray: Detector = (slot, example, examples) => {
  if (isOpen(slot) || range(slot, example, examples)) return undefined;
  const known = usualPunctuation(slot, example) + examples.filter((one) => !isEmail(one)).join('');
  const odd = among(PUNCTUATION, slot).filter((char) => !known.includes(char) && char !== slot.replaced);
  const [char] = odd.filter((one) => one !== '@' || !isEmail(example));
  return char
    ? [
        char,
        `It takes ${toCode(char)} here. Inside [ ], a comma or a bar stands for itself, and a hyphen makes a range.`,
      ]
    : undefined;
};

const latinRange: Detector = (slot) =>
  slot.takes.has('×') && !isOpen(slot) ? ['×', "It takes '×', which lies between the letters of À-ÿ."] : undefined;

const unevenCase: Detector = (slot) => {
  const [lower, upper] = [/[a-z]/, /[A-Z]/].map((kind) => among(ASCII, slot).filter((char) => kind.test(char)));
  const [few, many] = lower!.length < upper!.length ? [lower!, upper!] : [upper!, lower!];
  if (few.length < 5 || many.length - few.length < 10) return undefined;
  const char = many.findLast((one) => !slot.takes.has(one.toLowerCase()) || !slot.takes.has(one.toUpperCase()))!;
  return [char, `It takes ${toCode(char)} here, but only ${few[0]} to ${few.at(-1)} in the other case.`];
};

const lineBreak: Detector = (slot) => {
  const [char] = among('\n\r', slot);
  return char && !slot.takes.has(' ') ? [char, 'It takes a line break where it takes no space.'] : undefined;
};

const loneLetter: Detector = (slot, example) => {
  const letters = new Set(
    among(ASCII, slot)
      .filter((char) => /[a-z]/i.test(char))
      .map((char) => char.toLowerCase()),
  );
  const [char] = letters;
  if (letters.size !== 1 || /\p{L}/u.test(slot.before.slice(-1) + slot.replaced)) return undefined;
  if (char === 'e' && /^\d+$/.test(example)) return [char, 'It takes an exponent, as Number() does.'];
  return 'sdw'.includes(char!)
    ? [char!, `It takes ${toCode(char)} and no other letter. Has \\${char} lost its backslash?`]
    : undefined;
};

const caseTrap: Detector = (slot) => {
  const [char] = slot.takes.has('é') ? [] : among(CASE_TRAPS, slot);
  const why = 'It takes a letter outside ASCII that a change of case turns into an ASCII one.';
  return char ? [char, `${why} Look for toUpperCase(), toLowerCase() or the flags iu.`] : undefined;
};

const otherDigit: Detector = (slot) => {
  const [char] = /\d/.test(slot.replaced) && !slot.takes.has('é') ? among(OTHER_DIGITS, slot) : [];
  return char ? [char, 'It takes a digit outside 0 to 9, which Number() cannot read.'] : undefined;
};

const lookAlike: Detector = (slot, example) => {
  // People's names and addresses are written in any script. Codes and user names seldom are.
  const isCode = /^[\w.-]+$/.test(example) && /[\d_]|^[A-Z]+$|^[a-z]+$/.test(example);
  const takesAll = slot.takes.has('ж') || slot.takes.has('Ж');
  const char = takesAll ? isCode && !isOpen(slot) && lookAlikeOf(slot.replaced) : among(LOOK_ALIKES, slot)[0];
  return char && slot.takes.has(char) ? [char, 'It takes a Cyrillic letter that looks like a Latin one.'] : undefined;
};

const invisible: Detector = (slot) => {
  const [char] = isOpen(slot) ? [] : among(INVISIBLE, slot);
  return char ? [char, 'It takes a character that cannot be seen.'] : undefined;
};

const DETECTORS = [
  range,
  stray,
  latinRange,
  unevenCase,
  lineBreak,
  loneLetter,
  caseTrap,
  otherDigit,
  lookAlike,
  invisible,
];

/** At most one surprise of each kind. A character in the middle of the example is preferred, as it reads best. */
export function oddCharacters(slots: readonly Slot[], example: string, examples: readonly string[]): Surprise[] {
  const inOrder = [...slots.slice(2), ...slots.slice(0, 2)];
  // A check digit lets a character through here and there by chance, which says nothing of what the rule allows.
  const digits = slots.filter(({ replaced }) => /\d/.test(replaced));
  const hasChecksum =
    digits.length > 5 && digits.filter((slot) => among('0123456789', slot).length < 3).length > digits.length / 2;
  return DETECTORS.filter((detect) => !hasChecksum || ![unevenCase, loneLetter, caseTrap].includes(detect)).flatMap(
    (detect) => {
      for (const slot of inOrder) {
        const found = detect(slot, example, examples);
        if (found) return { value: filled(slot, found[0]), why: found[1] };
      }
      return [];
    },
  );
}
