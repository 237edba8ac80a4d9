// What a runner is, and the steps that runners share.
import { isThenable } from '../../../definition/standard-schema.js';
import type { Cause } from '../../transaction/cause.js';
import { keepRun, runOf } from '../../transaction/dependencies.js';
import type { Job, Transaction } from '../../transaction/transaction.js';
import type { Finding, Node, Run } from '../../tree/node.js';
import type { Reader } from '../../tree/view.js';
import { isAnswerFresh, restoredAnswer } from '../answers.js';
import { invokeCallback, track } from '../call.js';
import { startCheck } from '../check-life.js';
import { reportException } from '../findings.js';
import type { Place } from '../../tree/place.js';

/** How the model deals with one kind of callback. */
export interface Runner {
  /** Brings a stale job up to date. Computed values and activity have none: derive.ts calls those, in their order. */
  run?(tx: Transaction, job: Job, cause: Cause): void;
  /** What an answer means. It throws if the answer is none that this kind may give. */
  interpret(tx: Transaction, job: Job, answer: unknown, cause: Cause, reader?: Reader): Partial<Run>;
  /** What a run means for its own field beside what it found. */
  judge?(tx: Transaction, job: Job, node: Node, run: Run): Finding | undefined;
  /** Keeps what an event has written to a field from being taken away by an answer that is on its way. */
  protect?(tx: Transaction, place: Place): void;
  /** Keeps a run that has its answer, and acts on it. */
  keep(tx: Transaction, job: Job, run: Run, cause: Cause): void;
}

/** Keeps a run, unless it has read and found nothing, as most rules that pass. */
export const keepUnlessEmpty = (tx: Transaction, job: Job, run: Run): void =>
  keepRun(tx, job, run.status || run.reads.length || run.findings || run.result ? run : undefined);

/**
 * Calls a callback and keeps what it gave. A promise starts a check. `carried` is what the run holds while it waits,
 * and `controller` aborts the call.
 */
export function runCallback(
  tx: Transaction,
  job: Job,
  cause: Cause,
  runner: Runner,
  waiting?: { readonly extras?: object; readonly carried?: Partial<Run>; readonly controller: AbortController },
): void {
  const reader = track(tx, job);
  let found: Partial<Run>;
  try {
    const answer = invokeCallback(tx.env, tx.context, job, reader, waiting?.extras);
    if (waiting && isThenable(answer)) {
      // Its actor may be stopped before it has begun to listen.
      answer.then(undefined, () => {});
      const started = startCheck(tx, job, 0, { answer, reader, controller: waiting.controller });
      return keepRun(tx, job, { ...started, ...waiting.carried, reads: reader.close() });
    }
    found = runner.interpret(tx, job, answer, cause, reader);
  } catch (error) {
    found = reportException(tx, job, error);
  }
  const clears = waiting?.carried?.clears;
  runner.keep(tx, job, { reads: reader.close(), ...(clears && { clears }), ...found }, cause);
}

/** Keeps an answer that a schema or options gave earlier, if it is still fresh. It tells whether there was one. */
export function reuseAnswer(tx: Transaction, job: Job, cause: Cause): boolean {
  const last = runOf(tx, job);
  const run = restoredAnswer(tx, job, cause) ?? (cause.reason !== 'none' && isAnswerFresh(tx, job, last) && last);
  if (run) keepRun(tx, job, run);
  return !!run;
}
