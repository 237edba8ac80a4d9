// What the actor of a check tells its form: that it is running, its answer, or that it has none.
import { captureInputs } from '../callbacks/answers.js';
import { advance } from '../callbacks/check-life.js';
import { reportException } from '../callbacks/findings.js';
import { runnerOf } from '../callbacks/runners/index.js';
import { settle } from '../callbacks/settle.js';
import { restartCheck } from '../callbacks/triggers.js';
import { EDIT, NO_CAUSE } from '../transaction/cause.js';
import { keepRun, runOf, watchIds } from '../transaction/dependencies.js';
import { jobOf, type Job, type Transaction } from '../transaction/transaction.js';
import { isPending, type Run } from '../tree/node.js';
import { placeWithId } from '../tree/place.js';

/** Which start of which check an event comes from. */
export interface CheckAddress {
  /** The id of the field. */
  readonly field: string;
  readonly task: number;
  readonly ticket: number;
}

/** The job that an event comes from, with its run, unless that start has been given up. */
function senderOf(tx: Transaction, { field, task: index, ticket }: CheckAddress): { job: Job; run: Run } | undefined {
  const place = placeWithId(tx.env.root, field);
  const task = tx.env.tasks[index];
  const job = task && place?.shape === task.shape && jobOf(task, place);
  const run = job && runOf(tx, job);
  return run && isPending(run) && run.ticket === ticket ? { job, run } : undefined;
}

/** Records that a check is running, and what it has read at a revision. */
export function recordReads(
  tx: Transaction,
  event: CheckAddress & { reads: readonly string[]; revision: number },
): void {
  const sender = senderOf(tx, event);
  if (!sender) return;
  const { job, run } = sender;
  // What it read may have changed before we heard of it.
  if (event.reads.length && event.revision !== tx.context.revision) return restartCheck(tx, job);
  watchIds(tx, job, event.reads);
  keepRun(tx, job, { ...advance(run, 'called'), reads: [...new Set([...run.reads, ...event.reads])] });
}

/** Takes a check's answer, or the exception that it threw in place of one. */
export function takeAnswer(tx: Transaction, event: CheckAddress & { answer?: unknown; thrown?: unknown }): void {
  const sender = senderOf(tx, event);
  if (!sender) return;
  const { job, run } = sender;
  const runner = runnerOf(job.task);
  // Options that a person's change asked for finish that change.
  const cause = run.clears ? EDIT : NO_CAUSE;
  let found: Partial<Run>;
  try {
    if ('thrown' in event) throw event.thrown;
    found = runner.interpret(tx, job, event.answer, cause);
  } catch (error) {
    found = { ...reportException(tx, job, error), result: undefined };
  }
  const { findings: _, ...answered } = advance(run, 'answered')!;
  runner.keep(tx, job, { ...answered, ...found, seen: captureInputs(tx, job, run.reads) }, cause);
  if (run.clears) settle(tx, cause);
}

/** What the language itself throws. Other rejections are a service's ordinary way to fail. */
export const isProgrammingError = (error: unknown): boolean =>
  [TypeError, ReferenceError, RangeError, SyntaxError].some((kind) => error instanceof kind);

/** Records that a check was rejected or timed out. */
export function markUnavailable(tx: Transaction, event: CheckAddress & { error?: unknown }): void {
  const sender = senderOf(tx, event);
  if (!sender) return;
  const { job, run } = sender;
  if (isProgrammingError(event.error)) tx.faults.push(event.error);
  keepRun(tx, job, { ...advance(run, 'failed')!, seen: captureInputs(tx, job, run.reads) });
}

const TAKE = { 'check.running': recordReads, 'check.answered': takeAnswer, 'check.unavailable': markUnavailable };

/** Takes the events of many checks, so that their list is copied once. */
export function takeBatch(tx: Transaction, { events }: { events: (CheckAddress & { type: keyof typeof TAKE })[] }) {
  for (const event of events) {
    TAKE[event.type](tx, event as never);
    // No async rule depends on another's answer, but the next schema or options may.
    if (tx.stale.size) settle(tx);
  }
}
