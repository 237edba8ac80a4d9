// New committed values from outside, and the conflicts that they bring.
import { isWithin } from '../../definition/path.js';
import { mistake } from '../../definition/mistake.js';
import { build } from '../tree/build.js';
import { placeFor } from './changes.js';
import { reviewSpared } from '../callbacks/checks.js';
import { differs } from '../tree/compare.js';
import type { Context, Edit, Environment } from '../tree/context.js';
import { withComputed } from '../callbacks/derive.js';
import { dropRow } from './edits.js';
import { recordStep, rewriteHistory } from './history.js';
import { graft, merge, type Merging } from '../tree/merge.js';
import { isPending, UNREADABLE, type Node } from '../tree/node.js';
import { nodeAt, pathOf, placeWithId, type Place } from '../tree/place.js';
import { settle } from '../callbacks/settle.js';
import { seal, type Transaction } from '../transaction/transaction.js';
import { write } from '../transaction/write.js';
import { reveal } from './validation.js';

/** A field that both the user and `refresh` changed. For a row that one side removed, that side is `undefined`. */
export interface Conflict {
  readonly path: string;
  readonly mine: unknown;
  readonly theirs: unknown;
}

/** News does not cancel a submit that waits, unless it replaces a value that is being checked. */
function keepSubmitWaiting(tx: Transaction, followed: Iterable<string> = []): void {
  const { context, before, env } = tx;
  const { request } = context;
  const isBeingChecked = (id: string) => nodeAt(before.tree, placeWithId(env.root, id)!)?.runs.some(isPending);
  if (!request || request.sent || [...followed].some(isBeingChecked)) return;
  context.request = { ...request, revision: context.revision };
  if (request.reveal) reveal(tx, env.root);
}

/** Brings what changed from `was` to `theirs` into the form, its open edits and its history. */
export function takeNews(tx: Transaction, was: Node, theirs: Node, how: Merging): void {
  const { followed, conflicts: _, ...merging } = how;
  const { context, env } = tx;
  tx.cause = 'load';
  write(tx, env.root, merge(env.root, context.tree, was, theirs, how));
  keepSubmitWaiting(tx, followed);
  settle(tx);
  // What the form has followed, no earlier version may take back.
  const earlier: Merging = { ...merging, yielding: followed ?? new Set() };
  const rebase = ({ tree }: { tree: Node }) => merge(env.root, tree, was, theirs, earlier);
  const rebaseEdit = (edit: Edit): Edit => {
    const tree = rebase(edit);
    // If the news removes a row around the edit and the user's changes keep it, cancel still needs the part as it was.
    return nodeAt(tree, placeWithId(env.root, edit.id)!.parent!) ? { ...edit, tree } : edit;
  };
  if (context.edits.length) context.edits = context.edits.map(rebaseEdit);
  rewriteHistory(tx, rebase);
}

/** Takes new committed values. Unchanged fields follow them, and changed ones keep the user's value. */
export function refresh(tx: Transaction, { values }: { values: unknown }): void {
  const { context, env } = tx;
  const { base, request } = context;
  const theirs = build({ counter: context, as: 'refresh' }, env.root.shape, values ?? undefined, {
    peer: base,
    lender: context.tree,
  });
  if (theirs === base) return;
  const conflicts = new Set(context.conflicts);
  const followed = new Set<string>();
  context.base = withComputed(tx, theirs);
  reviewSpared(tx);
  const isEcho = (place: Place, news: Node) => {
    const sent = request?.commits && isWithin(place.id, request.id) && nodeAt(request.commits, place);
    return !!sent && !differs(place.shape, sent, news, true);
  };
  takeNews(tx, base, theirs, { conflicts, followed, isEcho });
  context.conflicts = [...conflicts].filter((id) => !followed.has(id));
  if (request?.commits) context.request = { ...request, commits: merge(env.root, request.commits, base, theirs, {}) };
}

const isRemovedRow = (tree: Node, place: Place): boolean =>
  !!place.key && !nodeAt(tree, place) && !!nodeAt(tree, place.parent!);

/** The conflicts in which the two sides still differ. */
export const conflictsOf = ({ tree, base, conflicts }: Context, env: Environment): Conflict[] =>
  conflicts.flatMap((id) => {
    const place = placeWithId(env.root, id)!;
    const [mine, theirs] = [nodeAt(tree, place), nodeAt(base, place)];
    // The row that I removed has no path, so its list's stands for it.
    if (!mine && theirs && isRemovedRow(tree, place))
      return { path: pathOf(tree, place.parent!), mine, theirs: theirs.value };
    const differing = mine && (!theirs || mine.flags & UNREADABLE || differs(place.shape, mine, theirs, true));
    return differing ? { path: pathOf(tree, place), mine: mine.value, theirs: theirs?.value } : [];
  });

/** Settles the conflicts at or beneath a path, for one side. */
export function resolveConflict(tx: Transaction, { path, side }: { path: string; side: 'mine' | 'theirs' }): void {
  const { context, env } = tx;
  const scope = placeFor(tx, path);
  if (side !== 'mine' && side !== 'theirs') throw mistake(scope.shape.form, path, "resolve for 'mine' or 'theirs'.");
  const settled = context.conflicts.filter((id) => isWithin(id, scope.id));
  if (!settled.length) return;
  context.conflicts = context.conflicts.filter((id) => !isWithin(id, scope.id));
  if (side === 'mine') return;
  tx.cause = 'restore';
  tx.donor = context.base;
  for (const id of settled) {
    const place = placeWithId(env.root, id)!;
    const theirs = nodeAt(context.base, place);
    if (theirs && isRemovedRow(context.tree, place))
      write(
        tx,
        env.root,
        graft(seal(tx), place, context.base, () => theirs),
      );
    else if (!nodeAt(context.tree, place)) continue;
    else if (theirs) write(tx, place, theirs);
    else if (place.key) dropRow(tx, place);
  }
  recordStep(tx);
}
