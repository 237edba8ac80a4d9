// What a person does to a list: add, remove and move rows.
import { EDIT } from '../transaction/cause.js';
import { currentNode, mistakeAt, type Transaction } from '../transaction/transaction.js';
import { writeRows } from '../transaction/write.js';
import { build } from '../tree/build.js';
import { indexOfKey, type Node } from '../tree/node.js';
import { rowPlace, type Place } from '../tree/place.js';
import { writablePlace } from './fields.js';
import { recordStep, versionOf } from './history.js';
import { runHooks } from './hooks.js';

/** The list at a path with its node. It throws unless each index is below its length plus `room`. */
function listFor(tx: Transaction, path: string, indexes: number[], room = 0): [Place, Node] {
  const place = writablePlace(tx, path);
  if (!place.shape.item) throw mistakeAt(tx, place, 'not a list');
  const node = currentNode(tx, place);
  const count = node.keys.length + room;
  for (const index of indexes) {
    if (!Number.isInteger(index) || index < 0 || index >= count)
      throw mistakeAt(tx, place, 'no such row', index, count);
  }
  return [place, node];
}

function changeRows(tx: Transaction, place: Place, keys: readonly string[], added?: Node): void {
  writeRows(tx, place, keys, EDIT, () => added!);
  runHooks(tx, EDIT);
  recordStep(tx, EDIT);
}

/** Adds a row. With `edit`, an edit of it begins from before it was there. */
export function insertRow(
  tx: Transaction,
  event: { path: string; index: number; value?: unknown; edit?: boolean | undefined; key?: string | undefined },
): void {
  const { context } = tx;
  const [place, list] = listFor(tx, event.path, [event.index], 1);
  const own = String(context.nextKey++);
  // A key from outside has a dash, so that it is never one that the counter gives later.
  const key = event.key && /^\d+-\d+$/.test(event.key) && indexOfKey(list, event.key) < 0 ? event.key : own;
  if (event.edit) context.edits = [...context.edits, { ...versionOf(tx, context.tree), id: rowPlace(place, key).id }];
  const row = build({ counter: context, mode: 'set' }, place.shape.item!, event.value);
  changeRows(tx, place, list.keys.toSpliced(event.index, 0, key), row);
}

/** Removes a row. */
export function removeRow(tx: Transaction, { path, index }: { path: string; index: number }): void {
  const [place, { keys }] = listFor(tx, path, [index]);
  changeRows(tx, place, keys.toSpliced(index, 1));
}

/** Moves a row, so that it ends up at the index `to`. */
export function moveRow(tx: Transaction, { path, from, to }: { path: string; from: number; to: number }): void {
  const [place, { keys }] = listFor(tx, path, [from, to]);
  if (from !== to) changeRows(tx, place, keys.toSpliced(from, 1).toSpliced(to, 0, keys[from]!));
}
