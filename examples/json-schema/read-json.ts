// From a file's bytes, or pasted text, to JSON. Each refusal says where the trouble is.
import { printParseErrorCode, visit } from 'jsonc-parser';

function encodingOf([first, second, third, fourth]: Uint8Array): string {
  const isWide = (first === 0 && second === 0) || (third === 0 && fourth === 0);
  if (isWide) throw new Error('The file is in UTF-32, or is not text. Save it as UTF-8.');
  // JSON begins with an ASCII character, so a zero byte gives UTF-16 away even without a byte-order mark.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** The text of a file in UTF-8 or UTF-16, with its byte-order mark. A legacy code page is refused, since which one it is cannot be known. */
export function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (cause) {
    const [before = ''] = new TextDecoder(encoding).decode(bytes).split('\uFFFD');
    const line = before.split(/\r\n?|\n/).length;
    throw new Error(`Line ${line} is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`, { cause });
  }
}

/** Text that is not JSON, with the place to put the caret. */
export class JsonError extends Error {
  constructor(
    readonly offset: number,
    message: string,
  ) {
    super(message);
  }
}

const ADVICE: Readonly<Record<string, string>> = {
  InvalidSymbol: 'this is not JSON. Names and text need straight double quotes',
  PropertyNameExpected: 'a name in double quotes must come here. Is there a comma too many before it?',
  ValueExpected: 'a value must come here. Is there a comma too many before it?',
  ColonExpected: 'a colon is missing before this',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'the JSON has ended, but more text follows',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'this text lacks its closing quote',
  InvalidEscapeCharacter: 'a backslash in this text must be doubled',
  InvalidCharacter: 'this text has a tab or another control character in it. Write a tab as \\t',
};

const digitsOf = (number: string) => number.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');

const isRounded = (written: string, value: number) => digitsOf(written) !== digitsOf(String(value));

/** Parses JSON. The engine's own message would not do: some engines give no position, and none sees a repeated name. */
export function parseJson(given: string, { exactNumbers = false } = {}): unknown {
  // A space in its place keeps the offsets right.
  const text = given.replace(/^\uFEFF/, ' ');
  if (!text.trim()) throw new JsonError(0, 'There is no schema yet. Paste one, or open a file.');
  const refuse = (offset: number, line: number, column: number, advice: string) => {
    throw new JsonError(offset, `Line ${line + 1}, column ${column + 1}: ${advice.replace(/[^?]$/, '$&.')}`);
  };
  const objects: Set<string>[] = [];
  visit(
    text,
    {
      onObjectBegin: () => void objects.push(new Set()),
      onObjectEnd: () => void objects.pop(),
      onObjectProperty(name, offset, _, line, column) {
        if (objects.at(-1)!.has(name)) refuse(offset, line, column, `"${name}" is in this object twice. Remove one`);
        objects.at(-1)!.add(name);
      },
      onLiteralValue(value, offset, length, line, column) {
        if (exactNumbers && typeof value === 'number' && isRounded(text.slice(offset, offset + length), value)) {
          refuse(
            offset,
            line,
            column,
            'this number has more digits than JavaScript can hold, so saving would change it',
          );
        }
      },
      onError: (code, offset, _, line, column) =>
        refuse(offset, line, column, ADVICE[printParseErrorCode(code)] ?? 'this is not valid JSON'),
    },
    { disallowComments: true },
  );
  return JSON.parse(text);
}
