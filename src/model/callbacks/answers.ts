// When the answer of a check still stands.
import { equal } from '../../definition/equal.js';
import { watchIds } from '../transaction/dependencies.js';
import type { Node, Run } from '../tree/node.js';
import { inputOf } from '../tree/output.js';
import { nodeAt, placeWithId, type Place } from '../tree/place.js';
import { current, type Call, type Job, type Transaction } from '../transaction/transaction.js';
import { seenValue, visibleNode } from '../tree/view.js';

/** The value that an async rule or a schema is asked about. */
export const askedValue = (tree: Node, { task, place }: Job): unknown =>
  task.kind === 'schema'
    ? inputOf(place.shape, nodeAt(tree, place)!)
    : task.kind === 'async'
      ? seenValue(tree, place)
      : null;

/** The keys of every list in a field, since an answer points at rows by their keys. */
const rowsIn = (node: Node): string[] => [...node.keys, ...node.children.flatMap(rowsIn)];

/** All that a check's answer rests on, as it is now. */
export function see(tx: Transaction, job: Job, reads: readonly string[]): unknown {
  const { tree } = tx.context;
  const seeRead = (place: Place | undefined) =>
    place?.shape.item ? (visibleNode(tree, place, job.place)?.keys ?? []) : place && seenValue(tree, place, job.place);
  return [
    tx.context.serviceChanges,
    askedValue(tree, job),
    rowsIn(current(tx, job.place)),
    ...reads.map((id) => seeRead(placeWithId(tx.env.root, id))),
  ];
}

/** Whether a check has ended, and would be asked the same again. */
export const stands = (tx: Transaction, job: Job, run: Run | undefined): boolean =>
  run?.seen !== undefined && equal(run.seen, see(tx, job, run.reads));

/** What a job gave in the version that is being restored. */
export const donorRun = (tx: Transaction, { task, place }: Job): Run | undefined =>
  tx.donor && nodeAt(tx.donor, place)?.runs[task.position];

/** The check of the version that is being restored, if it can be taken over. */
export function recall(tx: Transaction, job: Job): Run | undefined {
  const run = donorRun(tx, job);
  if (!run?.status || !(tx.cause === 'revive' || stands(tx, job, run))) return undefined;
  watchIds(tx, job, run.reads);
  return run;
}

/** Has the chart spawn a check, and gives the run that waits for it. */
export function startCheck(tx: Transaction, job: Job, debounce: number, call?: Call): Run {
  const ticket = tx.context.nextTicket++;
  tx.starts.push({ ticket, job, debounce, call });
  return { reads: [], status: debounce > 0 ? 'debouncing' : 'running', ticket };
}
