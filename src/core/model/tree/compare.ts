// How two versions of the tree differ. All of it skips the nodes that they share.
import { sameItems } from '../../definition/equal.js';
import type { Shape } from '../../definition/shape.js';
import { equalLeaves, isLeaf } from '../../definition/spec.js';
import type { Change, Context } from './context.js';
import { childShape, matchingChild, UNREADABLE, type Node, childPath } from './node.js';
import { nodeAt, pathOf, type Place } from './place.js';

const someChild = (a: Node, b: Node, test: (a: Node, b: Node, index: number) => boolean): boolean =>
  a.children.some((child, index) => child !== b.children[index] && test(child, b.children[index]!, index));

/** Whether the values differ, row by position. With `entered`, computed values do not count. */
export function differs(shape: Shape, a: Node, b: Node, entered = false): boolean {
  if (a.value === b.value || (entered && shape.computed)) return false;
  if (isLeaf(shape.spec)) return !equalLeaves(shape.spec, a.value, b.value);
  return (
    a.children.length !== b.children.length ||
    someChild(a, b, (one, other, index) => differs(childShape(shape, index), one, other, entered))
  );
}

/** Whether a person would see a step between two versions: in a value, the order of rows, or unreadable text. */
export function isUndoable(shape: Shape, a: Node, b: Node): boolean {
  if (shape.computed) return false;
  if (isLeaf(shape.spec)) return differs(shape, a, b) || (a.unreadable && a.text) !== (b.unreadable && b.text);
  return (
    !sameItems(a.keys, b.keys) ||
    someChild(a, b, (one, other, index) => isUndoable(childShape(shape, index), one, other))
  );
}

/** Whether a node has nothing to save against its committed one. */
export const isClean = (shape: Shape, node: Node, committed: Node): boolean =>
  !(node.flags & UNREADABLE) && !differs(shape, node, committed);

/** Whether a field has something to save. A row is compared with itself, and nothing under a clean list is dirty. */
export function isDirty({ tree, base }: Context, place: Place): boolean {
  const node = nodeAt(tree, place)!;
  const committed = nodeAt(base, place);
  if (committed && isClean(place.shape, node, committed)) return false;
  for (let at = place.parent; at; at = at.parent) {
    const before = at.shape.item && nodeAt(base, at);
    const list = before && nodeAt(tree, at)!;
    if (list && list.keys !== before.keys && isClean(at.shape, list, before)) return false;
  }
  return true;
}

/**
 * The lists whose rows were added, removed or moved, then the leaves that differ from what they were in their row.
 * With `net`, a list that holds the same values as before has no changes.
 */
export function changesBetween(shape: Shape, tree: Node, old: Node, path = '', net = false): Change[] {
  const lists: Change[] = [];
  const leaves: Change[] = [];
  function compare(shape: Shape, node: Node, old: Node, path: string): void {
    const change = { path, value: node.value, previous: old.value };
    if (isLeaf(shape.spec)) return void (differs(shape, node, old) && leaves.push(change));
    const inPlace = sameItems(node.keys, old.keys);
    if (!inPlace && net && !differs(shape, node, old)) return;
    if (!inPlace) lists.push(change);
    node.children.forEach((child, index) => {
      const peer = inPlace ? old.children[index] : matchingChild(old, node, index);
      if (peer && peer !== child) compare(childShape(shape, index), child, peer, childPath(shape, path, index));
    });
  }
  compare(shape, tree, old, path);
  return [...lists, ...leaves];
}

/** The changes in a field against its committed value. */
export function changesAt({ tree, base }: Pick<Context, 'tree' | 'base'>, place: Place): Change[] {
  const node = nodeAt(tree, place)!;
  const committed = nodeAt(base, place);
  const path = pathOf(tree, place);
  return committed
    ? changesBetween(place.shape, node, committed, path, true)
    : [{ path, value: node.value, previous: undefined }];
}
