// Every change of a value goes through here, and leaves a note for what depends on it.
import { sameItems } from '../../definition/equal.js';
import { tasksOf } from '../../definition/shape.js';
import { equalLeaves, isLeaf } from '../../definition/spec.js';
import { showErrorsOf } from '../tree/issue-lists.js';
import { matchingChild, NONE, PENDING, UNREADABLE, type Node } from '../tree/node.js';
import {
  childPlace,
  forgetRows,
  nodeAt,
  rowPlace,
  walk,
  type Place,
  upFrom,
  placeAtDepth,
  nodesAlong,
} from '../tree/place.js';
import type { Cause } from './cause.js';
import { replaceRows, updateNode } from './copy-on-write.js';
import { currentNode, jobOf, markStale, queueIssueUpdate, rerun, stopCheck, type Transaction } from './transaction.js';

/** Notes that callbacks will read something else at a leaf or a list. */
export function noteChange(tx: Transaction, place: Place): void {
  tx.context.revision = tx.before.revision + 1;
  tx.changed.push(place);
  // A view of a group or a list tells what is read through it. A leaf's value is given as it is.
  if (isLeaf(place.shape.spec)) rerun(tx, place, ({ traits }) => traits.takes === 'view');
  for (const at of upFrom(place)) rerun(tx, at, ({ traits }) => traits.takes === 'value' || traits.takes === 'output');
}

/** Reveals the issues of a field and of those around it, each if this is the moment that its `showErrors` names. */
export function revealOn(tx: Transaction, place: Place, moment: 'blur' | 'change'): void {
  for (const at of upFrom(place)) {
    if (showErrorsOf(tx.env, at.shape) === moment) updateNode(tx, at, { revealed: true });
  }
}

function noteEdit(tx: Transaction, place: Place, { reason }: Cause): void {
  tx.context.revision = tx.before.revision + 1;
  if (reason !== 'edit' || place.shape.computed) return;
  updateNode(tx, place, { edited: true });
  revealOn(tx, place, 'change');
}

function noteWrite(tx: Transaction, place: Place, cause: Cause): void {
  noteChange(tx, place);
  noteEdit(tx, place, cause);
  const { computed } = place.shape;
  if (!computed) tx.written.push(place);
  // A computed value is nobody's correction of a value of the wrong type.
  nodesAlong(tx.context.tree, place)!.forEach(({ server, mistyped }, depth) => {
    if (server.length || mistyped)
      updateNode(tx, placeAtDepth(place, depth), { server: NONE, mistyped: computed && mistyped });
  });
}

/** Has all be worked out afresh for a field that is new to the tree, and for those beneath it. */
export function initialise(tx: Transaction, place: Place): void {
  walk(currentNode(tx, place), place, (inner) => {
    // `off` stays until its condition has run, so that its readers hear of a switch.
    updateNode(tx, inner, { runs: NONE, locked: false });
    queueIssueUpdate(tx, inner);
    rerun(tx, inner);
  });
}

/** Stops the checks of a field and of those beneath it. */
export function stopChecksIn(tx: Transaction, place: Place, node: Node): void {
  walk(node, place, (_, inner) => inner.runs.forEach((run) => stopCheck(tx, run)), PENDING);
}

/** Gives a list the rows with these keys. Those that it has stay as they are; `make` gives the others. */
export function writeRows(
  tx: Transaction,
  place: Place,
  keys: readonly string[],
  cause: Cause,
  make?: (index: number) => Node,
): void {
  const list = currentNode(tx, place);
  const gone = new Map(list.keys.map((key, index) => [key, index]));
  const added: number[] = [];
  const children = keys.map((key, index) => {
    const row = list.children[gone.get(key) ?? -1];
    if (!gone.delete(key)) added.push(index);
    return row ?? make!(index);
  });
  for (const index of gone.values()) stopChecksIn(tx, childPlace(place, list, index), list.children[index]!);
  replaceRows(tx, place, children, keys);
  forgetRows(place, keys.length);
  noteWrite(tx, place, cause);
  for (const index of added) initialise(tx, childPlace(place, currentNode(tx, place), index));
}

/** Adds one row, without a look at the others. */
export function addRow(tx: Transaction, place: Place, index: number, key: string, row: Node, cause: Cause): void {
  const { children, keys } = currentNode(tx, place);
  // Several times as fast as `toSpliced`, which a paste would feel.
  const adding = <Item>(items: readonly Item[], item: Item) => items.slice(0, index).concat([item], items.slice(index));
  replaceRows(tx, place, adding(children, row), adding(keys, key));
  noteWrite(tx, place, cause);
  initialise(tx, rowPlace(place, key));
}

/** Takes a row out of its list. */
export function dropRow(tx: Transaction, { parent, key }: Place, cause: Cause): void {
  const keys = currentNode(tx, parent!).keys.filter((other) => other !== key);
  writeRows(tx, parent!, keys, cause);
}

function writeLeaf(tx: Transaction, place: Place, node: Node, target: Node, cause: Cause): void {
  const { value, text, unreadable, mistyped } = target;
  const { spec } = place.shape;
  if (!equalLeaves(spec, node.value, value)) {
    // A value that comes back within one event is no change, so it stays the same object.
    const before = nodeAt(tx.before.tree, place);
    const cameBack = before && before !== node && equalLeaves(spec, before.value, value);
    updateNode(tx, place, { value: cameBack ? before.value : value, text });
    noteWrite(tx, place, cause);
  } else if ((unreadable || node.unreadable) && text !== node.text) {
    noteEdit(tx, place, cause);
  } else if (cause.reason === 'restore' && !unreadable && !node.unreadable) {
    return updateNode(tx, place, { mistyped });
  }
  updateNode(tx, place, { text, unreadable, mistyped });
}

/** Like `write`, but also for a computed field. Only the runner of `.compute()` calls it. */
export function overwrite(tx: Transaction, place: Place, target: Node, cause: Cause): void {
  const node = currentNode(tx, place);
  const { shape } = place;
  if (node === target) return;
  // The field may have been locked since, and a lock drops unreadable text.
  if (cause.reason === 'restore' && target.flags & UNREADABLE)
    for (const at of upFrom(place)) rerun(tx, at, ({ kind }) => kind === 'readonly');
  const isProtected = cause.protectedIds?.has(place.id);
  if (isLeaf(shape.spec)) return isProtected ? undefined : writeLeaf(tx, place, node, target, cause);

  // Taken first, because the node may be a copy that is about to change.
  const kept = target.children.map((_, index) => matchingChild(node, target, index));
  if (!sameItems(node.keys, target.keys)) {
    if (isProtected) return;
    writeRows(tx, place, target.keys, cause, (index) => target.children[index]!);
  }
  const writeChild = shape.computed ? overwrite : write;
  target.children.forEach((child, index) => {
    if (kept[index] && kept[index] !== child) writeChild(tx, childPlace(place, target, index), child, cause);
  });
  // Schemas get the kept keys too.
  if (node.rest !== target.rest) noteChange(tx, place);
  updateNode(tx, place, { mistyped: target.mistyped, rest: target.rest });
}

/** Makes a field's values, rows and text those of `target`, changing only what differs. Computed fields stay. */
export function write(tx: Transaction, place: Place, target: Node, cause: Cause): void {
  const { shape } = place;
  if (!shape.computed) return overwrite(tx, place, target, cause);
  // Its rows may have other keys than in the tree that is being restored.
  if (cause.reason !== 'restore' || isLeaf(shape.spec) || currentNode(tx, place) === target) return;
  for (const task of tasksOf(shape, 'compute')) markStale(tx, jobOf(task, place));
}
