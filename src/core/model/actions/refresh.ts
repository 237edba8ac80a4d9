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

/** Takes new committed values. Unchanged fields follow them, and changed ones keep the user's value. */
export function refresh(tx: Transaction, { values }: { values: unknown }): void {
  const { context, env } = tx;
  const { base, request } = context;
  // The rows of both, since the server may name a row that was sent and has been removed since.
  const keySource = request?.commits ? merge(env.root, context.tree, undefined, request.commits, {}) : context.tree;
  const hints = { previous: base, keySource };
  const theirs = build(
    { counter: context, mode: 'refresh', coerce: env.coerce },
    env.root.shape,
    values ?? undefined,
    hints,
  );
  if (theirs === base) return;
  const conflicts = new Set(context.conflicts);
  const followed = new Set<string>();
  context.base = withComputed(tx, theirs);
  reviewOnlyIfDirty(tx);
  const sentAt = (place: Place) =>
    request?.commits && isWithin(place.id, request.id) ? nodeAt(request.commits, place) : undefined;
  mergeServerValues(tx, base, theirs, { conflicts, followed, sentAt });
  context.conflicts = [...conflicts].filter((id) => !followed.has(id));
  if (request?.commits) context.request = { ...request, commits: merge(env.root, request.commits, base, theirs, {}) };
}
