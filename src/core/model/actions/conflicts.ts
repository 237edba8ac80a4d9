// The fields that both the user and `refresh` have changed: listing them, and resolving them.
import { isWithin } from '../../definition/path.js';
import type { Cause } from '../transaction/cause.js';
import { seal } from '../transaction/copy-on-write.js';
import { mistakeAt, placeFor, type Transaction } from '../transaction/transaction.js';
import { dropRow, write } from '../transaction/write.js';
import { differs } from '../tree/compare.js';
import type { Context, Environment } from '../tree/context.js';
import { graft } from '../tree/graft.js';
import { UNREADABLE, type Node } from '../tree/node.js';
import { nodeAt, pathOf, placeWithId, type Place } from '../tree/place.js';
import { recordStep } from './history.js';

/** A field that both the user and `refresh` changed. For a row that one side removed, that side is `undefined`. */
export interface Conflict {
  readonly path: string;
  readonly mine: unknown;
  readonly theirs: unknown;
}

const isRemovedRow = (tree: Node, place: Place): boolean =>
  !!place.key && !nodeAt(tree, place) && !!nodeAt(tree, place.parent!);

/** The conflicts in which the two sides still differ. */
export const conflictsOf = ({ tree, base, conflicts }: Context, env: Environment): Conflict[] =>
  conflicts.flatMap((id) => {
    const place = placeWithId(env.root, id)!;
    const [mine, theirs] = [nodeAt(tree, place), nodeAt(base, place)];
    // The row that I removed has no path, so its list's stands for it.
    if (theirs && isRemovedRow(tree, place)) return { path: pathOf(tree, place.parent!), mine, theirs: theirs.value };
    const differing = mine && (!theirs || mine.flags & UNREADABLE || differs(place.shape, mine, theirs, true));
    return differing ? { path: pathOf(tree, place), mine: mine.value, theirs: theirs?.value } : [];
  });

function takeTheirs(tx: Transaction, place: Place, cause: Cause): void {
  const { tree, base } = tx.context;
  const theirs = nodeAt(base, place);
  if (theirs && isRemovedRow(tree, place)) {
    const withRow = graft(seal(tx), place, base, () => theirs);
    write(tx, tx.env.root, withRow, cause);
  } else if (nodeAt(tree, place)) {
    if (theirs) write(tx, place, theirs, cause);
    else if (place.key) dropRow(tx, place, cause);
  }
}

/** Resolves the conflicts at or beneath a path, for one side. */
export function resolveConflict(tx: Transaction, { path, side }: { path: string; side: 'mine' | 'theirs' }): void {
  const { context, env } = tx;
  const scope = placeFor(tx, path);
  if (side !== 'mine' && side !== 'theirs') throw mistakeAt(tx, scope, "resolve for 'mine' or 'theirs'.");
  const resolved = context.conflicts.filter((id) => isWithin(id, scope.id));
  if (!resolved.length) return;
  context.conflicts = context.conflicts.filter((id) => !isWithin(id, scope.id));
  if (side === 'mine') return;
  const cause: Cause = { reason: 'restore', restoredTree: context.base };
  for (const id of resolved) takeTheirs(tx, placeWithId(env.root, id)!, cause);
  recordStep(tx, cause);
}
