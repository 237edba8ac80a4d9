// Who read what. Each run lists its exact reads; the watchers say which runs are worth a look, so that a change in one
// row does not search the others.
import { isWithin } from '../../definition/path.js';
import { equal } from '../../definition/equal.js';
import type { Task } from '../../definition/shape.js';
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
  const { context } = tx;
  const watchers = context.watchers[read.shape.index] ?? NONE;
  for (const known of watchers)
    if (known.task === task.index && isWithin(read.id, placeAtDepth(place, known.depth).id)) return;
  let common = place;
  while (!isWithin(read.id, common.id)) common = common.parent!;
  const { depth } = common.shape;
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
export function keepRun(tx: Transaction, job: Job, run?: Run): void {
  const { runs } = currentNode(tx, job.place);
  const old = runs[job.task.position];
  if (old === run || (!run?.status && equal(old, run))) return;
  if (old?.ticket !== run?.ticket || !isPending(run)) stopCheck(tx, old);
  const next = job.place.shape.tasks.map((task) => (task === job.task ? run : runs[task.position]));
  updateNode(tx, job.place, { runs: next });
  for (const id of [...Object.keys(old?.findings ?? NONE), ...Object.keys(run?.findings ?? NONE)]) {
    const target = placeWithId(tx.env.root, id);
    if (target) queueIssueUpdate(tx, target);
  }
}

/** Gives the jobs whose last run read a leaf or a list. */
export type FindReaders = (place: Place) => readonly Job[];

/** A task's readers within a scope, by the id of what they have read. */
function readersWithin(tx: Transaction, task: Task, scope: Place): Map<string, Job[]> {
  const readers = new Map<string, Job[]>();
  for (const place of placesOf(tx.context.tree, scope, task.shape)) {
    const job = jobOf(task, place);
    for (const id of runOf(tx, job)?.reads ?? NONE) if (!readers.get(id)?.push(job)) readers.set(id, [job]);
  }
  return readers;
}

/** Finds readers by the runs as they are when first asked. */
export function readerIndex(tx: Transaction): FindReaders {
  const finders = new Map<string, Map<string, Job[]>>();
  function readersFor({ task, depth }: Watcher, place: Place): readonly Job[] {
    const scope = placeAtDepth(place, depth);
    const key = task + scope.id;
    if (!finders.has(key)) finders.set(key, readersWithin(tx, tx.env.tasks[task]!, scope));
    return finders.get(key)!.get(place.id) ?? NONE;
  }
  return (place) => tx.context.watchers[place.shape.index]?.flatMap((watcher) => readersFor(watcher, place)) ?? NONE;
}

/** Marks as stale the readers of all that has changed. */
export function markReadersStale(tx: Transaction, readersOf: FindReaders): void {
  const { changed } = tx;
  tx.changed = [];
  for (const place of new Set(changed)) for (const job of readersOf(place)) markStale(tx, job);
}
