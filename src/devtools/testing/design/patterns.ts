// How short and how long the text can be that a regular expression matches, and which characters it can have.

type Lengths = [shortest: number, longest: number];

const ATOM = /^(?:\(\?<?[=!]|\(\?<\w+>|\(\?:|\[(?:\\.|[^\\\]])*\]|\\(?:[pPu]\{[^}]*\}|u\w{4}|x\w\w|c\w|[^])|[^])/u;
const QUANTIFIER = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})\??/;

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));

/** Stands for all the characters outside ASCII. */
const OTHERS = 'others';

/** Every character, with one entry for those outside ASCII. */
export const ALL_CHARACTERS: readonly string[] = [...ASCII, OTHERS];

/** The characters that one atom may match. In doubt it is all of them. */
function charactersOfAtom(atom: string, expression: RegExp | string): readonly string[] {
  const flags = typeof expression === 'string' ? 'v' : expression.flags.replace(/[gy]/g, '');
  const isAscii = !/^\.$|\[\^|\\[sSWDpPux]|[^ -~]/.test(atom) && !/i.*[uv]/.test(flags);
  try {
    const one = new RegExp(`^${atom}$`, flags.replace('m', ''));
    return [...ASCII.filter((char) => one.test(char)), ...(isAscii ? [] : [OTHERS])];
  } catch {
    return ALL_CHARACTERS;
  }
}

/** The lengths of the matches that use only atoms which `allows` takes, or nothing if the expression is not understood. */
function read(expression: RegExp | string, allows: (characters: readonly string[]) => boolean): Lengths | undefined {
  let rest = typeof expression === 'string' ? expression : expression.source;
  // Back references, nested classes, properties of strings and groups with flags of their own.
  if (/\\[\dkq]|\[(?:\\.|[^\\\]])*\[|\\p\{(RGI|Basic|Emoji_K)|\(\?[ims-]/.test(rest)) return undefined;
  // Without the u flag, two atoms may match one code point. That needs an atom that takes more than ASCII.
  const mayHalve =
    typeof expression !== 'string' && !/[uv]/.test(expression.flags) && /(?<!\\)\.|\[\^|\\[SWDu]|[^ -~]/.test(rest);

  function take(token: RegExp): RegExpExecArray | null {
    const match = token.exec(rest);
    rest = rest.slice(match?.[0].length ?? 0);
    return match;
  }

  function repeated([shortest, longest]: Lengths): Lengths {
    const [found, sign, from, comma, to] = take(QUANTIFIER) ?? [];
    if (!found) return [shortest, longest];
    const least = sign ? Number(sign === '+') : Number(from);
    const most = sign ? (sign === '?' ? 1 : Infinity) : comma ? Number(to || Infinity) : least;
    return [least && shortest * least, longest && most && longest * most];
  }

  /** Reads up to the parenthesis that closes the group. */
  function group(): Lengths {
    const branches: Lengths[] = [[0, 0]];
    for (let atom; (atom = take(ATOM)?.[0]) && atom !== ')';) {
      if (atom === '|') {
        branches.push([0, 0]);
        continue;
      }
      const hasNoWidth = /^(\^|\$|\\[bB]|\(\?<?[=!])$/.test(atom);
      const inner: Lengths =
        atom[0] === '(' ? group() : [hasNoWidth || allows(charactersOfAtom(atom, expression)) ? 1 : Infinity, 1];
      const [shortest, longest] = repeated(hasNoWidth ? [0, 0] : inner);
      branches.at(-1)![0] += shortest;
      branches.at(-1)![1] += longest;
    }
    return [Math.min(...branches.map(([shortest]) => shortest)), Math.max(...branches.map(([, longest]) => longest))];
  }
  const [shortest, longest] = group();
  return [mayHalve ? Math.ceil(shortest / 2) : shortest, longest];
}

/** Bounds that every match made of some characters keeps, in code points. With no such match, the shortest is infinite. */
export const lengthsOfPattern = (expression: RegExp | string, usable = ALL_CHARACTERS): Lengths =>
  read(expression, (characters) => characters.some((char) => usable.includes(char))) ?? [0, Infinity];

/** The characters that a match may have. */
export function charactersOfPattern(expression: RegExp | string): readonly string[] {
  const found: string[] = [];
  return read(expression, (characters) => found.push(...characters) >= 0) ? found : ALL_CHARACTERS;
}
