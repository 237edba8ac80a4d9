// Begin, end and cancel edit, for the form and for its parts.
import { isWithin } from '../../definition/path.js';
import { stands } from '../callbacks/answers.js';
import { placeFor } from './changes.js';
import { demand, owedChecks, reviewSpared } from '../callbacks/checks.js';
import { isStep } from '../tree/compare.js';
import type { Context, Environment } from '../tree/context.js';
import { derive } from '../callbacks/derive.js';
import { clearHistory, rewriteHistory, versionOf } from './history.js';
import { graft } from '../tree/merge.js';
import { ERROR, NONE, matchingChild, PENDING, UNREADABLE, type Node } from '../tree/node.js';
import { childPlace, isActive, nodeAt, pathOf, walk, type Place } from '../tree/place.js';
import { settle } from '../callbacks/settle.js';
import { current, jobOf, markStale, update, type Transaction } from '../transaction/transaction.js';
import { reveal } from './validation.js';
import { write, writeRows } from '../transaction/write.js';

/** An event that may name a part of the form. */
export interface Scoped {
  readonly path?: string | undefined;
}

/** Whether a part has an edit of its own open. */
export const isEditing = ({ edits }: Context, place: Place): boolean => edits.some(({ id }) => id === place.id);

/** Whether a scope has no error, no pending check, and owes none for a changed field. */
export const mayEnd = (context: Context, env: Environment, scope: Place): boolean =>
  !(nodeAt(context.tree, scope)!.flags & (ERROR | PENDING)) && !owedChecks(context, env, scope).length;

/** Closes the edits of a scope and of the parts in it. */
export function closeEdits({ context }: Transaction, scope: Place, begunBefore = Infinity): void {
  const open = context.edits.filter(({ id, at }) => !isWithin(id, scope.id) || at >= begunBefore);
  if (open.length < context.edits.length) context.edits = open;
}

/** While no edit is open, the state to go back to is the present one. */
export function markStart({ context }: Transaction): void {
  Object.assign(context, { base: context.tree, conflicts: NONE, provisional: false });
}

/** Opens the form's edit for the sake of its parts, so that it ends with the last of them. */
export const openForParts = ({ context }: Transaction): void => void (context.provisional = true);

/** Opens the form's edit until it is ended or cancelled. */
export const openForGood = ({ context }: Transaction): void => void (context.provisional = false);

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

/** Drops half-typed text in inactive fields, which would keep a committed form dirty where nobody can mend it. */
export function dropHiddenText(tx: Transaction, scope: Place): void {
  const { tree } = tx.context;
  const node = nodeAt(tree, scope);
  const drop = (place: Place, { unreadable }: Node) => {
    if (unreadable && !isActive(tree, place)) update(tx, place, { text: undefined, unreadable: false });
  };
  if (node) walk(node, scope, drop, UNREADABLE);
  settle(tx);
}

/** Ends the form's edit. */
export function commit(tx: Transaction): void {
  closeEdits(tx, tx.env.root);
  dropHiddenText(tx, tx.env.root);
  markStart(tx);
  reviewSpared(tx);
  tx.notifications.push({ type: 'committed', values: tx.context.tree.value });
}

/** Shows why an edit cannot end, and starts the checks that it owes. */
export function refuseEnd(tx: Transaction, { path = '' }: Scoped): void {
  const scope = placeFor(tx, path);
  if (path && !isEditing(tx.context, scope)) return;
  for (const job of owedChecks(tx.context, tx.env, scope)) demand(tx, job, true);
  reveal(tx, scope);
}

/** Gives a field and those beneath it the flags, text, server errors and checks that they have in `saved`. */
function restoreState(tx: Transaction, place: Place, saved: Node): void {
  const { touched, edited, revealed, server, text } = saved;
  update(tx, place, { touched, edited, revealed, server, text });
  const node = current(tx, place);
  for (const task of place.shape.tasks) {
    const [job, run] = [jobOf(task, place), saved.runs[task.position]];
    if (run !== node.runs[task.position] && (task.kind === 'async' || stands(tx, job, run))) markStale(tx, job);
  }
  node.children.forEach((child, index) => {
    const peer = matchingChild(saved, node, index);
    if (peer && peer !== child) restoreState(tx, childPlace(place, node, index), peer);
  });
}

/** Takes a row out of its list. */
export function dropRow(tx: Transaction, row: Place): void {
  const list = current(tx, row.parent!);
  writeRows(
    tx,
    row.parent!,
    list.keys.filter((key) => key !== row.key),
    () => list,
  );
}

function restore(tx: Transaction, scope: Place, start: Node): void {
  const saved = nodeAt(start, scope);
  tx.notifications.push({ type: 'cancelled', path: pathOf(tx.context.tree, scope) });
  tx.cause = 'restore';
  tx.donor = start;
  closeEdits(tx, scope);
  if (!saved) return dropRow(tx, scope);
  write(tx, scope, saved);
  // Computed fields first, since a change of theirs would drop the server errors that are about to come back.
  derive(tx);
  restoreState(tx, scope, saved);
}

/** Cancels the form's edit. */
export function cancelForm(tx: Transaction): void {
  tx.startsOver = true;
  restore(tx, tx.env.root, tx.context.base);
  clearHistory(tx);
}

/** Cancels an edit of a part, if one is open. Its changes leave the history too. */
export function cancelPart(tx: Transaction, { path = '' }: Scoped): void {
  const scope = placeFor(tx, path);
  const edit = tx.context.edits.find(({ id }) => id === scope.id);
  if (!edit) return;
  restore(tx, scope, edit.tree);
  settle(tx);
  // What the edit did to the groups and lists around it is taken back too, unless they have changed otherwise.
  for (let at = scope.parent; at; at = at.parent) {
    const [node, saved] = [current(tx, at), nodeAt(edit.tree, at)];
    if (!saved || isStep(at.shape, node, saved)) break;
    const { edited, revealed, mistyped } = saved;
    update(tx, at, { edited, revealed, mistyped, server: node.server.length ? node.server : saved.server });
  }
  rewriteHistory(tx, ({ tree, at }) => (at > edit.at ? graft(tree, scope, edit.tree) : tree));
  tx.context.typing = undefined;
}
