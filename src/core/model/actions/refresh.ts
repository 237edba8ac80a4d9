// New committed values from outside.
import { isWithin } from '../../definition/path.js';
import { withComputed } from '../callbacks/derive.js';
import { settle } from '../callbacks/settle.js';
import { reviewOnlyIfDirty } from '../callbacks/triggers.js';
import { LOAD } from '../transaction/cause.js';
import { updateSavedTrees, type Transaction } from '../transaction/transaction.js';
import { write } from '../transaction/write.js';
import { build } from '../tree/build.js';
import { merge, type MergeOptions } from '../tree/merge.js';
import { isPending, type Node } from '../tree/node.js';
import { nodeAt, placeWithId, type Place } from '../tree/place.js';
import { dropEmptySteps } from './history.js';
import { reveal } from './validation.js';

/** A refresh does not cancel a submit that waits, unless it replaces a value that is being checked. */
function keepSubmitWaiting(tx: Transaction, followed: Iterable<string> = []): void {
  const { context, before, env } = tx;
  const { request } = context;
  const isBeingChecked = (id: string) => nodeAt(before.tree, placeWithId(env.root, id)!)?.runs.some(isPending);
  if (!request || request.sent || [...followed].some(isBeingChecked)) return;
  context.request = { ...request, revision: context.revision };
  if (request.reveal) reveal(tx, env.root);
}

/** Brings what changed from `was` to `theirs` into the form, its open edits and its history. */
export function mergeServerValues(tx: Transaction, was: Node, theirs: Node, options: MergeOptions): void {
  const { followed, conflicts: _, ...shared } = options;
  const { root } = tx.env;
  write(tx, root, merge(root, tx.context.tree, was, theirs, options), LOAD);
  keepSubmitWaiting(tx, followed);
  settle(tx, LOAD);
  updateSavedTrees(tx, (tree, { part, at, id }) => {
    if (at === undefined) return tree;
    // What the form has followed, no earlier version may take back.
    const merged = merge(root, tree, was, theirs, { ...shared, takeTheirs: followed ?? new Set() });
    // If the server removes a row around an edit and the user's changes keep it, cancel still needs the part as it was.
    return part === 'edits' && !nodeAt(merged, placeWithId(root, id!)!.parent!) ? tree : merged;
  });
  dropEmptySteps(tx);
}

/** Makes a tree the committed one. Unchanged fields follow it, and changed ones keep the user's value. */
export function takeServerTree(tx: Transaction, theirs: Node, options: MergeOptions = {}): void {
  const { context } = tx;
  const { base } = context;
  const conflicts = new Set(context.conflicts);
  const followed = new Set<string>();
  context.base = withComputed(tx, theirs);
  reviewOnlyIfDirty(tx);
  mergeServerValues(tx, base, theirs, { ...options, conflicts, followed });
  context.conflicts = [...conflicts].filter((id) => !followed.has(id));
}

/** Takes new committed values. */
export function refresh(tx: Transaction, { values, whole }: { values: unknown; whole?: boolean | undefined }): void {
  const { context, env } = tx;
  const { root, coerce } = env;
  const { base, tree, request, lastSubmit } = context;
  if (values == null) return;
  const commits = request?.commits;
  // The server may name a row that was sent and has been removed since, or one whose removal it refuses.
  const others = [commits, context.confirmedBase, lastSubmit?.before];
  const keySource = others.reduce<Node>((all, other) => (other ? merge(root, all, undefined, other) : all), tree);
  const hints = { previous: base, keySource };
  const given = build({ counter: context, mode: 'refresh', coerce, whole }, root.shape, values, hints);
  if (given === base) return;
  if (!commits) return takeServerTree(tx, given);
  const sentAt = (place: Place) => (isWithin(place.id, request.id) ? nodeAt(commits, place) : undefined);
  // An optimistic cache repeats what was sent before a server has taken it, and may take it back. Neither is followed.
  const was = (context.base = context.confirmedBase ?? base);
  const theirs = merge(root, was, was, given, { sentAt, isCommitted: true });
  takeServerTree(tx, theirs, { sentAt });
  context.confirmedBase = context.base;
  context.base = withComputed(tx, given);
  context.request = { ...request, commits: merge(root, commits, was, theirs) };
}
