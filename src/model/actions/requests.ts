// Submit and save: their queue, what they send, and how they end.
import { isWithin } from '../../definition/path.js';
import { equal } from '../../definition/equal.js';
import { build } from '../tree/build.js';
import { placeFor } from './changes.js';
import { reviewSpared } from '../callbacks/checks.js';
import type { Context, Environment, Request, SubmitResult } from '../tree/context.js';
import { withComputed } from '../callbacks/derive.js';
import { closeEdits, dropHiddenText } from './edits.js';
import { graft } from '../tree/merge.js';
import { mapFlagged, NONE, SERVER, TEXT } from '../tree/node.js';
import { copyOf, outputOf } from '../tree/output.js';
import { nodeAt, placeWithId, type Place } from '../tree/place.js';
import { takeNews } from './refresh.js';
import { dropServerErrors, landErrors } from '../transaction/server-errors.js';
import { settle } from '../callbacks/settle.js';
import { update, type Transaction } from '../transaction/transaction.js';
import { dropOutdatedText, textsBeingTyped } from './typed-text.js';
import { recheck, reveal } from './validation.js';

/** What a handler said through `reject` or `accept`. */
export interface Response {
  readonly rejected?: unknown;
  readonly accepted?: unknown;
}

/** What a `submit` or a `save` event may carry. */
export interface Asking {
  readonly type: 'submit' | 'save';
  readonly path?: string | undefined;
  readonly intent?: unknown;
  readonly reveal?: boolean | undefined;
  readonly onlyIfDirty?: boolean | undefined;
  readonly caller?: number | undefined;
}

const NO_FAILURE = { submitError: undefined, submitFailed: false };

const joinedBy = (request: Request, { caller }: Asking): Request =>
  caller === undefined ? request : { ...request, callers: [...request.callers, caller] };

/** The scope of a request. */
export const scopeOf = (env: Environment, { id }: Request): Place => placeWithId(env.root, id)!;

/** What the handler of the request under way is given first. */
export const payloadOf = ({ request }: Context, env: Environment): unknown =>
  (request!.kind === 'submit' ? outputOf : copyOf)(env.root.shape, request!.sent!);

/** Lets a call wait for its turn. It becomes one with an equal call that waits already. */
export function enqueue(tx: Transaction, event: Asking): void {
  const { context } = tx;
  const { type: kind, intent, path } = event;
  const { id } = placeFor(tx, (kind === 'save' && path) || '');
  // Submits are one whatever their intents, as they would be without the wait.
  const twin = context.queue.find(
    (other) => other.kind === kind && (kind === 'submit' || (other.id === id && equal(other.intent, intent))),
  );
  const { onlyIfDirty = !twin, ...first }: Request = twin ?? {
    kind,
    id,
    intent,
    reveal: event.reveal !== false,
    callers: NONE,
  };
  const request = joinedBy({ ...first, ...(onlyIfDirty && event.onlyIfDirty && { onlyIfDirty }) }, event);
  context.queue = twin ? context.queue.with(context.queue.indexOf(twin), request) : [...context.queue, request];
}

/** Lets a call share the result of the submit that is under way. */
export function share({ context }: Transaction, event: Asking): void {
  context.request = joinedBy(context.request!, event);
}

/** Takes the next call from the queue. */
export function takeTurn({ context }: Transaction): void {
  const [request, ...queue] = context.queue;
  Object.assign(context, { request, queue });
  // An autosave must not hide that a submit has failed.
  if (request!.kind === 'submit' || !context.submitFailed) Object.assign(context, NO_FAILURE);
}

/** Cancels the next call, because the row that it was to save is gone. */
export function dropTurn(tx: Transaction): void {
  answer(tx, tx.context.queue[0]!, { status: 'cancelled' });
  tx.context.queue = tx.context.queue.slice(1);
}

/** Ends the next call without its handler, because all that it would save is saved. */
export function skipTurn({ context, env, replies }: Transaction): void {
  const result = { status: 'succeeded', values: copyOf(env.root.shape, context.tree) };
  for (const caller of context.queue[0]!.callers) replies.push({ caller, result });
  context.queue = context.queue.slice(1);
}

/** Validates the whole form for a submit. */
export function validateAll(tx: Transaction): void {
  const { context, env } = tx;
  context.submitCount++;
  dropServerErrors(tx);
  dropOutdatedText(tx);
  recheck(tx, env.root);
  if (context.request!.reveal) reveal(tx, env.root);
  settle(tx);
  context.request = { ...context.request!, revision: context.revision };
}

/** Remembers what is sent. Half-typed text is not, so it cannot be committed. */
export function noteSent(tx: Transaction): void {
  const { context, env } = tx;
  const isRetried = (id: string) => isWithin(id, context.request!.id);
  for (const id of context.rejectedSaves.filter(isRetried)) {
    const place = placeWithId(env.root, id);
    if (place && nodeAt(context.tree, place)) update(tx, place, { server: NONE });
  }
  context.rejectedSaves = context.rejectedSaves.filter((id) => !isRetried(id));
  settle(tx);
  const commits = mapFlagged(context.tree, TEXT | SERVER, () => ({ text: undefined, unreadable: false, server: NONE }));
  context.request = { ...context.request!, sent: context.tree, commits, at: context.nextTicket };
}

function answer(tx: Transaction, request: Request, result: SubmitResult): void {
  for (const caller of request.callers) tx.replies.push({ caller, result });
  tx.notifications.push({ type: 'submitted', result });
}

function end(tx: Transaction, result: SubmitResult): void {
  answer(tx, tx.context.request!, result);
  tx.context.request = undefined;
}

/** Ends the request under way as invalid. */
export const endInvalid = (tx: Transaction): void => end(tx, { status: 'invalid', errors: tx.context.errors });

/** Ends the request under way as cancelled. */
export const endCancelled = (tx: Transaction): void => end(tx, { status: 'cancelled' });

/** Ends the request under way as failed. */
export function endFailed(tx: Transaction, { error }: { error: unknown }): void {
  Object.assign(tx.context, { submitError: error, submitFailed: tx.context.request!.kind === 'submit' });
  end(tx, { status: 'failed', error });
}

/** Ends the request under way as succeeded. */
export const endSucceeded = (tx: Transaction): void =>
  end(tx, { status: 'succeeded', values: payloadOf(tx.context, tx.env) });

/** Cancels the request under way and those that wait, and forgets the last failure. */
export function cancelRequests(tx: Transaction): void {
  const { context } = tx;
  if (context.request) endCancelled(tx);
  for (const request of context.queue) answer(tx, request, { status: 'cancelled' });
  Object.assign(context, { queue: NONE }, NO_FAILURE);
}

/** Puts the errors that the handler rejected with on the fields and rows that were sent. */
export function takeRejection(tx: Transaction, { output }: { output: Response }): void {
  const { context } = tx;
  const { kind, sent } = context.request!;
  const landed = landErrors(tx, output.rejected, sent!, kind === 'submit');
  if (kind === 'save') context.rejectedSaves = [...new Set([...context.rejectedSaves, ...landed.map(({ id }) => id)])];
}

/** Commits what was sent, or the version that the handler accepted, within the request's scope. */
export function commitSent(tx: Transaction, { output }: { output: Response }): void {
  const { context, env } = tx;
  const scope = scopeOf(env, context.request!);
  const { kind, at } = context.request!;
  const sent = context.request!.commits!;
  const intake = { counter: context, as: 'accept', fromOutput: kind === 'submit' } as const;
  const accepted = build(intake, env.root.shape, output.accepted, { peer: sent });
  const theirs = graft(sent, scope, accepted);
  const blank = ({ shape }: Place) => build({ counter: context, as: 'load' }, shape, null);
  const base = graft(context.base, scope, theirs, blank);
  context.base = base === context.request!.sent ? base : withComputed(tx, base);
  context.conflicts = context.conflicts.filter((id) => !isWithin(id, scope.id));
  // One that began since has not been sent.
  closeEdits(tx, scope, at);
  reviewSpared(tx);
  dropHiddenText(tx, scope);
  if (theirs !== sent) {
    const typing = kind === 'save' ? textsBeingTyped(tx) : NONE;
    takeNews(tx, sent, theirs, { byRow: true });
    for (const [place, text] of typing) if (nodeAt(context.tree, place)) update(tx, place, { text });
    if (context.revision !== tx.before.revision) context.acceptedRevision = context.revision;
  }
  // An edit around the scope must not take back what has been saved.
  context.edits = context.edits.map((edit) =>
    isWithin(scope.id, edit.id) && edit.at < at! ? { ...edit, tree: graft(edit.tree, scope, theirs, blank) } : edit,
  );
  context.provisional = true;
  tx.notifications.push({ type: 'committed', values: context.base.value });
}
