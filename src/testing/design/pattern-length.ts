// How short and how long the text can be that a regular expression matches.

type Lengths = [shortest: number, longest: number];

const ATOM =
  /^(?:\(\?<?[=!]|\(\?<\w+>|\(\?\w*-?\w*:|\[(?:\\.|[^\\\]])*\]|\\(?:[pPu]\{[^}]*\}|u\w{4}|x\w\w|c\w|[^])|[^])/u;
const QUANTIFIER = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})\??/;

/** Bounds that every match keeps, in code points. They say nothing where the expression is not understood. */
export function lengthsOfPattern(expression: RegExp | string): Lengths {
  let rest = typeof expression === 'string' ? expression : expression.source;
  // Back references, nested classes and properties of strings.
  if (/\\[\dkq]|\[(?:\\.|[^\\\]])*\[|\\p\{(RGI|Basic|Emoji_K)/.test(rest)) return [0, Infinity];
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
    return [shortest * least, longest && most && longest * most];
  }

  /** Reads up to the parenthesis that closes the group. */
  function group(): Lengths {
    const branches: Lengths[] = [[0, 0]];
    for (let atom; (atom = take(ATOM)?.[0]) && atom !== ')';) {
      if (atom === '|') {
        branches.push([0, 0]);
        continue;
      }
      const inner: Lengths = atom[0] === '(' ? group() : [1, 1];
      const [shortest, longest] = repeated(/^(\^|\$|\\[bB]|\(\?<?[=!])$/.test(atom) ? [0, 0] : inner);
      branches.at(-1)![0] += shortest;
      branches.at(-1)![1] += longest;
    }
    return [Math.min(...branches.map(([shortest]) => shortest)), Math.max(...branches.map(([, longest]) => longest))];
  }
  const [shortest, longest] = group();
  return [mayHalve ? Math.ceil(shortest / 2) : shortest, longest];
}
