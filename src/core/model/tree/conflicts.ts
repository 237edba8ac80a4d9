// The fields that both the user and `refresh` have changed.
import { equal } from '../../definition/equal.js';
import { differs } from './compare.js';
import type { Context, Environment } from './context.js';
import { UNREADABLE, type Node } from './node.js';
import { nodeAt, pathOf, placeWithId, rowPlace, type Place } from './place.js';

/** A field that both the user and `refresh` changed. For a row that one side removed, that side is `undefined`. */
export interface Conflict {
  readonly path: string;
  readonly mine: unknown;
  readonly theirs: unknown;
}

/** Whether a place is that of a row which its list in a tree lacks. */
export const isRemovedRow = (tree: Node, place: Place): boolean =>
  !!place.key && !nodeAt(tree, place) && !!nodeAt(tree, place.parent!);

const ID = Symbol();

/** The conflict at a place, if the two sides still differ. */
export function conflictAt({ tree, base }: Context, place: Place): Conflict | undefined {
  const mine = nodeAt(tree, place);
  const theirs = nodeAt(base, place);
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

/** A field's open conflict. That of a row which I removed is its list's. */
export function conflictOn(context: Context, place: Place): Conflict | undefined {
  const { conflicts, tree } = context;

  if (!conflicts.length) return undefined;
  const rows = nodeAt(context.base, place)?.keys.map((key) => rowPlace(place, key)) ?? [];
  const found = [place, ...rows.filter((row) => isRemovedRow(tree, row))].find(({ id }) => conflicts.includes(id));
  return found && conflictAt(context, found);
}
