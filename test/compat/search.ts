// Searches for a difference, makes its run small, and describes it.
import * as fc from 'fast-check';
import { blueprints } from '../laws/generate.js';
import { Random } from '../laws/random.js';
import { describeRun, show, shrink } from '../laws/steps.js';
import { drawStart, drawStep } from './draw.js';
import { play, playAgain, type Libraries, type Outcome } from './play.js';

const RUNS = 4;
const STEPS = 40;

/** A run, and what each library gave at its end. */
export function describe({ run, differences }: Outcome): string {
  const listed = differences
    .slice(0, 6)
    .flatMap(({ at, release, workingTree }) => [
      `  ${at}`,
      `    release:      ${show(release)}`,
      `    working tree: ${show(workingTree)}`,
    ]);
  return [...describeRun(run), `Differences (${differences.length}):`, ...listed].join('\n');
}

function shrinkDifference(libraries: Libraries, outcome: Outcome): Promise<Outcome> {
  const kindOf = ({ differences }: Outcome) => differences[0]?.at.split('.')[0];
  return shrink(outcome, async (run: Outcome['run']) => {
    const again = await playAgain(libraries, run);
    return kindOf(again) === kindOf(outcome) ? again : undefined;
  });
}

/** Plays some runs on the form of a seed. If one shows a difference, it is the last, and it is shrunk. */
export async function compareSeed(libraries: Libraries, seed: number): Promise<Outcome[]> {
  const [blueprint] = await fc.sample(blueprints(undefined, { released: true }), { seed, numRuns: 1 });
  const random = new Random(seed);
  const outcomes: Outcome[] = [];
  while (outcomes.length < RUNS) {
    const start = drawStart(random, blueprint!);
    const outcome = await play(libraries, { blueprint: blueprint!, start }, (side, taken) =>
      taken.length < STEPS ? drawStep(random, side, taken.at(-1)) : undefined,
    );
    if (outcome.differences.length) return [...outcomes, await shrinkDifference(libraries, outcome)];
    outcomes.push(outcome);
  }
  return outcomes;
}
