// Saying what a regular expression wants.
import { compiles, tokensOf } from '../json/patterns.js';

/** What a token matches, if it stands for one character. */
const matcherOf = (token: string): RegExp | undefined =>
  /^[(){|^$*+?]/.test(token) || !compiles(token) ? undefined : new RegExp(`^${token}$`, 'u');

/** The characters to take out of a text, where that is all that keeps it from matching. */
export function strayCharacters(pattern: string, text: string): string[] {
  const matchers = tokensOf(pattern).flatMap((token) => matcherOf(token) ?? []);
  const strays = new Set([...new Set(text)].filter((char) => !matchers.some((matcher) => matcher.test(char))));
  const rest = [...text].filter((char) => !strays.has(char)).join('');
  return rest && strays.size <= 10 && new RegExp(pattern, 'u').test(rest) ? [...strays] : [];
}

const LONGEST_SAMPLE = 40;
const ALPHABETS = ['1234567890', 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', ' -_.,:/@+()#$*'];

/** A short text that matches: the first of each alternative, and each part as few times as it may stand. */
export function sampleOf(pattern: string): string | undefined {
  const tokens = tokensOf(pattern).reverse();

  function repeats(): number {
    const quantifier = /^(?:[*+?]|\{(\d+))/.exec(tokens.at(-1) ?? '');
    if (!quantifier) return 1;
    tokens.pop();
    if (tokens.at(-1) === '?') tokens.pop();
    return Math.min(Number(quantifier[1] ?? quantifier[0] === '+'), LONGEST_SAMPLE + 1);
  }

  function characters(token: string, count: number): string {
    const matcher = matcherOf(token);
    const fitting = [...ALPHABETS, token].map((all) => [...all].filter((char) => matcher?.test(char)));
    const chars = fitting.find(({ length }) => length) ?? [''];
    return Array.from({ length: count }, (_, index) => chars[index % chars.length]).join('');
  }

  function sequence(): string {
    const alternatives = [''];
    for (let token = tokens.pop(); token !== undefined && token !== ')'; token = tokens.pop()) {
      if (token === '|') alternatives.unshift('');
      else if (!token.startsWith('(')) alternatives[0] += characters(token, repeats());
      else alternatives[0] += sequence().repeat(repeats() * Number(!/[=!]$/.test(token)));
    }
    return (alternatives.findLast(Boolean) ?? '').slice(0, LONGEST_SAMPLE + 1);
  }

  const sample = sequence();
  // A letter or two would teach nothing.
  const isTelling = sample.length > 2 && sample.length <= LONGEST_SAMPLE;
  return isTelling && new RegExp(pattern, 'u').test(sample) ? sample : undefined;
}
