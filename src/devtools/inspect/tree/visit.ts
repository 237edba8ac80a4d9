// The traversals of a form's tree that the recorder, the censor and replay share.
import { internalsOf, type Connection, type Snapshot } from '../../../core/internal/connector.js';
import {
  isLeaf,
  isObject,
  MAX_LIST_DEPTH,
  shapesIn,
  type Shape,
  type Task,
  isPlain,
} from '../../../core/internal/definition.js';
import { childPlace, mapSavedTrees, matchingChild, type Node, type Place } from '../../../core/internal/tree.js';
import { WITHHELD } from '../format/stand-ins.js';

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
  snapshots: readonly Pick<Snapshot, 'context'>[],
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

/** The tasks of the declared fields, and of the deeper levels of a tree that some snapshots have. */
export function tasksIn(root: Place, snapshots: readonly Pick<Snapshot, 'context'>[]): Task[] {
  const shapes = new Set(shapesIn(root.shape));
  if ([...shapes].some(({ deferred }) => deferred)) visitAllVersions(root, snapshots, ({ shape }) => shapes.add(shape));
  return [...shapes].flatMap(({ tasks }) => tasks).sort((a, b) => a.index - b.index);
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

/** What `mapLeaves` does beside mapping leaves. */
interface Mapping {
  /** What it gives for a group or a list takes its place. */
  readonly whole?: (shape: Shape, value: object) => unknown;
  /** Maps the value of a key that a group keeps or refuses without declaring it. By default it is withheld. */
  readonly undeclared?: (value: unknown) => unknown;
}

/** Copies the part of a value that a form would take in, with its leaves mapped. */
export function mapLeaves(
  shape: Shape,
  value: unknown,
  leaf: (shape: Shape, value: unknown) => unknown,
  mapping: Mapping = {},
): unknown {
  const { spec } = shape;
  const inner = (field: Shape, one: unknown) => mapLeaves(field, one, leaf, mapping);
  const replaced = isObject(value) ? mapping.whole?.(shape, value) : undefined;
  if (replaced !== undefined) return replaced;
  if (shape.listDepth > MAX_LIST_DEPTH) throw new RangeError('The rows are nested too deep.');
  if (isLeaf(spec)) return leaf(shape, value);
  if (value == null) return value;
  if (spec.record && isObject(value) && !Array.isArray(value))
    return spec.record.toObject(inner(shape, spec.record.toRows(value)) as unknown[]);
  if (!isObject(value) || Array.isArray(value) !== !!spec.item) {
    // The error names what was received, unless that may hold a secret.
    return (isObject(value) && !isPlain(value)) || shapesIn(shape).some((one) => one.spec.secret) ? WRONG_TYPE : value;
  }
  if (Array.isArray(value)) return Array.from(value, (row) => inner(shape.item!, row));
  // As the form reads them: getters of a class count, and what every object inherits does not.
  const given = shape.children.filter(({ name }) =>
    name in Object.prototype ? Object.hasOwn(value, name) : name in value,
  );
  const others = (spec.unknownKeys ?? 'drop') === 'drop' ? [] : Object.entries(value);
  const { undeclared = () => WITHHELD } = mapping;
  return Object.fromEntries([
    ...given.map((field) => [field.name, inner(field, value[field.name])]),
    ...others.flatMap(([key, one]) => (shape.fields!.has(key) || one === undefined ? [] : [[key, undeclared(one)]])),
  ]);
}
