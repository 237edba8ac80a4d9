// Picks the few accepted near misses of an example that look like a slip. Nothing says what the rule should accept, so
// each test looks for a rule that is strict in one way and lax in another.
import { toCode } from '../support/code.js';
import { partsOf, reshaped, stretched, type Accepts } from './near-misses.js';
import { oddCharacters, type Surprise } from './odd-characters.js';
import { filled, isOpen, PUNCTUATION, slotsOf, type Slot } from './slots.js';

/** An example, and what is known about the rule near it. */
interface Probe {
  readonly example: string;
  readonly slots: readonly Slot[];
  readonly accepts: Accepts;
}

const JUNK = '<junk>, @x!';

async function firstAccepted(accepts: Accepts, candidates: Iterable<Surprise>): Promise<Surprise[]> {
  for (const candidate of candidates) if (await accepts(candidate.value)) return [candidate];
  return [];
}

/** Whether the rule asks for no format, and takes about any character anywhere. */
function isFreeText({ slots }: Probe): boolean {
  const gaps = slots.filter(({ replaced }) => !replaced);
  // At its greatest length a text takes nothing more, but still takes replacements.
  const telling = gaps.some(({ takes }) => takes.size) ? gaps : slots.filter(({ replaced }) => replaced);
  return telling.every((slot) => isOpen(slot) && (slot.takes.has(' ') || !slot.before || !slot.after));
}

async function unanchored({ example, slots, accepts }: Probe, variants: readonly string[]): Promise<Surprise[]> {
  const found: Surprise[] = [];
  for (const atStart of [true, false]) {
    const join = (text: string, junk: string, gap = '') => (atStart ? junk + gap + text : text + gap + junk);
    const [side, anchor] = atStart ? ['before', '^'] : ['after', '$'];
    const why = `It takes any text ${side} a valid value. Look for a missing ${anchor}, or a | outside parentheses.`;
    const candidates = [example, ...variants].flatMap((text) => [join(text, JUNK, ' '), join(text, JUNK)]);
    const [junk] = await firstAccepted(
      accepts,
      candidates.map((value) => ({ value, why })),
    );
    if (!junk) {
      const lines = `It takes any line ${side} a valid one. With the m flag, ^ and $ match at each line.`;
      found.push(...(await firstAccepted(accepts, [{ value: join(example, JUNK, '\n'), why: lines }])));
      continue;
    }
    // One letter says it best, where a letter is plainly out of place.
    const isPlain = !/\p{L}/u.test(example) && !slots.at(atStart ? 2 : -3)?.takes.has('x');
    found.push(...(await firstAccepted(accepts, [...(isPlain ? [{ value: join(example, 'x'), why }] : []), junk])));
  }
  return found;
}

/** A position that takes any one character, but not two. */
async function wildcard({ slots, accepts }: Probe): Promise<Surprise[]> {
  const open = slots.filter((slot) => isOpen(slot) && slot.takes.has(' '));
  const why = 'It takes any one character here. In a regular expression, a dot needs a backslash.';
  for (const slot of [...open.filter(({ replaced }) => replaced === '.'), ...open]) {
    // A second one must be refused also where the length stays the same.
    const { before, after } = slot;
    const pairs = [
      filled(slot, '!!'),
      after && `${before}!!${after.slice(1)}`,
      before && `${before.slice(0, -1)}!!${after}`,
    ];
    const takesTwo = await firstAccepted(
      accepts,
      pairs.filter(Boolean).map((value) => ({ value, why })),
    );
    if (!takesTwo.length) return [{ value: filled(slot, '!'), why }];
  }
  return [];
}

async function emptyPart(probe: Probe): Promise<Surprise[]> {
  const { example, slots, accepts } = probe;
  const isRepeatable = (char: string | undefined) =>
    slots.some(({ before, replaced, takes }) => !replaced && before.at(-1) === char && takes.has(char!));
  const isFixed = (char: string | undefined) => PUNCTUATION.includes(char!) && !isRepeatable(char);
  const candidates = partsOf(example, /[\p{L}\p{N}]+/gu)
    .filter(
      ({ before, after }) => (before || after) && (!before || isFixed(before.at(-1))) && (!after || isFixed(after[0])),
    )
    // These are usual: ".5" and "5.", a path that ends in a slash, and "::" in an IPv6 address.
    .filter(
      ({ before, unit, after }) =>
        !/(^|[^\d.])(\d+\.#|#\.\d+)($|[^\d.])/.test(`${before}#${after}`) || !/^\d+$/.test(unit),
    )
    .filter(
      ({ before, after }) =>
        !(/^\/|:\/\//.test(example) && before.endsWith('/') && !after) && !(before + after).includes('::'),
    )
    .map(({ before, unit, after }) => ({
      value: before + after,
      why: `It takes the example without its part ${toCode(unit)}. Look for a * or a ? that should be a +.`,
    }));
  return firstAccepted(accepts, candidates);
}

async function repeatedSeparator(probe: Probe): Promise<Surprise[]> {
  const { example, slots, accepts } = probe;
  // A character that may also stand elsewhere belongs to a class, which may well repeat.
  const standsElsewhere = (char: string) =>
    slots.some(
      ({ before, replaced, after, takes }) =>
        !replaced && takes.has(char) && !before.endsWith(char) && !after.startsWith(char),
    );
  const candidates = partsOf(example, /[^\p{L}\p{N}\s=]/gu)
    .filter(({ unit }) => !standsElsewhere(unit))
    .map((part) => ({
      value: stretched(part, 3),
      why: `It takes ${toCode(part.unit)} several times in a row. Look for a * or a + that should be a ?.`,
    }));
  return firstAccepted(accepts, candidates);
}

/** Digits that may not be fewer, but may be any number more. */
async function endlessDigits({ example, accepts }: Probe): Promise<Surprise[]> {
  for (const { before, unit, after } of partsOf(example, /(?<![\d.])[1-9]?\d{3,}/g)) {
    const [shorter, longer] = [unit.slice(1, -1) + '9', unit + unit.at(-1)!.repeat(30)].map(
      (digits) => before + digits + after,
    );
    if ((await accepts(shorter!)) || (await accepts(before + 'a'.repeat(unit.length) + after))) continue;
    if (await accepts(longer!))
      return [{ value: longer!, why: `It wants ${unit.length} digits here, but takes any number more.` }];
  }
  return [];
}

/** A bar or a comma in a class that only follows another digit than the example has, as in `0(9\d|7[0|6])`. */
function strayAfterOtherDigit({ example, slots, accepts }: Probe): Promise<Surprise[]> {
  const unseen = [...'|,'].filter((char) => slots.every(({ takes }) => !takes.has(char)));
  const candidates = partsOf(example, /\d(?=\d)/g).flatMap(({ before, after }) =>
    unseen.flatMap((char) =>
      Array.from('0123456789', (digit) => ({
        value: before + digit + char + after.slice(1),
        why: `It takes ${toCode(char)} here. Inside [ ], a comma or a bar stands for itself.`,
      })),
    ),
  );
  return firstAccepted(accepts, candidates);
}

/** Parts of well-known formats, and values that they cannot have. */
const IMPOSSIBLE: [part: RegExp, replacements: string[], what: string][] = [
  [
    /(?<!\d)\d{4}([-/])[01]\d\1[0-3]\d(?!\d)/,
    ['2023$113$101', '2023$101$132', '2023$101$100', '2023$102$130', '2023$104$131', '2023$102$129', '2100$102$129'],
    'a date',
  ],
  [/(?<![\d:])[0-2]\d:[0-5]\d(?=(:\d\d)?($|[^\d:]))/, ['25:00', '12:60', '24:30'], 'a time'],
  [/^(\d{1,3}(?:\.\d{1,3}){2}\.)\d{1,3}$/, ['$1256', '$1999'], 'an IP address'],
];

function impossibleValue({ example, accepts }: Probe): Promise<Surprise[]> {
  const candidates = IMPOSSIBLE.filter(([part]) => part.test(example)).flatMap(([part, replacements, what]) =>
    replacements.map((one) => ({
      value: example.replace(part, (_, kept: string) => one.replaceAll('$1', kept)),
      why: `It takes ${what} that does not exist.`,
    })),
  );
  return firstAccepted(accepts, candidates);
}

/** Tries the near misses of an example, and gives those that look like a slip, the likeliest first. */
export async function surprisesNear(
  example: string,
  examples: readonly string[],
  accepts: Accepts,
): Promise<Surprise[]> {
  const probe = { example, accepts, slots: await slotsOf(example, accepts) };
  // Another alternative of the rule may match these, and that one may lack an anchor.
  const variants: string[] = [];
  for (const text of reshaped(example)) if (await accepts(text)) variants.push(text);
  if (isFreeText(probe)) return [];
  const loose = await unanchored(probe, variants);
  // A rule that takes any text around a value takes most near misses too, for that one reason.
  if (loose.length) return loose;
  const anyCharacter = await wildcard(probe);
  if (anyCharacter.length) return anyCharacter;
  const found = oddCharacters(probe.slots, example, examples);
  for (const find of [strayAfterOtherDigit, emptyPart, repeatedSeparator, impossibleValue, endlessDigits])
    found.push(...(await find(probe)));
  return found;
}
