// Every change of a value goes through here, and leaves a note for what depends on it.
import { sameItems } from '../../definition/equal.js';
import type { Task } from '../../definition/shape.js';
import { equalLeaves, isLeaf } from '../../definition/spec.js';
import { NONE, matchingChild, PENDING, type Node } from '../tree/node.js';
import { childPlace, nodeAt, walk, type Place } from '../tree/place.js';
import { current, jobOf, markStale, replaceRows, stopCheck, touch, update, type Transaction } from './transaction.js';

/** Whether a task is about its field's whole value, whatever it reads of it. */
const takesWhole = ({ kind }: Task): boolean => kind === 'schema' || kind === 'async';

/** Has those of a field's tasks run again that pass a test. Hooks never do: they answer to writes. */
export function rerun(tx: Transaction, place: Place, test: (task: Task) => boolean = () => true): void {
  for (const task of place.shape.tasks) {
    if (task.kind !== 'change' && task.kind !== 'changing' && test(task)) markStale(tx, jobOf(task, place));
  }
}

/** Notes that callbacks will read something else at a leaf or a list. */
export function noteChange(tx: Transaction, place: Place): void {
  tx.context.revision = tx.before.revision + 1;
  tx.changes.push(place);
  if (isLeaf(place.shape.spec)) rerun(tx, place, ({ kind }) => kind === 'rule');
  for (let at: Place | undefined = place; at; at = at.parent) rerun(tx, at, takesWhole);
}

/** Reveals a field's issues, and those of the groups and lists that it is in. */
export function revealUpwards(tx: Transaction, place: Place): void {
  for (let at: Place | undefined = place; at; at = at.parent) update(tx, at, { revealed: true });
}

function noteEdit(tx: Transaction, place: Place): void {
  tx.context.revision = tx.before.revision + 1;
  if (tx.cause !== 'edit' || place.shape.computed) return;
  update(tx, place, { edited: true });
  if (tx.env.showErrors === 'change') revealUpwards(tx, place);
}

function noteWrite(tx: Transaction, place: Place): void {
  noteChange(tx, place);
  noteEdit(tx, place);
  const { computed } = place.shape;
  if (!computed) tx.written.push(place);
  // A computed value is nobody's correction of a value of the wrong type.
  const dropped = computed ? { server: NONE } : { server: NONE, mistyped: false };
  for (let at: Place | undefined = place; at; at = at.parent) update(tx, at, dropped);
}

/** Has all be worked out afresh for a field that is new to the tree, and for those beneath it. */
export function enter(tx: Transaction, place: Place): void {
  walk(current(tx, place), place, (inner) => {
    // `off` stays until its condition has run, so that its readers hear of a switch.
    update(tx, inner, { runs: NONE, locked: false });
    touch(tx, inner);
    rerun(tx, inner);
  });
}

/** Stops the checks of a field that leaves the tree, and of those beneath it. */
export function leave(tx: Transaction, place: Place, node: Node): void {
  walk(node, place, (_, inner) => inner.runs.forEach((run) => stopCheck(tx, run)), PENDING);
}

/** Gives a list the rows with these keys. Those that it has stay as they are; `make` gives the others. */
export function writeRows(tx: Transaction, place: Place, keys: readonly string[], make: (index: number) => Node): void {
  const list = current(tx, place);
  const gone = new Map(list.keys.map((key, index) => [key, index]));
  const added: number[] = [];
  const children = keys.map((key, index) => {
    const row = list.children[gone.get(key) ?? -1];
    if (!gone.delete(key)) added.push(index);
    return row ?? make(index);
  });
  for (const index of gone.values()) leave(tx, childPlace(place, list, index), list.children[index]!);
  replaceRows(tx, place, children, keys);
  noteWrite(tx, place);
  for (const index of added) enter(tx, childPlace(place, current(tx, place), index));
}

function writeLeaf(tx: Transaction, place: Place, node: Node, { value, text, unreadable, mistyped }: Node): void {
  const { spec } = place.shape;
  if (!equalLeaves(spec, node.value, value)) {
    // A value that comes back within one event is no change, so it stays the same object.
    const before = nodeAt(tx.before.tree, place);
    const cameBack = before && before !== node && equalLeaves(spec, before.value, value);
    update(tx, place, { value: cameBack ? before.value : value });
    noteWrite(tx, place);
  } else if ((unreadable || node.unreadable) && text !== node.text) {
    noteEdit(tx, place);
  } else if (tx.cause === 'restore' && !unreadable && !node.unreadable) {
    return update(tx, place, { mistyped });
  }
  update(tx, place, { text, unreadable, mistyped });
}

/** Makes a field's values, rows and text those of `target`, touching only what differs. */
export function write(tx: Transaction, place: Place, target: Node, computing = false): void {
  const node = current(tx, place);
  const { shape } = place;
  if (node === target) return;
  if (shape.computed && !computing) {
    // Its rows may have other keys than in the version that is being restored.
    if (tx.cause === 'restore' && !shape.spec.admit) rerun(tx, place, ({ kind }) => kind === 'compute');
    return;
  }
  const pinned = tx.pinned?.has(place.id);
  if (isLeaf(shape.spec)) return pinned ? undefined : writeLeaf(tx, place, node, target);

  // Taken first, because the node may be a copy that is about to change.
  const peers = target.children.map((_, index) => matchingChild(node, target, index));
  if (!sameItems(node.keys, target.keys)) {
    if (pinned) return;
    writeRows(tx, place, target.keys, (index) => target.children[index]!);
  }
  target.children.forEach((child, index) => {
    if (peers[index] && peers[index] !== child) write(tx, childPlace(place, target, index), child, computing);
  });
  update(tx, place, { mistyped: target.mistyped });
}
