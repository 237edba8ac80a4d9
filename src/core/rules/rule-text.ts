// The syntax of rules written as text: `required|range:1,100`.

/** One rule as it was written. Quotes are removed from `args`, and `quoted` tells which had them. */
export interface WrittenRule {
  readonly name: string;
  /** All that follows the colon. */
  readonly rest: string;
  readonly args: readonly string[];
  readonly quoted: readonly boolean[];
}

/** Where the quote that opens at `start` closes. A doubled quote stands for one, so backslashes stay a pattern's. */
function closingQuote(source: string, start: number): number {
  const quote = source[start]!;
  let end = source.indexOf(quote, start + 1);
  while (end > 0 && source[end + 1] === quote) end = source.indexOf(quote, end + 2);
  return end;
}

/** Splits text into rules and their arguments. */
export function splitRules(source: string): WrittenRule[] {
  const rules: WrittenRule[] = [];
  let at = 0;
  const take = (sticky: RegExp) => {
    sticky.lastIndex = at;
    const text = sticky.exec(source)![0];
    at += text.length;
    return text.trim();
  };
  const takeQuoted = (name: string) => {
    const [quote, start, end] = [source[at]!, at, closingQuote(source, at)];
    at = end + 1;
    if (end < 0 || take(/[^,|]*/y)) {
      throw new Error(`rulesFrom(): in "${name}", an argument that starts with ${quote} must end with it.`);
    }
    return source.slice(start + 1, end).replaceAll(quote + quote, quote);
  };

  for (; at < source.length; at++) {
    const name = take(/[^:|]*/y);
    const start = at + 1;
    const args: string[] = [];
    const quoted: boolean[] = [];
    while (at < source.length && source[at] !== '|') {
      at++;
      take(/\s*/y);
      const isQuoted = source[at] === '"' || source[at] === "'";
      args.push(isQuoted ? takeQuoted(name) : take(/[^,|]*/y));
      quoted.push(isQuoted);
    }
    if (name || args.length) rules.push({ name, rest: source.slice(start, at).trim(), args, quoted });
  }
  return rules;
}
