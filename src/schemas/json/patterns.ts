// Making a schema's regular expressions compile.

/** Whether a pattern compiles with the `u` flag. */
export function compiles(source: string): boolean {
  try {
    return !!new RegExp(source, 'u');
  } catch {
    return false;
  }
}

const TOKEN =
  /\[(?:\\[^]|[^\]\\])*\]|\\[pu]\{[^}]*\}|\\u\w{4}|\\x\w\w|\\[^]|\((?:\?(?:<\w+>|<?[:=!]))?|\{[\d,]+\}|[^]/giu;

/** A pattern's characters, classes, escapes, quantifiers and the beginnings of its groups. */
export const tokensOf = (pattern: string): string[] => pattern.match(TOKEN) ?? [];

const hex = (char: string): string => `\\u{${char.codePointAt(0)!.toString(16)}}`;

/** A pattern as the `u` flag takes it, which refuses such everyday spellings as `\_`, `[\w-.]` and `{{.+}}`. */
export function unicodePattern(source: string): string | undefined {
  if (compiles(source)) return source;
  // Other languages give `[[:alpha:]]` a meaning that JavaScript would silently miss.
  if (/\[:[a-z]+:\]/.test(source)) return undefined;
  const escaped = source
    .replace(/\\([^])/gu, (escape, char: string) => (/[a-z\d]/i.test(char) ? escape : hex(char)))
    .replace(/(\\[dsw])-|-(?=\\[dsw])/gi, `$1${hex('-')}`);
  const strict = tokensOf(escaped)
    .map((token) => (/^[{}\]]$/.test(token) ? hex(token) : token))
    .join('');
  return compiles(strict) ? strict : undefined;
}
