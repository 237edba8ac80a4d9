// When the answer of a check is still fresh, and how one comes back with a saved tree.
import { equal } from '../../definition/equal.js';
import type { Parse } from '../../definition/rule.js';
import type { Cause } from '../transaction/cause.js';
import { watchIds } from '../transaction/dependencies.js';
import { currentNode, type Job, type Transaction } from '../transaction/transaction.js';
import type { Node, Run } from '../tree/node.js';
import { nodeAt, placeWithId, type Place } from '../tree/place.js';
import { visibleNode, visibleValue } from '../tree/view.js';
import { askedValue } from './call.js';

/** The keys of every list in a field, since an answer points at rows by their keys. */
const rowsIn = (node: Node): string[] => [...node.keys, ...node.children.flatMap(rowsIn)];

/** All that a check's answer depends on, as it is now. */
export function captureInputs(tx: Transaction, job: Job, reads: readonly string[]): unknown {
  const { tree } = tx.context;
  const capture = (place: Place | undefined) =>
    place?.shape.item
      ? (visibleNode(tree, place, job.place)?.keys ?? [])
      : place && visibleValue(tree, place, job.place);
  return [
    tx.context.serviceChanges,
    (job.task.callback as Parse).inputOf?.(askedValue(tree, job)) ?? askedValue(tree, job),
    rowsIn(currentNode(tx, job.place)),
    ...reads.map((id) => capture(placeWithId(tx.env.root, id))),
  ];
}

/** Whether a check has ended, and would be asked the same again. */
export const isAnswerFresh = (tx: Transaction, job: Job, run: Run | undefined): boolean =>
  !!run?.seen && equal(run.seen, captureInputs(tx, job, run.reads));

/** What a job gave in the tree that is being restored. */
export const savedRun = ({ restoredTree }: Cause, { task, place }: Job): Run | undefined =>
  restoredTree && nodeAt(restoredTree, place)?.runs[task.position];

/** The check of the tree that is being restored, if it can be taken over without asking again. */
export function restoredAnswer(tx: Transaction, job: Job, cause: Cause): Run | undefined {
  const run = savedRun(cause, job);
  if (!run?.status || !(cause.reason === 'reopen' || isAnswerFresh(tx, job, run))) return undefined;
  watchIds(tx, job, run.reads);
  return run;
}
