// A place names a field by its rows' keys, so it means the same field in every version of the tree.
import { mistake } from '../../definition/mistake.js';
import { joinPath, splitPath } from '../../definition/path.js';
import { isSameSort, tasksOf, type Shape } from '../../definition/shape.js';
import { indexOfKey, type Node } from './node.js';

/** One field of a form, in whatever position its rows are. */
export interface Place {
  readonly shape: Shape;
  /** Like a path, with keys for indexes and a dot before every step: `.lines.7.price`. */
  readonly id: string;
  readonly parent: Place | undefined;
  /** Only on a row. */
  readonly key: string | undefined;
  /** The places in it that were made before. Making and hashing an id costs more than most rules do. */
  inner: Place[] | Map<string, Place> | undefined;
  /** On a list: the places of its rows, for the keys that it last had. */
  rows: { readonly keys: readonly string[]; readonly places: readonly Place[] } | undefined;
  /** Where its row was last found, and so is likely to be. */
  lastIndex: number;
  /** The number of the call that last read it. */
  lastRead: number;
}

const newPlace = (shape: Shape, id: string, parent?: Place, key?: string): Place => ({
  shape,
  id,
  parent,
  key,
  inner: undefined,
  rows: undefined,
  lastIndex: 0,
  lastRead: 0,
});

/** The place of the whole form. */
export const rootPlace = (shape: Shape): Place => newPlace(shape, '');

/** The place of a group's field. */
export const fieldPlace = (parent: Place, shape: Shape): Place =>
  (((parent.inner ??= []) as Place[])[shape.position] ??= newPlace(shape, `${parent.id}.${shape.step}`, parent));

/** The place of a list's row. */
export function rowPlace(parent: Place, key: string): Place {
  const rows = (parent.inner ??= new Map()) as Map<string, Place>;
  let place = rows.get(key);
  if (!place) rows.set(key, (place = newPlace(parent.shape.item!, `${parent.id}.${key}`, parent, key)));
  return place;
}

/** The places of a list's rows. */
export function rowPlaces(list: Place, keys: readonly string[]): readonly Place[] {
  if (list.rows?.keys !== keys) list.rows = { keys, places: keys.map((key) => rowPlace(list, key)) };
  return list.rows.places;
}

/** Forgets the places of a list's rows once most of them are of rows that are gone. */
export function forgetRows(list: Place, count: number): void {
  if (list.inner && (list.inner as Map<string, Place>).size > 2 * count + 100) list.inner = undefined;
}

/** The place of child `index` of the node at `parent`. */
export const childPlace = (parent: Place, node: Node, index: number): Place =>
  parent.shape.item ? rowPlace(parent, node.keys[index]!) : fieldPlace(parent, parent.shape.children[index]!);

/** The position of a place among the children of its parent's node, or -1. */
export function childIndex(parent: Node, place: Place): number {
  const { key, shape, lastIndex } = place;
  if (key === undefined) return shape.position;
  if (parent.keys[lastIndex] === key) return lastIndex;
  const index = indexOfKey(parent, key);
  if (index >= 0) place.lastIndex = index;
  return index;
}

/** The node at a place, unless its row is not in this tree. */
export function nodeAt(tree: Node, place: Place): Node | undefined {
  if (!place.parent) return tree;
  const parent = nodeAt(tree, place.parent);
  return parent?.children[childIndex(parent, place)];
}

/** The nodes from the root down to a place, by depth, unless its row is not in this tree. */
export function nodesAlong(tree: Node, place: Place, trail = Array<Node>(place.shape.depth + 1)): Node[] | undefined {
  const { depth } = place.shape;
  const parent = place.parent && nodesAlong(tree, place.parent, trail)?.[depth - 1];
  const node = place.parent ? parent?.children[childIndex(parent, place)] : tree;
  if (!node) return undefined;
  trail[depth] = node;
  return trail;
}

/** Whether a field exists and neither it nor a field above it is switched off. */
export const isActive = (tree: Node, place: Place): boolean =>
  nodesAlong(tree, place)?.every((node) => !node.off) ?? false;

/** The path of a place that is in this tree. */
export function pathOf(tree: Node, place: Place): string {
  let node = tree;
  function descend(at: Place): string {
    if (!at.parent) return '';
    const above = descend(at.parent);
    const index = childIndex(node, at);
    node = node.children[index]!;
    return joinPath(above, at.key === undefined ? at.shape.step : index);
  }
  return descend(place);
}

/** The place itself or the one above it at a depth. */
export const placeAtDepth = (place: Place, depth: number): Place =>
  place.shape.depth > depth ? placeAtDepth(place.parent!, depth) : place;

/** The place with an id, unless the definition has no such field. */
export const placeWithId = (root: Place, id: string): Place | undefined =>
  splitPath(id)
    .slice(1)
    .reduce<Place | undefined>((place, step) => {
      const field = place?.shape.fields?.get(step);
      return place?.shape.item ? rowPlace(place, step) : field && fieldPlace(place!, field);
    }, root);

const activeKeys = (list: Node | undefined) => list?.keys.filter((_, index) => !list.children[index]!.off);

/** The same field under the root of another definition, unless that has none of its sort there. */
export function placeUnder(root: Place, place: Place | undefined): Place | undefined {
  if (!place || place.shape.plan === root.shape.plan) return place;
  if (!place.parent) return root;
  const parent = placeUnder(root, place.parent);
  const field = parent?.shape.fields?.get(place.shape.name);
  const other = parent && (place.key === undefined ? field && fieldPlace(parent, field) : rowPlace(parent, place.key));
  return other && isSameSort(other.shape, place.shape) ? other : undefined;
}

/**
 * Follows a path as far as it exists. `missing` is the first step that does not. A path into the output counts only the
 * active rows. With `byKey`, a record's key leads to the value in its row.
 */
export function followPath(
  tree: Node,
  from: Place,
  path: string,
  inOutput = false,
  byKey = inOutput,
): { place: Place; missing?: string } {
  let place = from;
  let node = nodeAt(tree, from);
  const steps = splitPath(path);
  for (let at = 0; at < steps.length; at++) {
    const step = steps[at]!;
    const { item, fields, spec } = place.shape;
    const keyed = byKey && node && spec.record ? spec.record.findRow(node.children, step, steps[at + 1]) : -1;
    if (keyed >= 0) steps.splice(at + 1, 0, 'value');
    const index =
      keyed >= 0 ? keyed : item ? (/^(0|[1-9]\d*)$/.test(step) ? +step : -1) : (fields?.get(step)?.position ?? -1);
    const keys = inOutput && keyed < 0 && item && tasksOf(item, 'active').length ? activeKeys(node) : node?.keys;
    // A group has its fields even in a row that is not in this tree.
    if (item ? !keys?.[index] : index < 0) return { place, missing: step };
    place = item ? rowPlace(place, keys![index]!) : fieldPlace(place, place.shape.children[index]!);
    node = node?.children[keys === node.keys ? index : childIndex(node, place)];
  }
  return { place };
}

/** The place at a path. It throws if there is none. */
export function placeAtPath(tree: Node, from: Place, path: string): Place {
  const { form } = from.shape;
  if (typeof path !== 'string') throw mistake(form, String(path), 'not a path');
  const { place, missing } = followPath(tree, from, path);
  if (missing === undefined) return place;
  const { item, fields } = place.shape;
  const whole = joinPath(nodeAt(tree, from) ? pathOf(tree, from) : from.shape.pattern, path);
  throw item
    ? mistake(form, whole, 'no such row', missing, nodeAt(tree, place)?.keys.length ?? 0)
    : mistake(form, whole, 'no such field', missing, fields?.keys());
}

/** Visits a field and all beneath it, in field order. With a flag, it leaves out what does not have it. */
export function walk(node: Node, place: Place, visit: (place: Place, node: Node) => void, flag?: number): void {
  visit(place, node);
  node.children.forEach((child, index) => {
    if (!flag || child.flags & flag) walk(child, childPlace(place, node, index), visit, flag);
  });
}

/** Every field of a shape at or beneath a place. */
export function placesOf(tree: Node, scope: Place, shape: Shape): Place[] {
  if (shape.depth <= scope.shape.depth) return shape === scope.shape && nodeAt(tree, scope) ? [scope] : [];
  return placesOf(tree, scope, shape.parent!).flatMap((parent) =>
    parent.shape.item ? rowPlaces(parent, nodeAt(tree, parent)!.keys) : fieldPlace(parent, shape),
  );
}
