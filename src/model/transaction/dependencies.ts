// Who read what. Each run lists its exact reads; the watchers say which runs are worth a look, so that a change in one
// row does not search the others.
import { isWithin } from '../../definition/path.js';
import { equal, sameItems } from '../../definition/equal.js';
import type { Watcher } from '../tree/context.js';
import { isPending, NONE, type Run } from '../tree/node.js';
import { nodeAt, placeAtDepth, placeWithId, placesOf, type Place } from '../tree/place.js';
import { updateNode } from './copy-on-write.js';
import {
  currentNode,
  jobOf,
  markStale,
  stopCheck,
  queueIssueUpdate,
  type Job,
  type Transaction,
} from './transaction.js';

/** Records that a job has read a leaf or a list. */
export function watch(tx: Transaction, { task, place }: Job, read: Place): void {
  let common = place;
  while (!isWithin(read.id, common.id)) common = common.parent!;
  const { depth } = common.shape;
  const { context } = tx;
  const watchers = context.watchers[read.shape.index] ?? NONE;
  if (watchers.some((watcher) => watcher.task === task.index && watcher.depth <= depth)) return;
  if (context.watchers === tx.before.watchers) context.watchers = context.watchers.slice();
  (context.watchers as (readonly Watcher[])[])[read.shape.index] = [
    ...watchers.filter((watcher) => watcher.task !== task.index),
    { task: task.index, depth },
  ];
}

/** Records reads that are known by their ids. */
export function watchIds(tx: Transaction, job: Job, ids: readonly string[]): void {
  for (const id of ids) {
    const place = placeWithId(tx.env.root, id);
    if (place) watch(tx, job, place);
  }
}

/** What a job last gave. */
export const runOf = (tx: Transaction, { task, place }: Job): Run | undefined =>
  nodeAt(tx.context.tree, place)?.runs[task.position];

/** Keeps what a job gave, and queues an update of the fields that it found issues with. */
export function keepRun(tx: Transaction, job: Job, run: Run | undefined): void {
  const { runs } = currentNode(tx, job.place);
  const old = runs[job.task.position];
  if (old === run) return;
  if (old && run && !old.status && !run.status && sameItems(old.reads, run.reads) && equal(old, run)) return;
  if (old?.ticket !== run?.ticket || !isPending(run)) stopCheck(tx, old);
  const next = job.place.shape.tasks.map((task) => (task === job.task ? run : runs[task.position]));
  updateNode(tx, job.place, { runs: next });
  for (const id of [...Object.keys(old?.findings ?? NONE), ...Object.keys(run?.findings ?? NONE)]) {
    const target = id === job.place.id ? job.place : placeWithId(tx.env.root, id);
    if (target) queueIssueUpdate(tx, target);
  }
}

/** Gives the jobs whose last run read a leaf or a list. */
export type FindReaders = (place: Place) => readonly Job[];

/** Finds readers by the runs as they are when first asked. However many fields changed, each run is read once. */
export function readerIndex(tx: Transaction): FindReaders {
  let groups: Map<string, Map<string, Job[]>> | undefined;
  function readersWithin(scope: Place, taskIndex: number) {
    let readers = (groups ??= new Map()).get(taskIndex + scope.id);
    if (readers) return readers;
    groups.set(taskIndex + scope.id, (readers = new Map<string, Job[]>()));
    const task = tx.env.tasks[taskIndex]!;
    for (const place of placesOf(tx.context.tree, scope, task.shape)) {
      const job = jobOf(task, place);
      for (const id of runOf(tx, job)?.reads ?? NONE) {
        if (readers.has(id)) readers.get(id)!.push(job);
        else readers.set(id, [job]);
      }
    }
    return readers;
  }
  return (place) =>
    tx.context.watchers[place.shape.index]?.flatMap(
      ({ task, depth }) => readersWithin(placeAtDepth(place, depth), task).get(place.id) ?? NONE,
    ) ?? NONE;
}

/** Marks as stale the readers of all that has changed. */
export function markReadersStale(tx: Transaction, readersOf: FindReaders): void {
  const { changed } = tx;
  tx.changed = [];
  for (const place of changed) for (const job of readersOf(place)) markStale(tx, job);
}
