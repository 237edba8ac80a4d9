// Runs that are drawn step by step: how they are shrunk and printed.
import { inspect } from 'node:util';
import type { Blueprint } from './blueprint.js';
import { smaller, smallerData } from './smaller.js';

export interface Step {
  do: string;
  /** With a path, `do` is a method of that field. Without one it is the form's, or an act of the server or the clock. */
  path?: string;
  args?: unknown[];
  /** The next step follows at once, before any promise has had a turn. */
  hurry?: boolean;
}

export interface Run<Start> {
  blueprint: Blueprint;
  start: Start;
  steps: Step[];
}

const MOST_PLAYS = 3000;

function* smallerRuns<Start>(run: Run<Start>): Generator<Run<Start>> {
  const { steps } = run;
  for (let size = steps.length; size > 0; size >>= 1) {
    for (let at = 0; at < steps.length; at += size) yield { ...run, steps: steps.toSpliced(at, size) };
  }
  for (const blueprint of smaller(run.blueprint)) yield { ...run, blueprint };
  for (const start of smallerData(run.start)) yield { ...run, start };
  for (const [at, { hurry, ...step }] of steps.entries()) {
    if (hurry) yield { ...run, steps: steps.with(at, step) };
    for (const [index, given] of (step.args ?? []).entries()) {
      for (const arg of smallerData(given)) {
        yield { ...run, steps: steps.with(at, { ...steps[at]!, args: step.args!.with(index, arg) }) };
      }
    }
  }
}

/** The smallest failure that it finds. `retry` gives nothing for a run that does not fail in the same way. */
export async function shrink<Start, Failure extends { run: Run<Start> }>(
  failure: Failure,
  retry: (run: Run<Start>) => Promise<Failure | undefined>,
): Promise<Failure> {
  // After a success the candidates go on from where they were, and start over only at their end.
  for (let plays = 0, from = 0, shrunk = false; plays < MOST_PLAYS; plays++) {
    const run = [...smallerRuns(failure.run)][from];
    if (!run && !shrunk) break;
    const next = run && (await retry(run));
    if (!run) [from, shrunk] = [0, false];
    else if (next) [failure, shrunk] = [next, true];
    else from++;
  }
  return failure;
}

export const show = (value: unknown) => inspect(value, { depth: null, breakLength: Infinity, compact: true });

/** A run as lines of text, with its steps as calls. */
export const describeRun = ({ blueprint, start, steps }: Run<unknown>): string[] => [
  `Fields: ${show(blueprint.fields)}`,
  ...blueprint.behaviours.map((behaviour, index) => `Callback ${index}: ${show(behaviour)}`),
  `Start: ${show(start)}`,
  ...steps.map(({ do: name, path, args = [], hurry }, index) => {
    const call = `${path === undefined ? '' : `field('${path}').`}${name}(${args.map(show).join(', ')})`;
    return `  ${index + 1}. ${call}${hurry ? ', and at once' : ''}`;
  }),
];
