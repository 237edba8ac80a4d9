// When async rules start and stop, and what becomes of the answers of all checks.
import { isWithin } from '../../definition/path.js';
import type { Task } from '../../definition/shape.js';
import { isBlank } from '../../definition/spec.js';
import { donorRun, recall, see, stands, startCheck } from './answers.js';
import { failure } from './call.js';
import { differs, isDirty } from '../tree/compare.js';
import type { Context, Environment } from '../tree/context.js';
import { keepRun, runOf, watchIds } from '../transaction/dependencies.js';
import { conclude, interpret } from './judge.js';
import { isPending, NONE, SYNC_ERROR, type Node, type Run } from '../tree/node.js';
import { isActive, nodeAt, placeWithId, placesOf, type Place } from '../tree/place.js';
import { current, jobOf, markStale, touch, type Job, type Transaction } from '../transaction/transaction.js';
import { rerun } from '../transaction/write.js';

const DUE: Run = { reads: NONE, status: 'due' };

const triggerOf = ({ options }: Task) => options?.on ?? 'change';

/** Triggers an async rule, unless it has an answer or is under way. `now` skips its debounce. */
export function demand(tx: Transaction, job: Job, now: boolean): void {
  (tx.demands ??= new Map()).set(job.id, now);
  touch(tx, job.place);
}

/** Triggers the async rules that wait for a field, or one in it, to be left. */
export function demandOnBlur(tx: Transaction, place: Place): void {
  for (const task of place.shape.tasks) {
    if (task.kind === 'async' && triggerOf(task) === 'blur') demand(tx, jobOf(task, place), false);
  }
  if (place.parent) demandOnBlur(tx, place.parent);
}

/** The async rules in a scope that have no answer for a changed value. */
export function owedChecks(context: Context, env: Environment, scope: Place): Job[] {
  const { tree } = context;
  const isOwed = ({ task, place }: Job) => {
    const { runs, value } = nodeAt(tree, place)!;
    const run = runs[task.position];
    const unanswered = !run || (run.status === 'unavailable' && task.options?.unavailable !== 'warning');
    return unanswered && !isBlank(place.shape.spec, value) && isActive(tree, place) && isDirty(context, place);
  };
  return env.tasks
    .filter(({ kind }) => kind === 'async')
    .flatMap((task) => placesOf(tree, scope, task.shape).map((place) => jobOf(task, place)))
    .filter(isOwed);
}

/** Has the rules looked at that spare a committed value, now that other values are committed. */
export function reviewSpared(tx: Transaction): void {
  for (const { options, shape } of tx.env.tasks) {
    if (options?.onlyIfDirty) for (const place of placesOf(tx.context.tree, tx.env.root, shape)) touch(tx, place);
  }
}

/** What is left of a check after a change to its value or to something that it read. */
function afterChange(tx: Transaction, job: Job, run: Run | undefined): Run | undefined {
  const { place, task } = job;
  const differsFrom = (tree: Node) => {
    const other = nodeAt(tree, place);
    return !other || differs(place.shape, current(tx, place), other);
  };
  if (tx.donor && !differsFrom(tx.donor)) {
    const recalled = recall(tx, job);
    const donated = donorRun(tx, job);
    if (recalled || !donated) return recalled;
    if (isPending(donated) && !(donated.ticket === run?.ticket && stands(tx, job, run))) return DUE;
  }
  if (stands(tx, job, run)) return run;
  const triggered = differsFrom(tx.before.tree) ? tx.cause !== 'load' : run;
  return triggered && triggerOf(task) === 'change' ? DUE : undefined;
}

/** Whether a `validate` or a submit waits for the verdict on a field. */
function isAwaited({ context: { validations, request, revision }, startsOver }: Transaction, place: Place): boolean {
  if (startsOver) return false;
  if (request && !request.sent && request.revision === revision) return true;
  return validations.some(({ ids }) => ids.some((id) => isWithin(place.id, id)));
}

function review(tx: Transaction, job: Job, node: Node): Run | undefined {
  const { task, place } = job;
  const { context } = tx;
  let run = node.runs[task.position];
  if (tx.stale.has(job.id)) run = afterChange(tx, job, run);

  const demanded = tx.demands?.get(job.id);
  const awaited = isAwaited(tx, place);
  const hurried = demanded || awaited;
  if (!run && (awaited || demanded !== undefined)) run = DUE;
  if (run?.status === 'unavailable' && demanded !== undefined) run = DUE;
  if (run?.status === 'debouncing' && hurried) run = DUE;

  if (run && task.options?.onlyIfDirty && !isDirty(context, place)) return undefined;
  const allowed = !(node.flags & SYNC_ERROR) && isActive(context.tree, place);
  if (run?.status !== 'due' && (allowed || !isPending(run))) return run;
  if (isBlank(place.shape.spec, node.value)) return undefined;
  if (allowed) return startCheck(tx, job, hurried ? 0 : (task.options?.debounce ?? 0));
  return triggerOf(task) === 'change' ? DUE : undefined;
}

/** Starts, stops or voids the async rules of the fields that were touched. The tree must be sealed. */
export function reviewChecks(tx: Transaction, places: readonly Place[]): void {
  for (const place of places) {
    for (const task of place.shape.tasks) {
      const node = task.kind === 'async' && nodeAt(tx.context.tree, place);
      if (node) keepRun(tx, jobOf(task, place), review(tx, jobOf(task, place), node));
    }
  }
}

/** Starts a check again, whatever has become of it. */
export function restart(tx: Transaction, job: Job): void {
  if (job.task.kind === 'async') keepRun(tx, job, DUE);
  else markStale(tx, job);
}

/** Which start of which check an event comes from. */
export interface CheckAddress {
  /** The id of the field. */
  readonly field: string;
  readonly task: number;
  readonly ticket: number;
}

/** The job that an event comes from, with its run, unless that start has been given up. */
function sender(tx: Transaction, { field, task, ticket }: CheckAddress): [Job, Run] | [] {
  const place = placeWithId(tx.env.root, field);
  const job = place?.shape === tx.env.tasks[task]?.shape && place && jobOf(tx.env.tasks[task]!, place);
  const run = job && runOf(tx, job);
  return run && isPending(run) && run.ticket === ticket ? [job, run] : [];
}

/** Takes note that a check is running, and of what it has read at a revision. */
export function noteReads(tx: Transaction, event: CheckAddress & { reads: readonly string[]; revision: number }): void {
  const [job, run] = sender(tx, event);
  if (!job) return;
  // What it read may have changed before we heard of it.
  if (event.reads.length && event.revision !== tx.context.revision) return restart(tx, job);
  watchIds(tx, job, event.reads);
  keepRun(tx, job, { ...run!, status: 'running', reads: [...new Set([...run!.reads, ...event.reads])] });
}

/** Takes a check's answer, or the exception that it threw in place of one. */
export function takeAnswer(tx: Transaction, event: CheckAddress & { answer?: unknown; thrown?: unknown }): void {
  const [job, run] = sender(tx, event);
  if (!job) return;
  let outcome: Partial<Run>;
  try {
    if ('thrown' in event) throw event.thrown;
    outcome = interpret(tx, job, event.answer);
  } catch (error) {
    outcome = { findings: failure(tx, job, error), result: undefined };
  }
  // Options that a person's change asked for finish that change.
  if (run!.clears) tx.cause = 'edit';
  conclude(tx, job, { ...run!, ...outcome, status: 'answered', seen: see(tx, job, run!.reads) });
  if (job.task.kind !== 'schema') return;
  for (let at = job.place.parent; at; at = at.parent) rerun(tx, at, ({ kind }) => kind === 'schema');
}

/** What the language itself throws. Other rejections are a service's ordinary way to fail. */
const isSlip = (error: unknown): boolean =>
  [TypeError, ReferenceError, RangeError, SyntaxError].some((kind) => error instanceof kind);

/** Takes note that a check was rejected or timed out. */
export function markUnavailable(tx: Transaction, event: CheckAddress & { error?: unknown }): void {
  const [job, run] = sender(tx, event);
  if (!job) return;
  if (isSlip(event.error)) tx.faults.push(event.error);
  keepRun(tx, job, { ...run!, status: 'unavailable', seen: see(tx, job, run!.reads) });
}
