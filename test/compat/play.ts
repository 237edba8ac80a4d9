// Plays one run on two libraries in step, up to their first difference.
import { setImmediate as promisesSettled } from 'node:timers/promises';
import type { Run, Step } from '../laws/steps.js';
import { changesSince } from './changes.js';
import { Side, type Library, type Observation, type Start } from './side.js';
import { perform } from './steps.js';
import { openDrafts, openSnapshots, replayTraces } from './stored.js';

export type Libraries = [release: Library, workingTree: Library];

export interface Difference {
  /** Where in an observation it is, such as `fields.a.text`. */
  at: string;
  release: unknown;
  workingTree: unknown;
}

/** The moment of a comparison. */
export interface Moment {
  /** The run up to here. */
  run: Run<Start>;
  /** The steps since promises last had their turn. */
  steps: Step[];
  /** What the release showed at the comparison before this one. */
  previous: Observation;
  release: Observation;
  workingTree: Observation;
  workingTreeBefore: Observation;
}

/** A difference that leaves the two forms in step. It is passed over, and all else is still compared. */
export interface Addition {
  reason: string;
  covers: (difference: Difference, moment: Moment) => boolean;
}

/** A result that was wrong in the release. The two forms part ways there, so the run ends. */
export interface Correction {
  reason: string;
  explains: (moment: Moment, differences: Difference[]) => boolean;
}

export interface Outcome {
  run: Run<Start>;
  differences: Difference[];
  /** The reason of the correction that ended the run. */
  corrected?: string;
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function compare(release, workingTree, at: string, found: Difference[]): Difference[] {
  if (Object.is(release, workingTree)) return found;
  if (release instanceof Error && workingTree instanceof Error)
    return compare(`${release}`, `${workingTree}`, at, found);
  const isComparable =
    isObject(release) &&
    isObject(workingTree) &&
    Object.getPrototypeOf(release) === Object.getPrototypeOf(workingTree) &&
    (!Array.isArray(release) || release.length === (workingTree as []).length);
  if (!isComparable) found.push({ at, release, workingTree });
  else
    for (const key in { ...release, ...workingTree })
      compare(release[key], workingTree[key], at ? `${at}.${key}` : key, found);
  return found;
}

const REOPEN = { openSnapshot: openSnapshots, openDraft: openDrafts };

/** Plays the steps that `next` gives, until it gives none. It sees the release's form. */
export async function play(
  libraries: Libraries,
  { blueprint, start }: Omit<Run<Start>, 'steps'>,
  next: (side: Side, taken: Step[]) => Step | undefined,
): Promise<Outcome> {
  const outcome: Outcome = { run: { blueprint, start, steps: [] }, differences: [] };
  const { run } = outcome;
  const { additions, corrections } = changesSince(libraries[0].release);
  const sides: Side[] = [];
  let moment: Moment;
  let steps: Step[] = [];

  function agree(release: object, workingTree: object) {
    const found = compare(release, workingTree, '', []).filter(
      (one) => !additions.some(({ covers }) => covers(one, moment)),
    );
    outcome.corrected = found.length ? corrections.find(({ explains }) => explains(moment, found))?.reason : undefined;
    outcome.differences = outcome.corrected ? [] : found;
    return !found.length;
  }
  function formsAgree() {
    const [release, workingTree] = sides.map((side) => side.observe()) as [Observation, Observation];
    moment = {
      run,
      steps,
      previous: moment?.release ?? release,
      release,
      workingTree,
      workingTreeBefore: moment?.workingTree ?? workingTree,
    };
    return agree(release, workingTree);
  }
  async function agreeAtRest() {
    await promisesSettled();
    const agreed = formsAgree();
    steps = [];
    return agreed;
  }
  const replaysAgree = () => !start.recorded || agree(...(replayTraces(sides) as [object, object]));

  try {
    for (const library of libraries) sides.push(new Side(library, blueprint, structuredClone(start)));
    if (!formsAgree() || !(await agreeAtRest())) return outcome;
    for (let step; (step = next(sides[0]!, run.steps));) {
      const reopen = REOPEN[step.do];
      if (reopen && !replaysAgree()) return outcome;
      run.steps.push(step);
      steps.push(step);
      if (reopen) reopen(sides, step.args[0].swap);
      else for (const side of sides) perform(side, step, run.steps.length);
      if (!formsAgree() || (!step.hurry && !(await agreeAtRest()))) return outcome;
    }
    if (await agreeAtRest()) replaysAgree();
  } catch (error) {
    outcome.differences = [{ at: 'exception', release: undefined, workingTree: error.stack }];
  } finally {
    for (const { form } of sides) form.stop();
  }
  return outcome;
}

/** Plays a run again. Steps about a field that is not there are left out. */
export function playAgain(libraries: Libraries, run: Run<Start>): Promise<Outcome> {
  const left = [...run.steps];
  return play(libraries, run, (side) => {
    const parts = side.parts();
    while (left[0]?.path !== undefined && !parts.has(left[0].path)) left.shift();
    return left.shift();
  });
}
