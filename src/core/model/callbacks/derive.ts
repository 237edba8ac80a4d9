// The order of computed values and activity. Both change what others read, so each runs just before it is read.
import { mistake } from '../../definition/mistake.js';
import { isWithin } from '../../definition/path.js';
import { tasksOf, type Task } from '../../definition/shape.js';
import { NO_CAUSE, type Cause } from '../transaction/cause.js';
import { seal } from '../transaction/copy-on-write.js';
import { keepRun, markReadersStale, readerIndex, runOf, type FindReaders } from '../transaction/dependencies.js';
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
  /** The position of each job in the stack. */
  readonly positions: Map<string, number>;
  /** How many jobs at the bottom of the stack were put aside, and so take no room on the runtime's own. */
  putAside: number;
  /** The calls under way are being given up, to be made again once the top of the stack is done. */
  unwinding: boolean;
  readonly done: Set<string>;
  /** For each job in a cycle, the words that name it. */
  readonly cycles: Map<string, string>;
}

/** How many callbacks may be under way inside each other. A longer chain is worked off from its far end. */
const MOST_NESTED = 40;

const isDerived = ({ traits }: Task): boolean => traits.stage === 'derive';

/** Brings up to date all that decides what `job` reads at a place, from the root down. */
function prepareRead(round: Round, job: Job, place: Place): void {
  if (!place.shape.derived) return;
  if (place.parent) prepareRead(round, job, place.parent);
  for (const task of place.shape.tasks) {
    // An inactive field is visible from within, so its condition makes no difference there.
    const matters = isDerived(task) && (task.kind === 'compute' || !isWithin(job.place.id, place.id));
    if (matters && !round.cycles.has(job.id)) enterJob(round, jobOf(task, place));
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
  const error = mistake(form, pattern, 'cycle', message);
  return reportException(tx, job, error, { code: 'exception', message });
}

/** Calls a job's callback, and brings each field up to date as it is read. */
function callJob(round: Round, job: Job): Run {
  const { tx, cause, cycles } = round;
  const reader = track(tx, job, (read) => {
    prepareRead(round, job, read);
    if (cycles.has(job.id)) throw mistakeAt(tx, job.place, 'depends on itself');
  });
  let found: Partial<Run> | undefined;
  try {
    found = runnerOf(job.task).interpret(tx, job, invokeCallback(tx.env, tx.context, job, reader), cause);
  } catch (error) {
    if (!cycles.has(job.id) && !round.unwinding) found = reportException(tx, job, error);
  }
  const run = { reads: reader.close(), ...found };
  if (!round.unwinding) return run;
  // Also if the callback has caught the exception. Should the job turn out to be in a cycle, these reads are all it has.
  keepRun(tx, job, { ...runOf(tx, job), reads: run.reads });
  markStale(tx, job);
  throw round;
}

function runJob(round: Round, job: Job): void {
  const { tx, cause, cycles } = round;
  const run = cycles.has(job.id) ? runOf(tx, job)! : callJob(round, job);
  runnerOf(job.task).keep(tx, job, cycles.has(job.id) ? { reads: run.reads, ...reportCycle(round, job) } : run, cause);
  markReadersStale(tx, round.readersOf);
}

/** Runs the job at the top of the stack if it is stale, or turns out to be once what it read is up to date. */
function updateTop(round: Round): void {
  const { tx, stack, done, cycles } = round;
  const job = stack.at(-1)!;
  // A computed list around the field may be about to drop its row.
  if (job.place.parent) prepareRead(round, job, job.place.parent);
  const last = runOf(tx, job);
  const mustRun = () => tx.stale.has(job.id) || cycles.has(job.id) || !!last?.findings;
  // In the order of reading, and no further than the first that changed: the rest may not be read again.
  for (const id of last?.reads ?? []) {
    if (mustRun()) break;
    prepareRead(round, job, placeWithId(tx.env.root, id)!);
  }
  if (mustRun() && nodeAt(tx.context.tree, job.place)) runJob(round, job);
  done.add(job.id);
  round.positions.delete(stack.pop()!.id);
}

/** Brings a job up to date for the sake of those on the stack. It throws the round itself to unwind their calls. */
function enterJob(round: Round, job: Job): void {
  const { tx, candidates, stack, positions, done } = round;
  if (round.unwinding) throw round;
  if (done.has(job.id) || !(candidates.has(job.id) || tx.stale.has(job.id))) return;
  if (positions.has(job.id)) return markCycle(round, stack.slice(positions.get(job.id)));
  positions.set(job.id, stack.push(job) - 1);
  round.unwinding = stack.length - round.putAside > MOST_NESTED;
  if (round.unwinding) throw round;
  updateTop(round);
}

/** Brings a job up to date, however long the chain of those that it needs. */
function updateChain(round: Round, job: Job): void {
  const { stack } = round;
  let next = () => enterJob(round, job);
  do {
    Object.assign(round, { putAside: stack.length, unwinding: false });
    try {
      next();
    } catch (error) {
      if (error !== round) throw error;
    }
    next = () => updateTop(round);
  } while (stack.length);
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
  const round: Round = {
    tx,
    cause,
    readersOf,
    candidates,
    stack: [],
    positions: new Map(),
    putAside: 0,
    unwinding: false,
    done: new Set(),
    cycles: new Map(),
  };
  // A computed list can bring rows with conditions of their own.
  for (jobs = [...candidates.values()]; jobs.length; jobs = staleJobs(tx)) {
    for (const job of jobs) updateChain(round, job);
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
