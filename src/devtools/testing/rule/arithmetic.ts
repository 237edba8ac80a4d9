// Slips in sums and comparisons, known by the pattern of their verdicts.
import type { Fault } from './judge.js';

type Accepts = (value: unknown) => Promise<boolean>;

/** A decimal that a rule refuses only because binary cannot hold it, as `% 0.1` refuses 0.3. */
export async function findBinarySlip(accepts: Accepts): Promise<Fault | undefined> {
  const gives = async (verdict: boolean, values: number[]) =>
    (await Promise.all(values.map(accepts))).every((one) => one === verdict);
  const what = 'refuses this value because binary cannot hold it exactly. Use step(), or round before you compare.';
  for (const step of [0.1, 0.05, 0.01, 0.001]) {
    const times = (...counts: number[]) => counts.map((count) => +(count * step).toPrecision(12));
    for (const size of [1, 16, 256]) {
      // Only the doubles of a step leave no remainder.
      const [exact, inexact] = [
        times(size, 2 * size, 4 * size, 8 * size),
        times(3 * size, 5 * size, 6 * size, 7 * size),
      ];
      if ((await gives(true, exact)) && (await gives(false, inexact)))
        return { kind: 'expectation', value: inexact[0], what, expected: 'accepts' };
    }
    // Scaling is exact for most multiples, but not for all.
    const all = times(...Array.from({ length: 120 }, (_, at) => at + 101));
    const slips = all.filter((value) => !Number.isInteger(value * Math.round(1 / step)));
    if (
      slips.length > 2 &&
      (await gives(false, slips)) &&
      (await gives(
        true,
        all.filter((value) => !slips.includes(value)),
      ))
    )
      return { kind: 'expectation', value: slips[0], what, expected: 'accepts' };
  }
  return undefined;
}

/** Whether a rule tells the day before another from the day after it, but takes no notice of the month. */
export async function comparesDaysOfMonth(accepts: (day: string, other: string) => Promise<boolean>): Promise<boolean> {
  // A whole week, so that a rule about weekdays cannot look like this.
  for (let day = 12; day < 19; day++) {
    const around = (month: string) =>
      Promise.all([-1, 1].map((by) => accepts(`2031-${month}-${day + by}`, `2031-06-${day}`)));
    const [same, before, after] = [await around('06'), await around('05'), await around('07')];
    if (same[0] === same[1] || `${before}` !== `${same}` || `${after}` !== `${same}`) return false;
  }
  return true;
}
