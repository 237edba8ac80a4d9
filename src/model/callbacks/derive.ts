// Computed values and activity. Both change what others read, so each is brought up to date just before it is read.
import { isWithin } from '../../definition/path.js';
import { mistake } from '../../definition/mistake.js';
import type { Task } from '../../definition/shape.js';
import { build } from '../tree/build.js';
import { invokeCallback, failure, mistakeIn, track } from './call.js';
import { differs } from '../tree/compare.js';
import { keepRun, readerIndex, runOf, spread, type FindReaders } from '../transaction/dependencies.js';
import type { Node, Run } from '../tree/node.js';
import { nodeAt, placeWithId, placesOf, walk, type Place } from '../tree/place.js';
import {
  begin,
  current,
  jobOf,
  markStale,
  seal,
  touch,
  update,
  type Job,
  type Transaction,
} from '../transaction/transaction.js';
import { unwrap } from '../tree/view.js';
import { noteChange, rerun, write } from '../transaction/write.js';

interface Round {
  readonly tx: Transaction;
  readonly readersOf: FindReaders;
  /** The jobs that are stale, or read what a stale one may change. */
  readonly suspects: Map<string, Job>;
  readonly stack: Job[];
  readonly done: Set<string>;
  /** For each job in a cycle, the words that name it. */
  readonly cycles: Map<string, string>;
}

const derives = ({ kind }: Task): boolean => kind === 'compute' || kind === 'active';

/** Settles all that decides what `job` reads at a place, from the root down. */
function prepare(round: Round, job: Job, place: Place): void {
  if (place.parent) prepare(round, job, place.parent);
  for (const task of place.shape.tasks) {
    const matters = task.kind === 'compute' || (task.kind === 'active' && !isWithin(job.place.id, place.id));
    if (matters && !round.cycles.has(job.id)) pull(round, jobOf(task, place));
  }
}

function markCycle({ cycles }: Round, members: readonly Job[]): void {
  // It starts at the same member wherever it was entered.
  const first = members.indexOf(members.reduce((a, b) => (b.task.index < a.task.index ? b : a)));
  const patterns = [...members.slice(first), ...members.slice(0, first)].map(({ place }) => place.shape.pattern);
  const names = [...new Set(patterns), patterns[0]].join(' → ');
  for (const { id } of members) cycles.set(id, names);
}

function switchField(tx: Transaction, place: Place): void {
  const node = current(tx, place);
  const off = place.shape.tasks.some((task) => task.kind === 'active' && node.runs[task.position]?.result === false);
  if (off === node.off) return;
  update(tx, place, { off });
  walk(node, place, (inner) => {
    touch(tx, inner);
    rerun(tx, inner, (task) => !derives(task));
    if (!inner.shape.fields) noteChange(tx, inner);
  });
}

function run(round: Round, job: Job): void {
  const { tx, cycles } = round;
  const { task, place } = job;
  const computes = task.kind === 'compute';
  function toNode(value: unknown): Node {
    const { shape } = place;
    const node = build({ counter: tx.context, as: 'compute' }, shape, value ?? null, { peer: current(tx, place) });
    // Rows that come back with a version get the keys that they had there.
    const saved = tx.cause === 'restore' && !shape.spec.admit && !node.mistyped && nodeAt(tx.donor!, place);
    return saved && !differs(shape, node, saved) ? saved : node;
  }
  const reader = track(tx, job, (read) => {
    prepare(round, job, read);
    if (cycles.has(job.id)) throw mistakeIn(tx.context.tree, job, 'it depends on itself.');
  });
  const caughtEarly = cycles.has(job.id);
  let result: unknown, target: Node | undefined, findings: Run['findings'];
  try {
    if (!caughtEarly) result = unwrap(invokeCallback(tx.env, tx.context, job, reader));
    if (computes) target = toNode(result);
    if (target?.mistyped) throw mistakeIn(tx.context.tree, job, `.compute() gave no ${place.shape.spec.kind} value.`);
  } catch (error) {
    if (!cycles.has(job.id)) findings = failure(tx, job, error);
  }
  const reads = caughtEarly ? runOf(tx, job)!.reads : reader.close();
  if (cycles.has(job.id)) {
    const message = `These fields depend on each other in a cycle: ${cycles.get(job.id)}.`;
    const error = mistake(place.shape.form, place.shape.pattern, `${message} Let one of them stand alone.`);
    findings = failure(tx, job, error, { code: 'exception', message });
  }
  // A field whose callback failed is blank, or active, so that its issue is seen.
  keepRun(tx, job, { reads, findings, result: computes ? undefined : !!(findings ?? result) });
  if (computes) write(tx, place, findings ? toNode(null) : target!, true);
  else switchField(tx, place);
  spread(tx, round.readersOf);
}

function pull(round: Round, job: Job): void {
  const { tx, suspects, stack, done, cycles } = round;
  if (done.has(job.id) || !(suspects.has(job.id) || tx.stale.has(job.id))) return;
  const entered = stack.findIndex(({ id }) => id === job.id);
  if (entered >= 0) return markCycle(round, stack.slice(entered));
  stack.push(job);
  try {
    // A computed list around the field may be about to drop its row.
    if (job.place.parent) prepare(round, job, job.place.parent);
    const last = runOf(tx, job);
    const mustRun = () => tx.stale.has(job.id) || cycles.has(job.id) || !!last?.findings;
    // In the order of reading, and no further than the first that changed: the rest may not be read again.
    for (const id of last?.reads ?? []) if (!mustRun()) prepare(round, job, placeWithId(tx.env.root, id)!);
    if (mustRun() && nodeAt(tx.context.tree, job.place)) run(round, job);
    done.add(job.id);
  } finally {
    stack.pop();
  }
}

const staleDerivations = (tx: Transaction): Job[] => [...tx.stale.values()].filter(({ task }) => derives(task));

/** Brings computed values and activity up to date, and marks as stale whatever else read something that changed. */
export function derive(tx: Transaction): void {
  const readersOf = readerIndex(tx);
  spread(tx, readersOf);
  let jobs = staleDerivations(tx);
  if (!jobs.length) return;

  const suspects = new Map(jobs.map((job) => [job.id, job]));
  for (const { place } of suspects.values()) {
    const node = nodeAt(tx.context.tree, place);
    if (!node) continue;
    walk(node, place, (inner) => {
      for (const reader of readersOf(inner)) if (derives(reader.task)) suspects.set(reader.id, reader);
    });
  }
  const round: Round = { tx, readersOf, suspects, stack: [], done: new Set(), cycles: new Map() };
  // A computed list can bring rows with conditions of their own.
  for (jobs = [...suspects.values()]; jobs.length; jobs = staleDerivations(tx)) {
    for (const job of jobs) pull(round, job);
    for (const id of round.done) tx.stale.delete(id);
  }
}

/** Another version of the tree, with its computed values worked out. */
export function withComputed(tx: Transaction, tree: Node): Node {
  if (!tx.env.tasks.some(({ kind }) => kind === 'compute')) return tree;
  const aside = begin({ ...tx.context, tree }, tx.env);
  for (const task of tx.env.tasks.filter(derives)) {
    for (const place of placesOf(tree, tx.env.root, task.shape)) markStale(aside, jobOf(task, place));
  }
  derive(aside);
  tx.context.nextKey = aside.context.nextKey;
  return seal(aside);
}
