// Resolving the fields that both the user and `refresh` have changed.
import { isWithin } from '../../definition/path.js';
import type { Cause } from '../transaction/cause.js';
import { seal } from '../transaction/copy-on-write.js';
import { mistakeAt, placeFor, type Transaction } from '../transaction/transaction.js';
import { dropRow, write } from '../transaction/write.js';
import { isRemovedRow } from '../tree/conflicts.js';
import { graft } from '../tree/graft.js';
import { nodeAt, placeWithId, type Place } from '../tree/place.js';
import { recordStep } from './history.js';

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
