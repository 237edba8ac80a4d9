// The fields that both the user and `refresh` have changed: listing them, and resolving them.
import { equal } from '../../definition/equal.js';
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

const ID = Symbol();

/** The conflict at a place, if the two sides still differ. */
export function conflictAt({ tree, base }: Context, place: Place): Conflict | undefined {
  const [mine, theirs] = [nodeAt(tree, place), nodeAt(base, place)];
  const isOpen = mine
    ? !theirs || mine.flags & UNREADABLE || differs(place.shape, mine, theirs, true)
    : theirs && isRemovedRow(tree, place);
  if (!isOpen) return undefined;
  // The row that I removed has no path, so its list's stands for it.
  const conflict = { path: pathOf(tree, mine ? place : place.parent!), mine: mine?.value, theirs: theirs?.value };
  // Settling one conflict may move the rows of the others, so an entry knows its field by more than its path.
  return Object.defineProperty(conflict, ID, { value: place.id });
}

/** The conflicts in which the two sides still differ. */
export const conflictsOf = (context: Context, env: Environment): Conflict[] =>
  context.conflicts.flatMap((id) => conflictAt(context, placeWithId(env.root, id)!) ?? []);

/** The id of the field of an entry of `conflicts`, or of a copy of one that is still open. */
export const idOfConflict = (context: Context, env: Environment, conflict: Conflict & { [ID]?: string }) =>
  conflict[ID] ?? (conflictsOf(context, env).find((one) => equal(one, conflict)) as typeof conflict | undefined)?.[ID];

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

/** Resolves the conflicts at or beneath a path for one side, or with `id` only that of one field or row. */
export function resolveConflict(
  tx: Transaction,
  { path, side, id }: { path: string; side: 'mine' | 'theirs'; id?: string | undefined },
): void {
  const { context, env } = tx;
  const scope = placeFor(tx, path);
  if (side !== 'mine' && side !== 'theirs') throw mistakeAt(tx, scope, 'bad side');
  const isMeant = (one: string) => (id === undefined ? isWithin(one, scope.id) : one === id);
  const resolved = context.conflicts.filter(isMeant);
  if (!resolved.length) return;
  context.conflicts = context.conflicts.filter((one) => !isMeant(one));
  if (side === 'mine') return;
  const cause: Cause = { reason: 'restore', restoredTree: context.base };
  for (const one of resolved) takeTheirs(tx, placeWithId(env.root, one)!, cause);
  recordStep(tx, cause);
}
