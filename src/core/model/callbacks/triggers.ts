// What actions call to have async rules start.
import { tasksOf, type Task } from '../../definition/shape.js';
import { isBlank } from '../../definition/spec.js';
import { keepRun, runOf } from '../transaction/dependencies.js';
import { jobOf, markStale, queueIssueUpdate, type Job, type Transaction } from '../transaction/transaction.js';
import { isDirty } from '../tree/compare.js';
import type { Context, Environment } from '../tree/context.js';
import { isActive, nodeAt, placesOf, type Place } from '../tree/place.js';
import { advance } from './check-life.js';

/** What triggers an async rule. */
export const triggerOf = ({ options }: Task) => options?.on ?? 'change';

/** Triggers an async rule, unless it has an answer or is under way. A request skips its debounce. */
export function trigger(tx: Transaction, job: Job, happening: 'blurred' | 'requested'): void {
  tx.triggers.set(job.id, happening);
  queueIssueUpdate(tx, job.place);
}

/** Triggers those of a field's async rules that wait for one thing. */
export function triggerOn(tx: Transaction, place: Place, on: 'blur' | 'change'): void {
  for (const task of tasksOf(place.shape, 'async'))
    if (triggerOf(task) === on) trigger(tx, jobOf(task, place), 'blurred');
}

/** The async rules in a scope that have no answer for a changed value. */
export function unansweredChecks(context: Context, env: Environment, scope: Place): Job[] {
  const { tree } = context;
  const isUnanswered = ({ task, place }: Job) => {
    const { runs, value } = nodeAt(tree, place)!;
    const run = runs[task.position];
    const hasNoAnswer = !run || (run.status === 'unavailable' && task.options?.unavailable !== 'warning');
    return hasNoAnswer && !isBlank(place.shape.spec, value) && isActive(tree, place) && isDirty(context, place);
  };
  return tasksOf(env, 'async')
    .flatMap((task) => placesOf(tree, scope, task.shape).map((place) => jobOf(task, place)))
    .filter(isUnanswered);
}

/** Re-evaluates the `onlyIfDirty` rules, after other values were committed. */
export function reviewOnlyIfDirty(tx: Transaction): void {
  for (const { options, shape } of tx.env.tasks) {
    if (!options?.onlyIfDirty) continue;
    for (const place of placesOf(tx.context.tree, tx.env.root, shape)) queueIssueUpdate(tx, place);
  }
}

/** Starts a check again, whatever has become of it. A schema or options start by running. */
export function restartCheck(tx: Transaction, job: Job): void {
  if (job.task.traits.stage === 'async') keepRun(tx, job, advance(runOf(tx, job), 'triggered'));
  else markStale(tx, job);
}
