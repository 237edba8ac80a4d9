// The queue of submits and saves, and the result that each ends with.
import { equal } from '../../definition/equal.js';
import { reviewOnlyIfDirty } from '../callbacks/triggers.js';
import { placeFor, type Transaction } from '../transaction/transaction.js';
import type { Context, Environment, Submission, SubmitResult } from '../tree/context.js';
import { NONE } from '../tree/node.js';
import { copyOf, outputOf } from '../tree/output.js';
import { placeWithId, type Place } from '../tree/place.js';
import { withComputed } from '../callbacks/derive.js';
import { merge } from '../tree/merge.js';

/** What a `submit` or a `save` event may carry. */
export interface SubmissionEvent {
  readonly type: 'submit' | 'save';
  readonly path?: string | undefined;
  readonly intent?: unknown;
  readonly reveal?: boolean | undefined;
  readonly onlyIfDirty?: boolean | undefined;
  readonly caller?: number | undefined;
}

const NO_FAILURE = { submitError: undefined, submitFailed: false };

const joinedBy = (request: Submission, { caller }: SubmissionEvent): Submission =>
  caller === undefined ? request : { ...request, callers: [...request.callers, caller] };

/** The scope of a submission, unless the definition has lost that field since. */
export const scopeOf = (env: Environment, { id }: Submission): Place | undefined => placeWithId(env.root, id);

/** What the handler of the submission under way is given first. */
export const payloadOf = ({ request }: Context, env: Environment): unknown =>
  request!.payload ?? (request!.kind === 'submit' ? outputOf : copyOf)(env.root.shape, request!.sent!);

/** Lets a call wait for its turn. It becomes one with an equal call that waits already. */
export function enqueue(tx: Transaction, event: SubmissionEvent): void {
  const { context } = tx;
  const { type: kind, intent, path } = event;
  const { id } = placeFor(tx, (kind === 'save' && path) || '');
  // Submits are one whatever their intents, as they would be without the wait.
  const twin = context.queue.find(
    (other) => other.kind === kind && (kind === 'submit' || (other.id === id && equal(other.intent, intent))),
  );
  const { onlyIfDirty = !twin, ...first }: Submission = twin ?? {
    kind,
    id,
    intent,
    reveal: event.reveal !== false,
    callers: NONE,
  };
  const request = joinedBy({ ...first, ...(onlyIfDirty && event.onlyIfDirty && { onlyIfDirty }) }, event);
  if (kind === 'submit') context.submitStatus = 'submitting';
  context.queue = twin ? context.queue.with(context.queue.indexOf(twin), request) : [...context.queue, request];
}

/** Lets a call share the result of the submit that is under way. */
export function joinSubmit({ context }: Transaction, event: SubmissionEvent): void {
  context.request = joinedBy(context.request!, event);
}

/** Takes the next call from the queue. */
export function takeTurn({ context }: Transaction): void {
  const [request, ...queue] = context.queue;
  context.request = request;
  context.queue = queue;
  // An autosave must not hide that a submit has failed.
  if (request!.kind === 'submit' || !context.submitFailed) Object.assign(context, NO_FAILURE);
}

/** Cancels the next call, because the row that it was to save is gone. */
export function dropTurn(tx: Transaction): void {
  answer(tx, tx.context.queue[0]!, { status: 'cancelled' });
  tx.context.queue = tx.context.queue.slice(1);
}

/** Ends the next call without its handler, because all that it would save is saved. Only those who asked hear of it. */
export function skipTurn(tx: Transaction): void {
  const { context, env } = tx;
  reply(tx, context.queue[0]!, { status: 'succeeded', values: copyOf(env.root.shape, context.tree) });
  context.queue = context.queue.slice(1);
}

type Caller = Pick<Submission, 'kind' | 'intent' | 'callers'>;

function reply(tx: Transaction, { kind, intent, callers }: Caller, result: SubmitResult): void {
  for (const caller of callers) tx.replies.push({ caller, result });
  tx.ended.push({ kind, intent, result });
}

/** Gives a submit or a save its result. */
export function answer(tx: Transaction, submission: Caller, result: SubmitResult): void {
  reply(tx, submission, result);
  tx.notifications.push({ type: 'submitted', result });
  if (submission.kind === 'submit') tx.context.submitStatus = result.status;
}

/** Takes out of the committed values what a refresh had only repeated of the submission under way. */
export function dropEcho(tx: Transaction): void {
  const { context, env } = tx;
  const { base, confirmedBase } = context;
  if (!confirmedBase) return;
  // Only its values, since a clean form may have got marks and server errors since.
  context.base = withComputed(tx, merge(env.root, base, base, confirmedBase, { isCommitted: true }));
  context.confirmedBase = undefined;
  reviewOnlyIfDirty(tx);
}

function end(tx: Transaction, result: SubmitResult): void {
  answer(tx, tx.context.request!, result);
  dropEcho(tx);
  tx.context.request = undefined;
}

/** Ends the submission under way as invalid. */
export const endInvalid = (tx: Transaction): void => end(tx, { status: 'invalid', errors: tx.context.errors });

/** Ends the submission under way as cancelled. */
export const endCancelled = (tx: Transaction): void => end(tx, { status: 'cancelled' });

/** Ends the submission under way as failed. */
export function endFailed(tx: Transaction, { error }: { error: unknown }): void {
  const { context } = tx;
  context.submitError = error;
  context.submitFailed = context.request!.kind === 'submit';
  end(tx, { status: 'failed', error });
}

/** Ends the submission under way as succeeded. */
export const endSucceeded = (tx: Transaction): void =>
  end(tx, { status: 'succeeded', values: payloadOf(tx.context, tx.env) });

/** Forgets how to take the last submit back, once the server has said how it ended. */
export const confirmSubmit = ({ context }: Transaction): void => void (context.lastSubmit = undefined);

/** Gives a submit that had succeeded a second result, since it was refused after all. */
export function endTakenBack(tx: Transaction): void {
  confirmSubmit(tx);
  answer(tx, { kind: 'submit', intent: undefined, callers: NONE }, { status: 'invalid', errors: tx.context.errors });
}

/** Cancels the submission under way and those that wait, and forgets the last failure. */
export function cancelSubmissions(tx: Transaction, { type }: { type: string }): void {
  const { context } = tx;
  if (context.request) endCancelled(tx);
  for (const waiting of context.queue) answer(tx, waiting, { status: 'cancelled' });
  Object.assign(context, { queue: NONE }, NO_FAILURE);
  if (type === 'reset') context.submitStatus = 'idle';
}
