// Changing nodes. A node is copied when it is first written, and the copies are immutable once they are sealed.
import type { Shape } from '../../definition/shape.js';
import { childShape, copyNode, flagsAmong, flagsOf, matchingChild, sameValues, valueFrom } from '../tree/node.js';
import type { Mutable, Node } from '../tree/node.js';
import { childIndex, type Place } from '../tree/place.js';
import { currentNode, queueIssueUpdate, type Copy, type Transaction } from './transaction.js';

/** The transaction's own copy of a node. The nodes above it are copied too. */
function writableNode(tx: Transaction, place: Place): Mutable<Node> {
  const parent = place.parent && writableNode(tx, place.parent);
  const index = parent ? childIndex(parent, place) : 0;
  const node = parent ? parent.children[index]! : tx.context.tree;
  if (tx.copies.has(node)) return node;
  const copy = copyNode(node);
  tx.copies.set(copy, { of: node, indexes: [] });
  // An async rule waits while there is a sync error anywhere beneath its field.
  if (place.shape.tasks.some(({ traits }) => traits.stage === 'async')) queueIssueUpdate(tx, place);
  if (!parent) return (tx.context.tree = copy);
  const { of, indexes } = tx.copies.get(parent)!;
  if (parent.children === of.children) parent.children = of.children.slice();
  (parent.children as Node[])[index] = copy;
  indexes?.push(index);
  return copy;
}

/** Replaces some of a field's state. Nothing is copied if it is the same. */
export function updateNode(tx: Transaction, place: Place, state: Partial<Node>, node = currentNode(tx, place)): void {
  for (const key in state) {
    if (Object.is(state[key as keyof Node], node[key as keyof Node])) continue;
    if (state.revealed !== undefined && state.revealed !== node.revealed) tx.issuesChanged = true;
    Object.assign(writableNode(tx, place), state);
    return queueIssueUpdate(tx, place);
  }
}

/** Replaces some of the state of a field, and of each group and list that it is in. */
export function updateUpwards(tx: Transaction, place: Place, state: Partial<Node>): void {
  function descend(at: Place): Node {
    const parent = at.parent && descend(at.parent);
    const node = parent ? parent.children[childIndex(parent, at)]! : tx.context.tree;
    updateNode(tx, at, state, node);
    return node;
  }
  descend(place);
}

/** Replaces a list's rows. The transaction takes the `children` array for its own. */
export function replaceRows(tx: Transaction, place: Place, children: Node[], keys: readonly string[]): void {
  tx.copies.get(Object.assign(writableNode(tx, place), { children, keys }))!.indexes = undefined;
  queueIssueUpdate(tx, place);
  tx.issuesChanged = true;
}

/** Replaces the value of a group or a list that was copied, unless the one before will do. */
function sealValue(shape: Shape, node: Mutable<Node>, { of, indexes }: Copy, before: Node | undefined): void {
  const { children } = node;
  if (indexes?.every((index) => Object.is(children[index]!.value, of.children[index]!.value))) return;
  if (before?.value && (before !== of || !indexes) && sameValues(children, before.children)) {
    node.value = before.value;
  } else if (indexes && shape.item) {
    const value = (of.value as unknown[]).slice();
    for (const index of indexes) value[index] = children[index]!.value;
    node.value = value;
  } else {
    node.value = valueFrom(shape, children);
  }
}

/** The flags of a node's children, of which those at `indexes` have changed. */
function flagsAfterChange({ children }: Node, old: Node, indexes: readonly number[]): number {
  let flags = old.below;
  let lost = 0;
  for (const index of indexes) {
    flags |= children[index]!.flags;
    lost |= old.children[index]!.flags & ~children[index]!.flags;
  }
  // From the end, since many checks that started together answer from the first on.
  for (let index = children.length - 1; lost && index >= 0; index--) lost &= ~children[index]!.flags;
  return flags & ~lost;
}

function sealNode(tx: Transaction, shape: Shape, node: Mutable<Node>, before: Node | undefined): void {
  const copy = tx.copies.get(node);
  if (!copy) return;
  const { of, indexes } = copy;
  const { children } = node;
  if (children !== of.children) {
    for (const index of indexes ?? children.keys()) {
      sealNode(tx, childShape(shape, index), children[index]!, matchingChild(before, node, index));
    }
    sealValue(shape, node, copy, before);
    node.below = indexes ? flagsAfterChange(node, of, indexes) : flagsAmong(children);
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
