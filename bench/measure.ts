// Timing. Trials take turns in short rounds, so that a slow moment of the machine falls on all of them.
import type { Trial } from './workloads.js';

const WARM_UP_MS = 400;
const ROUND_MS = 20;
const ROUNDS = 15;
/** A trial that has used this much leaves the rounds early, once it has `FEWEST_ROUNDS`. */
const ALLOWANCE_MS = 1500;
const FEWEST_ROUNDS = 3;
/** A trial whose warm-up took this long is not run again: that was its one sample. */
const ONCE_MS = 2500;

/** The value below which this share of the samples lies. */
export const quantile = (samples: readonly number[], share: number): number =>
  samples.toSorted((a, b) => a - b)[Math.floor(samples.length * share)]!;

/** Repeats a trial for a while, at least once, and gives the mean of its runs in µs. */
async function round(trial: Trial, duration: number): Promise<number> {
  const end = performance.now() + duration;
  let total = 0;
  let runs = 0;
  do {
    await trial.prepare?.();
    const start = performance.now();
    const result = trial.run();
    if (result instanceof Promise) await result;
    total += performance.now() - start;
    runs++;
    trial.check();
  } while (performance.now() < end);
  // Timers that a library has set fire here, and not in another's round.
  await new Promise((resolve) => setTimeout(resolve));
  return (total / runs) * 1000;
}

/** The median of each trial's rounds, in µs. */
export async function measure(trials: ReadonlyMap<string, Trial>): Promise<Record<string, number>> {
  const entries = [...trials].map(([name, trial]) => ({ name, trial, means: [] as number[], used: 0, once: false }));
  for (const entry of entries) {
    const start = performance.now();
    const mean = await round(entry.trial, WARM_UP_MS);
    if (performance.now() - start > ONCE_MS) Object.assign(entry, { means: [mean], once: true });
  }
  for (let turn = 0; turn < ROUNDS; turn++) {
    for (const entry of entries) {
      if (entry.once || (turn >= FEWEST_ROUNDS && entry.used > ALLOWANCE_MS)) continue;
      const start = performance.now();
      entry.means.push(await round(entry.trial, ROUND_MS));
      entry.used += performance.now() - start;
    }
    entries.push(entries.shift()!);
  }
  return Object.fromEntries(entries.map(({ name, means }) => [name, quantile(means, 0.5)]));
}
