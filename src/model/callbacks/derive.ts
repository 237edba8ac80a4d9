// The order of computed values and activity. Both change what others read, so each runs just before it is read.
import { mistake } from '../../definition/mistake.js';
import { isWithin } from '../../definition/path.js';
import { tasksOf, type Task } from '../../definition/shape.js';
import { NO_CAUSE, type Cause } from '../transaction/cause.js';
import { seal } from '../transaction/copy-on-write.js';
import { markReadersStale, readerIndex, runOf, type FindReaders } from '../transaction/dependencies.js';
import { begin, jobOf, markStale, mistakeAt, type Job, type Transaction } from '../transaction/transaction.js';
import type { Node, Run } from '../tree/node.js';
import { nodeAt, placesOf, placeWithId, walk, type Place } from '../tree/place.js';
import { invokeCallback, track } from './call.js';
import { reportException } from './findings.js';
import { runnerOf } from './runners/index.js';

interface Round {
  readonly tx: Transaction;
  readonly cause: Cause;
  readonly readersOf: FindReaders;
  /** The jobs that are stale, or read what a stale one may change. */
  readonly candidates: Map<string, Job>;
  /** The jobs that are being brought up to date, each for the sake of the one before it. */
  readonly stack: Job[];
  readonly done: Set<string>;
  /** For each job in a cycle, the words that name it. */
  readonly cycles: Map<string, string>;
}

const isDerived = ({ traits }: Task): boolean => traits.stage === 'derive';

/** Brings up to date all that decides what `job` reads at a place, from the root down. */
function prepareRead(round: Round, job: Job, place: Place): void {
  if (place.parent) prepareRead(round, job, place.parent);
  for (const task of place.shape.tasks) {
    // An inactive field is visible from within, so its condition makes no difference there.
    const matters = isDerived(task) && (task.kind === 'compute' || !isWithin(job.place.id, place.id));
    if (matters && !round.cycles.has(job.id)) updateJob(round, jobOf(task, place));
  }
}

function markCycle({ cycles }: Round, members: readonly Job[]): void {
  // It starts at the same member wherever it was entered.
  const first = members.indexOf(members.reduce((a, b) => (b.task.index < a.task.index ? b : a)));
  const patterns = [...members.slice(first), ...members.slice(0, first)].map(({ place }) => place.shape.pattern);
  const names = [...new Set(patterns), patterns[0]].join(' → ');
  for (const { id } of members) cycles.set(id, names);
}

function reportCycle({ tx, cycles }: Round, job: Job): Pick<Run, 'findings'> {
  const { form, pattern } = job.place.shape;
  const message = `These fields depend on each other in a cycle: ${cycles.get(job.id)}.`;
  const error = mistake(form, pattern, `${message} Let one of them stand alone.`);
  return reportException(tx, job, error, { code: 'exception', message });
}

/** Calls a job's callback, and brings each field up to date as it is read. */
function callJob(round: Round, job: Job): Run {
  const { tx, cause, cycles } = round;
  const reader = track(tx, job, (read) => {
    prepareRead(round, job, read);
    if (cycles.has(job.id)) throw mistakeAt(tx, job.place, 'it depends on itself.');
  });
  let found: Partial<Run> | undefined;
  try {
    found = runnerOf(job.task).interpret(tx, job, invokeCallback(tx.env, tx.context, job, reader), cause);
  } catch (error) {
    if (!cycles.has(job.id)) found = reportException(tx, job, error);
  }
  return { reads: reader.close(), ...found };
}

function runJob(round: Round, job: Job): void {
  const { tx, cause, cycles } = round;
  const run = cycles.has(job.id) ? runOf(tx, job)! : callJob(round, job);
  runnerOf(job.task).keep(tx, job, cycles.has(job.id) ? { reads: run.reads, ...reportCycle(round, job) } : run, cause);
  markReadersStale(tx, round.readersOf);
}

/** Runs a job if it is stale, or turns out to be once what it read is up to date. */
function updateJob(round: Round, job: Job): void {
  const { tx, candidates, stack, done, cycles } = round;
  if (done.has(job.id) || !(candidates.has(job.id) || tx.stale.has(job.id))) return;
  const entered = stack.findIndex(({ id }) => id === job.id);
  if (entered >= 0) return markCycle(round, stack.slice(entered));
  stack.push(job);
  try {
    // A computed list around the field may be about to drop its row.
    if (job.place.parent) prepareRead(round, job, job.place.parent);
    const last = runOf(tx, job);
    const mustRun = () => tx.stale.has(job.id) || cycles.has(job.id) || !!last?.findings;
    // In the order of reading, and no further than the first that changed: the rest may not be read again.
    for (const id of last?.reads ?? []) if (!mustRun()) prepareRead(round, job, placeWithId(tx.env.root, id)!);
    if (mustRun() && nodeAt(tx.context.tree, job.place)) runJob(round, job);
    done.add(job.id);
  } finally {
    stack.pop();
  }
}

const staleJobs = (tx: Transaction): Job[] => [...tx.stale.values()].filter(({ task }) => isDerived(task));

/** Brings computed values and activity up to date, and marks as stale whatever else read something that changed. */
export function derive(tx: Transaction, cause: Cause): void {
  const readersOf = readerIndex(tx);
  markReadersStale(tx, readersOf);
  let jobs = staleJobs(tx);
  if (!jobs.length) return;

  const candidates = new Map(jobs.map((job) => [job.id, job]));
  for (const { place } of candidates.values()) {
    const node = nodeAt(tx.context.tree, place);
    if (!node) continue;
    walk(node, place, (inner) => {
      for (const reader of readersOf(inner)) if (isDerived(reader.task)) candidates.set(reader.id, reader);
    });
  }
  const round: Round = { tx, cause, readersOf, candidates, stack: [], done: new Set(), cycles: new Map() };
  // A computed list can bring rows with conditions of their own.
  for (jobs = [...candidates.values()]; jobs.length; jobs = staleJobs(tx)) {
    for (const job of jobs) updateJob(round, job);
    for (const id of round.done) tx.stale.delete(id);
  }
}

/** Another version of the tree, with its computed values worked out. */
export function withComputed(tx: Transaction, tree: Node): Node {
  const { env } = tx;
  if (!tasksOf(env, 'compute').length) return tree;
  const aside = begin({ ...tx.context, tree }, env);
  for (const task of env.tasks.filter(isDerived)) {
    for (const place of placesOf(tree, env.root, task.shape)) markStale(aside, jobOf(task, place));
  }
  derive(aside, NO_CAUSE);
  tx.context.nextKey = aside.context.nextKey;
  return seal(aside);
}
