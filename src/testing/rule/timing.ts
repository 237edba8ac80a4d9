// Finding text on which a rule's time explodes, without hanging on it.

/** What repeats in the texts that make a regular expression backtrack. */
const UNITS = [...'a1A .-_@/,', 'a ', 'a.', 'a-', '1,', 'a1', 'ab', '\t', '😀'];
const ENDS = ['!', '\n!', '@', ''];

/** A call that takes this many milliseconds is felt when typing. */
const SLOW = 100;

/** One more at a time while exponential time could still surprise, then in ever longer strides. */
const COUNTS = [
  ...Array.from({ length: 27 }, (_, index) => 8 + index * 2),
  ...[70, 80, 100, 130, 170, 250, 400, 600, 1000, 1500, 2500, 4000, 6500, 10_000],
];

/** Text on which a rule is slow. */
export interface SlowText {
  readonly text: string;
  readonly milliseconds: number;
  readonly shorter: { readonly length: number; readonly milliseconds: number };
}

function timeOf(run: (text: string) => unknown, text: string): number {
  const start = performance.now();
  run(text);
  return performance.now() - start;
}

/** The least of several tries, since a busy machine can only add to a time. */
const leastTimeOf = (run: (text: string) => unknown, text: string, tries: number): number =>
  Math.min(...Array.from({ length: tries }, () => timeOf(run, text)));

/** Lets texts grow until the rule is slow on one, and more than three times as slow as on one of half the length. */
export function findSlowText(run: (text: string) => unknown, starts: readonly string[]): SlowText | undefined {
  for (const count of COUNTS) {
    for (const start of starts) {
      for (const unit of UNITS) {
        for (const end of ENDS) {
          const text = start + unit.repeat(count) + end;
          if (timeOf(run, text) < SLOW || timeOf(run, text) < SLOW) continue;
          const half = start + unit.repeat(count / 2) + end;
          const shorter = { length: half.length, milliseconds: leastTimeOf(run, half, 2) };
          const milliseconds = leastTimeOf(run, text, 2);
          if (milliseconds < SLOW) continue;
          // A rule whose time grows in proportion is not at fault, and would make the rest of the search take minutes.
          return milliseconds > 3 * shorter.milliseconds ? { text, milliseconds, shorter } : undefined;
        }
      }
    }
  }
  return undefined;
}
