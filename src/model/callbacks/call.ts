// Calling a definition's callback, and keeping what it read and found.
import { mistake } from '../../definition/mistake.js';
import { SUBJECT, type Issue, type Problem } from '../../definition/rule.js';
import { isThenable } from '../../definition/standard-schema.js';
import type { Context, Environment } from '../tree/context.js';
import { watch } from '../transaction/dependencies.js';
import { NONE, type Finding, type Node, type Run } from '../tree/node.js';
import { followPath, isActive, nodeAt, pathOf, placeAtDepth, type Place } from '../tree/place.js';
import type { Job, Transaction } from '../transaction/transaction.js';
import { exceptionProblem, subjectAt, toFinding } from '../tree/verdict.js';
import { read, READER, type Reader } from '../tree/view.js';

const FIND_PATH = Symbol();

// One getter for all calls. An object with a getter of its own costs more than most rules do.
const PATH = {
  enumerable: true,
  get(this: { [FIND_PATH]: () => string }) {
    return this[FIND_PATH]();
  },
};

/** Calls a job's callback. `extras` join its context; a rule or a schema gets `value` before that. */
export function invokeCallback(
  env: Environment,
  context: Context,
  job: Job,
  reader: Reader,
  extras?: object,
  value?: unknown,
) {
  const { task, place } = job;
  function findPath(): string {
    // A sync callback that looked at its position runs again when it moves. A check goes with its row.
    if (task.kind !== 'async') for (let at = place; at.parent; at = at.parent) if (at.key) reader.note(at.parent);
    return pathOf(nodeAt(reader.tree(), place) ? reader.tree() : context.tree, place);
  }
  const given = {
    values: read(reader, placeAtDepth(place, task.scope.depth)),
    parent: place.parent && read(reader, place.parent),
    services: env.services,
    [FIND_PATH]: findPath,
    [SUBJECT]: subjectAt(env, context, place),
    [READER]: reader,
  };
  Object.assign(Object.defineProperty(given, 'path', PATH), extras);
  const callback = task.callback as (...args: unknown[]) => unknown;
  const judgesValue = task.kind === 'rule' || task.kind === 'schema' || task.kind === 'async';
  const result = judgesValue ? callback(value, given) : callback(given);
  if (!isThenable(result) || task.kind === 'async' || task.kind === 'schema' || task.kind === 'options') return result;
  result.then(undefined, () => {});
  const advice = task.kind === 'rule' ? 'Add it with .asyncRule().' : 'It must answer at once.';
  throw mistakeIn(reader.tree(), job, `a callback gave a promise. ${advice}`);
}

/** A reader for a job in a transaction. */
export interface Tracker extends Reader {
  /** Ends the tracking, and gives the ids of what was read. */
  close(): readonly string[];
}

/** Tracks what a job reads. `prepare` is called before the first read of each leaf or list. */
export function track(tx: Transaction, job: Job, prepare?: (place: Place) => void): Tracker {
  let reads: Set<string> | undefined;
  let closed = false;
  return {
    place: job.place,
    tree: () => tx.context.tree,
    note(place) {
      if (closed || reads?.has(place.id)) return;
      (reads ??= new Set()).add(place.id);
      watch(tx, job, place);
      prepare?.(place);
    },
    close() {
      closed = true;
      return reads ? [...reads] : NONE;
    },
  };
}

/** A mistake in a job's callback. */
export const mistakeIn = (tree: Node, { place }: Job, advice: string): Error =>
  mistake(place.shape.form, pathOf(tree, place), advice);

const sourceOf = ({ task }: Job): Issue['source'] =>
  task.kind === 'schema' || task.kind === 'async' ? task.kind : 'rule';

/** Sorts problems by the field that each is about. One whose field does not exist goes to the nearest that does. */
export function assign(tx: Transaction, job: Job, problems: readonly Problem[], reader?: Reader): Run['findings'] {
  if (!problems.length) return undefined;
  const { tree } = tx.context;
  const findings: Record<string, Finding[]> = {};
  for (const problem of problems) {
    let { place } = followPath(tree, job.place, problem.path ?? '', job.task.kind === 'schema');
    // The path counts rows, so it means another field once they move.
    for (let at = place; problem.path && at !== job.place.parent; at = at.parent!) {
      if (at.shape.item) reader?.note(at);
      if (!at.parent) break;
    }
    // An inactive field hides its issues, but a schema that fails has no output, so it must block.
    while (job.task.kind === 'schema' && place !== job.place && !isActive(tree, place)) place = place.parent!;
    (findings[place.id] ??= []).push(toFinding(problem, sourceOf(job)));
  }
  return findings;
}

/** Reports a callback's exception, and gives the findings that stand for it. */
export function failure(tx: Transaction, job: Job, error: unknown, problem?: Problem): Run['findings'] {
  tx.faults.push(error);
  return assign(tx, job, [problem ?? exceptionProblem(subjectAt(tx.env, tx.context, job.place))]);
}
