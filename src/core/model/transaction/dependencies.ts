// Who read what. Each run lists its exact reads; the watchers say which runs are worth a look, so that a change in one
// row does not search the others.
import { isWithin } from '../../definition/path.js';
import { equal, sameItems } from '../../definition/equal.js';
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
export function keepRun(tx: Transaction, job: Job, run: Run | undefined): void {
  const { runs } = currentNode(tx, job.place);
  const old = runs[job.task.position];
  if (old === run) return;
  if (
    old &&
    run &&
    !old.status &&
    !run.status &&
    sameItems(old.reads, run.reads) &&
    equal(old, { ...run, reads: old.reads })
  )
    return;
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

/** Finds a task's readers within a scope, by the runs as they are now. */
function readersWithin(tx: Transaction, task: Task, scope: Place): (id: string) => readonly Job[] {
  const jobs = placesOf(tx.context.tree, scope, task.shape).map((place) => jobOf(task, place));
  const reads = jobs.map((job) => runOf(tx, job)?.reads ?? NONE);
  let searches = 0;
  let index: Map<string, Job[]> | undefined;
  return (id) => {
    // A keystroke asks once, and an index pays only when many fields have changed.
    if (searches++ < 4) return jobs.filter((_, at) => reads[at]!.includes(id));
    if (!index) {
      index = new Map();
      for (const [at, job] of jobs.entries()) {
        for (const read of reads[at]!) if (!index.get(read)?.push(job)) index.set(read, [job]);
      }
    }
    return index.get(id) ?? NONE;
  };
}

/** Finds readers by the runs as they are when first asked. */
export function readerIndex(tx: Transaction): FindReaders {
  let finders: Map<string, ReturnType<typeof readersWithin>> | undefined;
  function readersFor({ task, depth }: Watcher, place: Place): readonly Job[] {
    const scope = placeAtDepth(place, depth);
    const key = task + scope.id;
    if (!(finders ??= new Map()).has(key)) finders.set(key, readersWithin(tx, tx.env.tasks[task]!, scope));
    return finders.get(key)!(place.id);
  }
  return (place) => tx.context.watchers[place.shape.index]?.flatMap((watcher) => readersFor(watcher, place)) ?? NONE;
}

/** Marks as stale the readers of all that has changed. */
export function markReadersStale(tx: Transaction, readersOf: FindReaders): void {
  const { changed } = tx;
  tx.changed = [];
  for (const place of new Set(changed)) for (const job of readersOf(place)) markStale(tx, job);
}
