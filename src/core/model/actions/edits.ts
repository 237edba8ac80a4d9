// Begin, end and cancel edit, for the form and for its parts.
import { isWithin } from '../../definition/path.js';
import { reviewOnlyIfDirty, trigger, unansweredChecks } from '../callbacks/triggers.js';
import { updateNode } from '../transaction/copy-on-write.js';
import { currentNode, placeFor, updateSavedTrees, type Transaction } from '../transaction/transaction.js';
import { isUndoable } from '../tree/compare.js';
import { NO_ANSWER_TREES, type Context, type Environment } from '../tree/context.js';
import { graft } from '../tree/graft.js';
import { merge } from '../tree/merge.js';
import { ERROR, NONE, PENDING, type Node } from '../tree/node.js';
import { nodeAt, pathOf, type Place } from '../tree/place.js';
import { clearHistory, dropEmptySteps, versionOf } from './history.js';
import { restore } from './restore.js';
import { dropHiddenText } from './typed-text.js';
import { reveal } from './validation.js';

/** An event that may name a part of the form. */
export interface Scoped {
  readonly path?: string | undefined;
}

/** Whether a part has an edit of its own open. */
export const isEditing = ({ edits }: Context, place: Place): boolean => edits.some(({ id }) => id === place.id);

/** Whether a scope has no error, no pending check, and no changed field that an async rule has yet to see. */
export const mayEnd = (context: Context, env: Environment, scope: Place): boolean =>
  !(nodeAt(context.tree, scope)!.flags & (ERROR | PENDING)) && !unansweredChecks(context, env, scope).length;

/** Closes the edits of a scope and of the parts in it. */
export function closeEdits({ context }: Transaction, scope: Place, begunBefore = Infinity): void {
  const open = context.edits.filter(({ id, at }) => !isWithin(id, scope.id) || at >= begunBefore);
  if (open.length < context.edits.length) context.edits = open;
}

/** While no edit is open, the state to go back to is the present one. */
export function saveAsBase({ context, env }: Transaction): void {
  context.confirmedBase &&= merge(env.root, context.confirmedBase, context.base, context.tree);
  context.base = context.tree;
  context.conflicts = NONE;
  context.endsWithParts = false;
}

/** Has the form's edit end as soon as no part has one open. */
export const closeEditWithParts = ({ context }: Transaction): void => void (context.endsWithParts = true);

/** Has the form's edit stay open until it is ended or cancelled. */
export const keepEditOpen = ({ context }: Transaction): void => void (context.endsWithParts = false);

/** Begins an edit of a part, unless one is open. */
export function beginPart(tx: Transaction, { path = '' }: Scoped): void {
  const { context } = tx;
  const place = placeFor(tx, path);
  if (isEditing(context, place)) return;
  context.edits = [...context.edits, { ...versionOf(tx, context.tree), id: place.id }];
  context.typing = undefined;
}

/** Ends an edit of a part. Its changes stay, in the enclosing edit. */
export const endPart = (tx: Transaction, { path = '' }: Scoped): void => closeEdits(tx, placeFor(tx, path));

/** Ends the form's edit. */
export function commit(tx: Transaction): void {
  closeEdits(tx, tx.env.root);
  dropHiddenText(tx, tx.env.root);
  saveAsBase(tx);
  Object.assign(tx.context, NO_ANSWER_TREES);
  reviewOnlyIfDirty(tx);
  tx.notifications.push({ type: 'committed', values: tx.context.tree.value });
}

/** Shows why an edit cannot end, and starts the checks that its changed fields still need. */
export function refuseEnd(tx: Transaction, { path = '' }: Scoped): void {
  const scope = placeFor(tx, path);
  if (path && !isEditing(tx.context, scope)) return;
  for (const job of unansweredChecks(tx.context, tx.env, scope)) trigger(tx, job, 'requested');
  reveal(tx, scope);
}

function cancel(tx: Transaction, scope: Place, start: Node): void {
  tx.notifications.push({ type: 'cancelled', path: pathOf(tx.context.tree, scope) });
  closeEdits(tx, scope);
  restore(tx, scope, start, { allState: true, startsOver: !scope.parent });
}

/** Cancels the form's edit. */
export function cancelForm(tx: Transaction): void {
  cancel(tx, tx.env.root, tx.context.base);
  clearHistory(tx);
  tx.context.confirmedBase = undefined;
}

/** Takes back what an edit did to the groups and lists around it, unless they have changed otherwise. */
function restoreAround(tx: Transaction, scope: Place, start: Node): void {
  for (let at = scope.parent; at; at = at.parent) {
    const node = currentNode(tx, at);
    const saved = nodeAt(start, at);
    if (!saved || isUndoable(at.shape, node, saved)) break;
    const { edited, revealed, mistyped } = saved;
    updateNode(tx, at, { edited, revealed, mistyped, server: node.server.length ? node.server : saved.server });
  }
}

/** Cancels an edit of a part, if one is open. Its changes leave the history too. */
export function cancelPart(tx: Transaction, { path = '' }: Scoped): void {
  const scope = placeFor(tx, path);
  const edit = tx.context.edits.find(({ id }) => id === scope.id);
  if (!edit) return;
  cancel(tx, scope, edit.tree);
  restoreAround(tx, scope, edit.tree);
  updateSavedTrees(tx, (tree, { part, at }) =>
    (part === 'past' || part === 'future') && at! > edit.at ? graft(tree, scope, edit.tree) : tree,
  );
  dropEmptySteps(tx);
  tx.context.typing = undefined;
}
