// Async rules. This finds what has happened to one, and check-life.ts says what follows.
import { isWithin } from '../../../definition/path.js';
import { isBlank } from '../../../definition/spec.js';
import type { Cause } from '../../transaction/cause.js';
import { keepRun } from '../../transaction/dependencies.js';
import { currentNode, type Job, type Transaction } from '../../transaction/transaction.js';
import { differs, isDirty } from '../../tree/compare.js';
import { isPending, SYNC_ERROR, type Node, type Run } from '../../tree/node.js';
import { isActive, nodeAt, type Place } from '../../tree/place.js';
import { isAnswerFresh, restoredAnswer, savedRun } from '../answers.js';
import { advance, startCheck } from '../check-life.js';
import { triggerOf } from '../triggers.js';
import { ruleRunner } from './rule.js';
import type { Runner } from './runner.js';

/** What is left of a check after a change to its value or to something that it read. */
function afterChange(tx: Transaction, job: Job, run: Run | undefined, cause: Cause, blocked: boolean): Run | undefined {
  const { place, task } = job;
  const differsFrom = (tree: Node) => {
    const other = nodeAt(tree, place);
    return !other || differs(place.shape, currentNode(tx, place), other);
  };
  if (cause.restoredTree && !differsFrom(cause.restoredTree)) {
    const [restored, saved] = [restoredAnswer(tx, job, cause), savedRun(cause, job)];
    if (restored || !saved) return restored;
    // It was waiting for a sync error to go, and that error is back.
    if (blocked && saved.status === 'due') return saved;
    // It was under way when the tree was saved, and its answer has not come since.
    if (isPending(saved) && !(saved.ticket === run?.ticket && isAnswerFresh(tx, job, run)))
      return advance(run, 'triggered');
  }
  if (isAnswerFresh(tx, job, run)) return run;
  const isWanted = differsFrom(tx.before.tree) ? cause.reason !== 'load' : run;
  return advance(run, isWanted && triggerOf(task) === 'change' ? 'triggered' : 'outdated');
}

/** Whether a `validate` or a submit waits for the verdict on a field. */
function isAwaited({ context: { validations, request, revision } }: Transaction, place: Place): boolean {
  if (request && !request.sent && request.revision === revision) return true;
  return validations.some(({ ids }) => ids.some((id) => isWithin(place.id, id)));
}

/** Starts, stops or drops an async rule. It runs for each field that is outdated, on a sealed tree. */
export const asyncRuleRunner: Runner = {
  run(tx, job, cause) {
    const { task, place } = job;
    const { context } = tx;
    const node = currentNode(tx, place);
    const triggered = tx.triggers.get(job.id);
    const awaited = !cause.startsOver && isAwaited(tx, place);
    const blocked = !!(node.flags & SYNC_ERROR) || !isActive(context.tree, place);
    // Only `on: 'change'` is remembered until the field is free. Any other trigger would just drop an `unavailable`.
    const isPassedOver = blocked && triggerOf(task) !== 'change';

    let run = node.runs[task.position];
    if (tx.stale.has(job.id)) run = afterChange(tx, job, run, cause, blocked);
    run = advance(run, !isPassedOver && triggered);
    run = advance(run, awaited && 'awaited');
    run = advance(run, !!run && task.options?.onlyIfDirty && !isDirty(context, place) && 'clean');
    run = advance(run, blocked && 'blocked');
    run = advance(run, (isBlank(place.shape.spec, node.value) || isPassedOver) && 'needless');
    if (run?.status === 'due' && !blocked) {
      run = startCheck(tx, job, awaited || triggered === 'requested' ? 0 : (task.options?.debounce ?? 0));
    }
    keepRun(tx, job, run);
  },
  interpret: ruleRunner.interpret,
  keep: keepRun,
};
