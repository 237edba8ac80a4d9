// What a submit or a save does to the form: before it is sent, when it is, and with the handler's response.
import { isWithin } from '../../definition/path.js';
import { withComputed } from '../callbacks/derive.js';
import { settle } from '../callbacks/settle.js';
import { reviewOnlyIfDirty } from '../callbacks/triggers.js';
import { updateNode } from '../transaction/copy-on-write.js';
import { dropServerErrors } from '../transaction/server-errors.js';
import { updateSavedTrees, type Transaction } from '../transaction/transaction.js';
import { build } from '../tree/build.js';
import { differs } from '../tree/compare.js';
import { graft } from '../tree/graft.js';
import { merge } from '../tree/merge.js';
import { mapFlagged, NONE, SERVER, TEXT, type Node } from '../tree/node.js';
import { nodeAt, placeWithId, type Place } from '../tree/place.js';
import { closeEdits } from './edits.js';
import { mergeServerValues, takeServerTree } from './refresh.js';
import { dropEcho, scopeOf } from './submissions.js';
import { dropHiddenText, dropOutdatedText, readAgain, textsBeingTyped } from './typed-text.js';
import { landRefusal, recheck, reveal } from './validation.js';

/** What a handler said through `reject` or `accept`. */
export interface HandlerAnswer {
  readonly rejected?: unknown;
  readonly accepted?: unknown;
  /** The actor was stopped and started again while the handler ran, so nobody knows how it ended. */
  readonly interrupted?: boolean;
}

/** Validates the whole form for a submit. */
export function validateAll(tx: Transaction): void {
  const { context, env } = tx;
  context.submitCount++;
  dropServerErrors(tx);
  dropOutdatedText(tx);
  readAgain(tx);
  recheck(tx, env.root);
  if (context.request!.reveal) reveal(tx, env.root);
  settle(tx);
  context.request = { ...context.request!, revision: context.revision };
}

/** Remembers what is sent. Half-typed text is not, so it cannot be committed. */
export function recordSent(tx: Transaction): void {
  const { context, env } = tx;
  const isRetried = (id: string) => isWithin(id, context.request!.id);
  for (const id of context.rejectedSaves.filter(isRetried)) {
    const place = placeWithId(env.root, id);
    if (place && nodeAt(context.tree, place)) updateNode(tx, place, { server: NONE });
  }
  context.rejectedSaves = context.rejectedSaves.filter((id) => !isRetried(id));
  settle(tx);
  const commits = mapFlagged(context.tree, TEXT | SERVER, () => ({ text: undefined, unreadable: false, server: NONE }));
  context.request = { ...context.request!, sent: context.tree, commits, at: context.clock };
}

/** What was sent, with what the handler accepted. */
function acceptedTree({ context, env }: Transaction, { accepted }: HandlerAnswer): Node {
  const { commits, kind } = context.request!;
  const options = { counter: context, mode: 'accept', coerce: env.coerce, fromOutput: kind === 'submit' } as const;
  return build(options, env.root.shape, accepted, { previous: commits, keySource: context.base });
}

/** Takes what the handler accepted beyond the part that is committed, as `refresh` would. */
function takeUncommitted(tx: Transaction, saved: Node, accepted: Node): void {
  const { root } = tx.env;
  const { base } = tx.context;
  // The second merge takes the values alone, so that a cancel does not bring back the marks of what was sent.
  if (accepted !== saved) takeServerTree(tx, merge(root, base, base, merge(root, accepted, saved, base)));
}

/** Puts the errors that the handler rejected with on the fields and rows that were sent. */
export function takeRejection(tx: Transaction, { output }: { output: HandlerAnswer }): void {
  const { context } = tx;
  const { kind, sent, commits } = context.request!;
  dropEcho(tx);
  takeUncommitted(tx, commits!, acceptedTree(tx, output));
  const landed = landRefusal(tx, output.rejected, sent!, kind === 'submit');
  if (kind === 'save') context.rejectedSaves = [...new Set([...context.rejectedSaves, ...landed.map(({ id }) => id)])];
}

/** Brings in what the handler accepted. A save may end in the middle of a word, so it leaves the text being typed. */
function takeAccepted(tx: Transaction, sent: Node, accepted: Node): void {
  const { context } = tx;
  const typing = context.request!.kind === 'save' ? textsBeingTyped(tx) : NONE;
  mergeServerValues(tx, sent, accepted, { byRow: true });
  for (const [place, text] of typing) if (nodeAt(context.tree, place)) updateNode(tx, place, { text });
}

/** Commits a scope as it is in `saved`. */
function commitScope(tx: Transaction, scope: Place, saved: Node): void {
  const { context } = tx;
  const { request, lastSubmit, base: before } = context;
  const { kind, sent, commits, at: sentAt } = request!;
  const blank = ({ shape }: Place) => build({ counter: context, mode: 'load' }, shape, null);
  const base = graft(before, scope, saved, blank);
  const after = (context.base = base === sent ? base : withComputed(tx, base));
  // A second press sends the same again, and one refusal then takes back both.
  const earlier = !differs(tx.env.root.shape, after, before) && lastSubmit;
  if (!scope.parent) context.lastSubmit = kind === 'submit' ? earlier || { before, after } : undefined;
  context.conflicts = context.conflicts.filter((id) => !isWithin(id, scope.id));
  // One that began since has not been sent.
  closeEdits(tx, scope, sentAt);
  reviewOnlyIfDirty(tx);
  dropHiddenText(tx, scope);
  if (saved !== commits) takeAccepted(tx, commits!, saved);
  // An edit around the scope must not take back what has been saved.
  updateSavedTrees(tx, (tree, { part, id, at }) =>
    part === 'edits' && isWithin(scope.id, id!) && at! < sentAt! ? graft(tree, scope, saved, blank) : tree,
  );
}

/** Commits what was sent, or the version that the handler accepted, within the submission's scope. */
export function commitSent(tx: Transaction, { output }: { output: HandlerAnswer }): void {
  const { context, env } = tx;
  const { commits } = context.request!;
  const scope = scopeOf(env, context.request!);
  dropEcho(tx);
  const accepted = acceptedTree(tx, output);
  const saved = scope ? graft(commits!, scope, accepted) : commits!;
  if (scope) commitScope(tx, scope, saved);
  takeUncommitted(tx, saved, accepted);
  if (context.revision !== tx.before.revision) context.acceptedRevision = context.revision;
  if (scope) tx.notifications.push({ type: 'committed', values: context.base.value });
}
