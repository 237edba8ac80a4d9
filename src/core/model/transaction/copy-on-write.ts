// Changing nodes. A node is copied when it is first written, and the copies are immutable once they are sealed.
import type { Parse } from '../../definition/rule.js';
import type { Shape } from '../../definition/shape.js';
import { childShape, copyNode, flagsOf, matchingChild, sameValues, valueFrom } from '../tree/node.js';
import type { Mutable, Node } from '../tree/node.js';
import { childIndex, upFrom, type Place } from '../tree/place.js';
import { currentNode, queueIssueUpdate, rerun, type Transaction } from './transaction.js';

/** The transaction's own copy of a node. The nodes above it are copied too. */
function writableNode(tx: Transaction, place: Place): Mutable<Node> {
  const parent = place.parent && writableNode(tx, place.parent);
  const index = parent ? childIndex(parent, place) : 0;
  const node = parent ? parent.children[index]! : tx.context.tree;
  if (tx.copies.has(node)) return node;
  const copy = copyNode(node);
  tx.copies.set(copy, node);
  // An async rule waits while there is a sync error anywhere beneath its field.
  if (place.shape.tasks.some(({ traits }) => traits.stage === 'async')) queueIssueUpdate(tx, place);
  if (!parent) return (tx.context.tree = copy);
  if (parent.children === tx.copies.get(parent)!.children) parent.children = parent.children.slice();
  return ((parent.children as Node[])[index] = copy);
}

/** Replaces some of a field's state. Nothing is copied if it is the same. */
export function updateNode(tx: Transaction, place: Place, state: Partial<Node>): void {
  const node = currentNode(tx, place);
  for (const key in state) {
    if (Object.is(state[key as keyof Node], node[key as keyof Node])) continue;
    if (state.revealed === !node.revealed) tx.issuesChanged = true;
    // What such a schema is given for a blank depends on whether it was edited.
    if (state.edited === !node.edited)
      for (const at of upFrom(place)) rerun(tx, at, ({ callback }) => (callback as Parse).inputOf);
    Object.assign(writableNode(tx, place), state);
    return queueIssueUpdate(tx, place);
  }
}

/** Replaces a list's rows. The transaction takes the `children` array for its own. */
export function replaceRows(tx: Transaction, place: Place, children: Node[], keys: readonly string[]): void {
  Object.assign(writableNode(tx, place), { children, keys });
  queueIssueUpdate(tx, place);
  tx.issuesChanged = true;
}

function sealNode(tx: Transaction, shape: Shape, node: Mutable<Node>, before: Node | undefined): void {
  const original = tx.copies.get(node);
  if (!original) return;
  const { children } = node;
  children.forEach((child, index) => {
    if (child !== original.children[index])
      sealNode(tx, childShape(shape, index), child, matchingChild(before, node, index));
  });
  if (!sameValues(children, original.children)) {
    // A value that comes back within one event stays the same object.
    node.value = before?.value && sameValues(children, before.children) ? before.value : valueFrom(shape, children);
  }
  node.flags = flagsOf(node);
}

/** Brings the values and flags of groups and lists up to date, and returns the tree, which will not change again. */
export function seal(tx: Transaction): Node {
  if (tx.copies.size) {
    sealNode(tx, tx.env.root.shape, tx.context.tree, tx.before.tree);
    tx.copies.clear();
  }
  return tx.context.tree;
}
