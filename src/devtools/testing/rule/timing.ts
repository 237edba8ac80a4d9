// Finds text on which a rule's time explodes, without hanging on it.
import { isThenable } from '../../../core/internal/definition.js';
import type { Fault, RuleUnderTest } from './judge.js';
import { stretched, stretchesOf, type Stretch } from './near-misses.js';

/** What repeats in the texts that make a regular expression backtrack. */
const UNITS = [...'a1A .-_@/,', 'a ', 'a.', 'a-', '1,', 'a1', 'ab', '\t', '😀'];
const ENDS = ['!', '\n!', '@', ''];

/** A call that takes this many milliseconds is felt when typing. */
const SLOW = 100;

/** Small steps while exponential time could still surprise, then ever longer ones. */
const COUNTS = [
  ...Array.from({ length: 30 }, (_, index) => 2 + index * 2),
  ...[70, 80, 100, 130, 170, 250, 400, 600, 1000, 1500, 2500, 4000, 6500, 10_000, 16_000, 25_000, 40_000],
];

/** Texts of one family, from short to long. */
type Series = (count: number) => string | undefined;

/** A stretch up to a length and a number of repeats. The last text is the longest that fits. */
function seriesOf(stretch: Stretch, longest: number, most = Infinity): Series {
  const size = (text: string) => [...text].length;
  const last = Math.min(most, Math.floor((longest - size(stretched(stretch, 0))) / size(stretch.unit)));
  return (count) =>
    last < 1 || (COUNTS[COUNTS.indexOf(count) - 1] ?? 0) >= last
      ? undefined
      : stretched(stretch, Math.min(count, last));
}

function findSlowText(run: (text: string) => void, all: readonly Series[]): Fault | 'linear' | undefined {
  function timeOf(text: string): number {
    const start = performance.now();
    run(text);
    return performance.now() - start;
  }
  // The least of several tries, since a busy machine can only add to a time.
  const leastTimeOf = (text: string) => Math.min(timeOf(text), timeOf(text));
  for (const count of COUNTS) {
    for (const series of all) {
      const text = series(count);
      if (text === undefined || timeOf(text) < SLOW) continue;
      const time = leastTimeOf(text);
      if (time < SLOW) continue;
      const shorter = series(COUNTS.findLast((one) => one <= count / 4) ?? COUNTS[0]!)!;
      const shorterTime = leastTimeOf(shorter);
      // A rule whose time grows in proportion is not at fault, and would make the rest of the search take minutes.
      if (time / text.length < (1.8 * shorterTime) / shorter.length) return 'linear';
      const times = `${time.toFixed(0)} ms for ${text.length} characters, ${shorterTime.toFixed(1)} ms for ${shorter.length}`;
      const advice = 'Mend the rule, give the field a maxLength(), or pass { timing: false }.';
      return { kind: 'time', value: text, what: `takes time that explodes with length: ${times}. ${advice}` };
    }
  }
  return undefined;
}

/**
 * Lets texts grow, up to `longest`, until the rule is slow on one. It is at fault if it takes much longer for each
 * character there than in a shorter text. `starts` go before the repeated characters.
 */
export function checkTime(
  rule: RuleUnderTest,
  examples: readonly string[],
  starts: readonly string[],
  longest: number,
): Fault | undefined {
  function run(text: string): void {
    try {
      const verdict = rule.call(text);
      if (isThenable(verdict)) verdict.then(undefined, () => {});
    } catch {
      // The search reports this, for a smaller value.
    }
  }
  const repeats = starts.flatMap((before) =>
    UNITS.flatMap((unit) => ENDS.map((after) => seriesOf({ before, unit, after }, longest, 10_000))),
  );
  // A long example with one wrong character may hang the rule already, so its beginnings come first.
  const beginnings = examples.map(
    (example): Series =>
      (count) =>
        count < Math.min(example.length + 2, longest) ? `${example.slice(0, count)}\0` : undefined,
  );
  // A regular expression backtracks when the match fails after the part that is long.
  const stretches = examples
    .flatMap(stretchesOf)
    .flatMap((one) => [one.after, `${one.after}\0`, '\0'].map((after) => ({ ...one, after })))
    .map((one) => seriesOf(one, Math.min(longest, 40_000)));
  for (const all of [beginnings, repeats, stretches]) {
    const found = findSlowText(run, all);
    if (found) return found === 'linear' ? undefined : found;
  }
  return undefined;
}
