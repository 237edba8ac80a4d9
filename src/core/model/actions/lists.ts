// What a person does to a list: add, remove and move rows.
import type { Shape } from '../../definition/shape.js';
import { isLeaf } from '../../definition/spec.js';
import { EDIT } from '../transaction/cause.js';
import { currentNode, mistakeAt, type Transaction } from '../transaction/transaction.js';
import { addRow, writeRows } from '../transaction/write.js';
import { build } from '../tree/build.js';
import { childShape, indexOfKey, leafNode, withChildren, withState, type Node } from '../tree/node.js';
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

function endStep(tx: Transaction): void {
  runHooks(tx, EDIT);
  recordStep(tx, EDIT);
}

function changeRows(tx: Transaction, place: Place, keys: readonly string[]): void {
  writeRows(tx, place, keys, EDIT);
  endStep(tx);
}

interface InsertEvent {
  readonly path: string;
  readonly index: number;
  readonly value?: unknown;
  readonly edit?: boolean | undefined;
  readonly key?: string | undefined;
  readonly copyOf?: number | undefined;
}

/** A node with its values, text and kept keys, but with nothing that has happened to it. */
function copyOf(shape: Shape, { value, keys, text, unreadable, mistyped, rest, children }: Node): Node {
  const own = withState(leafNode(isLeaf(shape.spec) ? value : undefined, mistyped), { text, unreadable, rest });
  // Rows are told apart by their objects too, so a copy needs its own.
  const copies = children.map((child, index) => copyOf(childShape(shape, index), child));
  return isLeaf(shape.spec) ? own : withChildren(shape, own, copies, keys);
}

/** A copy of a row, with a blank key field. */
function duplicate({ context }: Transaction, { spec, item }: Shape, row: Node): Node {
  const copy = copyOf(item!, row);
  const key = item!.fields?.get(spec.record ? 'key' : spec.key!);
  if (!key) return copy;
  return withChildren(
    item!,
    copy,
    copy.children.with(key.position, build({ counter: context, mode: 'load' }, key, null)),
  );
}

/** Adds a row. With `edit`, an edit of it begins from before it was there. */
export function insertRow(tx: Transaction, event: InsertEvent): void {
  const { context } = tx;
  const original = event.copyOf !== undefined && listFor(tx, event.path, [event.copyOf])[1].children[event.copyOf];
  const [place, list] = listFor(tx, event.path, [event.index], 1);
  const own = String(context.nextKey++);
  // A key from outside has a dash, so that it is never one that the counter gives later.
  const key = event.key && /^\d+-\d+$/.test(event.key) && indexOfKey(list, event.key) < 0 ? event.key : own;
  if (event.edit) context.edits = [...context.edits, { ...versionOf(tx, context.tree), id: rowPlace(place, key).id }];
  const row = original
    ? duplicate(tx, place.shape, original)
    : build({ counter: context, mode: 'set' }, place.shape.item!, event.value);
  addRow(tx, place, event.index, key, row, EDIT);
  endStep(tx);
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
