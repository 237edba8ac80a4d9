// Searches for a difference, makes its run small, and describes it.
import * as fc from 'fast-check';
import { inspect } from 'node:util';
import { blueprints } from '../laws/generate.js';
import { Random } from '../laws/random.js';
import { smaller, smallerData } from '../laws/smaller.js';
import { drawStart, drawStep } from './draw.js';
import { play, playAgain, type Libraries, type Outcome, type Run } from './play.js';

const RUNS = 4;
const STEPS = 40;
const MOST_PLAYS = 3000;

function* smallerRuns(run: Run): Generator<Run> {
  const { steps } = run;
  for (let size = steps.length; size > 0; size >>= 1) {
    for (let at = 0; at < steps.length; at += size) yield { ...run, steps: steps.toSpliced(at, size) };
  }
  for (const blueprint of smaller(run.blueprint)) yield { ...run, blueprint };
  for (const start of smallerData(run.start)) yield { ...run, start };
  for (const [at, { hurry, ...step }] of steps.entries()) {
    if (hurry) yield { ...run, steps: steps.with(at, step) };
    if (/^open/.test(step.do)) continue;
    for (const [index, given] of (step.args ?? []).entries()) {
      for (const arg of smallerData(given)) {
        yield { ...run, steps: steps.with(at, { ...steps[at]!, args: step.args!.with(index, arg) }) };
      }
    }
  }
}

async function shrink(libraries: Libraries, outcome: Outcome): Promise<Outcome> {
  const kindOf = ({ differences }: Outcome) => differences[0]?.at.split('.')[0];
  // After a success the candidates go on from where they were, and start over only at their end.
  for (let plays = 0, from = 0, shrunk = false; plays < MOST_PLAYS; plays++) {
    const run = [...smallerRuns(outcome.run)][from];
    if (!run && !shrunk) break;
    const next = run && (await playAgain(libraries, run));
    if (!next) [from, shrunk] = [0, false];
    else if (kindOf(next) === kindOf(outcome)) [outcome, shrunk] = [next, true];
    else from++;
  }
  return outcome;
}

const show = (value: unknown) => inspect(value, { depth: null, breakLength: Infinity, compact: true });

/** A difference as text: the form, the steps as calls, and what each library gave. */
export function describe({ run: { blueprint, start, steps }, differences }: Outcome): string {
  const calls = steps.map(({ do: name, path, args = [], hurry }, index) => {
    const call = `${path === undefined ? '' : `field('${path}').`}${name}(${args.map(show).join(', ')})`;
    return `  ${index + 1}. ${call}${hurry ? ', and at once' : ''}`;
  });
  const listed = differences
    .slice(0, 6)
    .map(
      ({ at, release, workingTree }) =>
        `  ${at}\n    release:      ${show(release)}\n    working tree: ${show(workingTree)}`,
    );
  return [
    `Fields: ${show(blueprint.fields)}`,
    ...blueprint.behaviours.map((behaviour, index) => `Callback ${index}: ${show(behaviour)}`),
    `Start: ${show(start)}`,
    'Steps:',
    ...calls,
    `Differences (${differences.length}):`,
    ...listed,
  ].join('\n');
}

/** Plays some runs on the form of a seed. If one shows a difference, it is the last, and it is shrunk. */
export async function compareSeed(libraries: Libraries, seed: number): Promise<Outcome[]> {
  const [blueprint] = await fc.sample(blueprints(), { seed, numRuns: 1 });
  const random = new Random(seed);
  const outcomes: Outcome[] = [];
  while (outcomes.length < RUNS) {
    const start = drawStart(random, blueprint!);
    const outcome = await play(libraries, { blueprint: blueprint!, start }, (side, taken) =>
      taken.length < STEPS ? drawStep(random, side, taken.at(-1)) : undefined,
    );
    if (outcome.differences.length) return [...outcomes, await shrink(libraries, outcome)];
    outcomes.push(outcome);
  }
  return outcomes;
}
