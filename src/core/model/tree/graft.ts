// Copying one field from one version of the tree into another.
import { interleaveKeys } from './match-rows.js';
import { rowWithKey, withChildren, type Node } from './node.js';
import { childIndex, nodeAt, type Place } from './place.js';

/**
 * A tree with one field as it is in `source`: a row that is not there is removed, and one that is only there is added.
 * `blank` stands in for a group or a list around it that the tree lacks.
 */
export function graft(tree: Node, place: Place, source: Node, blank?: (place: Place) => Node): Node {
  function put(place: Place, node: Node | undefined): Node {
    if (!place.parent) return node!;
    const parent = nodeAt(tree, place.parent) ?? (node && blank?.(place.parent));
    if (!parent) return tree;
    const index = childIndex(parent, place);
    let { children, keys } = parent;
    if (index >= 0) {
      children = node ? children.with(index, node) : children.toSpliced(index, 1);
      keys = node ? keys : keys.toSpliced(index, 1);
    } else if (node && blank) {
      const around = nodeAt(source, place.parent)!.keys.filter((key) => key === place.key || rowWithKey(parent, key));
      keys = interleaveKeys(keys, around);
      children = keys.map((key) => rowWithKey(parent, key) ?? node);
    } else {
      return tree;
    }
    return put(place.parent, withChildren(place.parent.shape, parent, children, keys));
  }
  // What `source` lacks is always a whole row.
  if (place.parent && !nodeAt(source, place.parent)) return graft(tree, place.parent, source);
  return put(place, nodeAt(source, place));
}
