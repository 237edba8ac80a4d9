import { cached } from './cache.js';
import { dateFormatter, fold, isNumeral, tokensIn } from './calendar.js';

/** One way to find a month among tokens. */
export interface NamedMonth {
  readonly month: number;
  /** The tokens without the name. */
  readonly rest: readonly string[];
}

function namesIn(locale: string): { month: number; name: string[] }[] {
  // A month may be declined beside a day, and a language may join a preposition or a counter to it.
  const formats: Intl.DateTimeFormatOptions[] = [{ dateStyle: 'long' }, { dateStyle: 'medium' }];
  for (const month of ['long', 'short'] as const) formats.push({ month }, { month, day: 'numeric', year: 'numeric' });
  return Array.from({ length: 12 }, (_, index) => {
    const spellings = formats.flatMap((format) => {
      const parts = dateFormatter(locale, format).formatToParts(Date.UTC(2025, index, 20));
      const at = parts.findIndex((part) => part.type === 'month');
      const joined = (side: number, letters: RegExp) =>
        (parts[at + side]?.type === 'literal' && letters.exec(parts[at + side]!.value)?.[0]) || '';
      const name = parts[at]?.value ?? '';
      return [name, joined(-1, /[\p{L}\p{M}]+$/u) + name + joined(1, /^[\p{L}\p{M}]+/u)];
    });
    const names = [...new Set(spellings)].map((spelling) => tokensIn(fold(spelling, locale)));
    return names.filter((name) => !name.every(isNumeral)).map((name) => ({ month: index + 1, name }));
  }).flat();
}

/** Every month that the tokens may name: in full or as the locale abbreviates it, else by three letters or more. */
export function namedMonths(tokens: readonly string[], locale: string): NamedMonth[] {
  const names = cached(`months ${locale}`, () => namesIn(locale));
  const find = (matches: (typed: string, word: string) => boolean) =>
    names.flatMap(({ month, name }) =>
      tokens.flatMap((_, at) =>
        name.every((word, offset) => matches(tokens[at + offset] ?? '', word))
          ? { month, rest: [...tokens.slice(0, at), ...tokens.slice(at + name.length)] }
          : [],
      ),
    );
  const exact = find((typed, word) => typed === word);
  return exact.length ? exact : find((typed, word) => typed.length >= 3 && word.startsWith(typed));
}
