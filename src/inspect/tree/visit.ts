// The traversals of a form's tree that the recorder, the censor and replay share.
import { internalsOf, type Connection, type Snapshot } from '../../internal/connector.js';
import { isLeaf, isObject, shapesIn, type Shape } from '../../internal/definition.js';
import { childPlace, mapSavedTrees, matchingChild, type Node, type Place } from '../../internal/tree.js';

/** A form's connection to its actor. It throws, in the name of `caller`, for anything but a form. */
export function connectionOf(form: object, caller: string): Connection {
  const internals = internalsOf(form);
  if (!internals || !('actor' in form))
    throw new TypeError(`${caller}() takes a form, from createForm() or connect().`);
  return internals.connection;
}

/** The leaves of a shape, which may be the shape itself. */
export const leavesIn = (shape: Shape): Shape[] => shapesIn(shape).filter(({ spec }) => isLeaf(spec));

/** Visits each node of any version in some snapshots, once. */
export function visitAllVersions(
  root: Place,
  snapshots: readonly Snapshot[],
  visit: (place: Place, node: Node, index: number) => void,
): void {
  const seen = new Set<Node>();
  function enter(place: Place, node: Node, index: number): void {
    seen.add(node);
    visit(place, node, index);
    node.children.forEach((child, at) => seen.has(child) || enter(childPlace(place, node, at), child, index));
  }
  snapshots.forEach(({ context }, index) => {
    const visitTree = (tree: Node) => (seen.has(tree) || enter(root, tree, index), tree);
    visitTree(context.tree);
    mapSavedTrees(context, visitTree);
  });
}

/** Visits each node that is not what it was in an older tree. */
export function visitChanged(
  place: Place,
  node: Node,
  old: Node | undefined,
  visit: (place: Place, node: Node, old: Node | undefined) => void,
): void {
  visit(place, node, old);
  node.children.forEach((child, index) => {
    const peer = matchingChild(old, node, index);
    if (child !== peer) visitChanged(childPlace(place, node, index), child, peer, visit);
  });
}

/** Takes the place of what was given for a group or a list, and was none. */
const WRONG_TYPE = '‹wrong type›';

/** Copies the declared part of a value with its leaves mapped. What `whole` gives for a field takes its place. */
export function mapLeaves(
  shape: Shape,
  value: unknown,
  leaf: (shape: Shape, value: unknown) => unknown,
  whole?: (shape: Shape, value: object) => unknown,
): unknown {
  const replaced = isObject(value) ? whole?.(shape, value) : undefined;
  if (replaced !== undefined) return replaced;
  if (isLeaf(shape.spec)) return leaf(shape, value);
  if (value == null) return value;
  if (!isObject(value) || Array.isArray(value) !== !!shape.item) return WRONG_TYPE;
  if (Array.isArray(value)) return Array.from(value, (row) => mapLeaves(shape.item!, row, leaf, whole));
  // As the form reads them: getters of a class count, and what every object inherits does not.
  const given = shape.children.filter(({ name }) =>
    name in Object.prototype ? Object.hasOwn(value, name) : name in value,
  );
  return Object.fromEntries(given.map((field) => [field.name, mapLeaves(field, value[field.name], leaf, whole)]));
}
