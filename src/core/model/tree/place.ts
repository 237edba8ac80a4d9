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
  readonly parent?: Place;
  /** Only on a row. */
  readonly key?: string | undefined;
  /** Where it was last found among its parent's children. Only a row can be elsewhere now. */
  index: number;
  /** The places in it that were made before. Making and hashing an id costs more than most rules do. */
  inner?: Map<string, Place> | undefined;
}

/** The place of the whole form. */
export const rootPlace = (shape: Shape): Place => ({ shape, id: '', index: 0 });

function placeIn(parent: Place, shape: Shape, step: string, key?: string): Place {
  const inner = (parent.inner ??= new Map<string, Place>());
  let place = inner.get(step);
  if (!place) inner.set(step, (place = { shape, id: `${parent.id}.${step}`, parent, key, index: shape.position }));
  return place;
}

/** The place of a group's field. */
export const fieldPlace = (parent: Place, shape: Shape): Place => placeIn(parent, shape, shape.step);

/** The place of a list's row. */
export const rowPlace = (list: Place, key: string): Place => placeIn(list, list.shape.item!, key, key);

/** Forgets the places of a list's rows once most of them are of rows that are gone. */
export function forgetRows(list: Place, count: number): void {
  if (list.inner && list.inner.size > 2 * count + 100) list.inner = undefined;
}

/** The place of child `index` of the node at `parent`. */
export const childPlace = (parent: Place, node: Node, index: number): Place =>
  parent.shape.item ? rowPlace(parent, node.keys[index]!) : fieldPlace(parent, parent.shape.children[index]!);

/** The position of a place among the children of its parent's node, or -1. */
export const childIndex = (parent: Node, place: Place): number =>
  place.key === undefined || parent.keys[place.index] === place.key
    ? place.index
    : (place.index = indexOfKey(parent, place.key));

/** The node at a place, unless its row is not in this tree. */
export function nodeAt(tree: Node, place: Place): Node | undefined {
  if (!place.parent) return tree;
  const parent = nodeAt(tree, place.parent);
  return parent?.children[childIndex(parent, place)];
}

/** The nodes from the root down to a place, by depth, unless its row is not in this tree. */
export function nodesAlong(tree: Node, place: Place): Node[] | undefined {
  if (!place.parent) return [tree];
  const trail = nodesAlong(tree, place.parent);
  const parent = trail?.at(-1);
  const node = parent?.children[childIndex(parent, place)];
  return node && (trail!.push(node), trail);
}

/** Whether a field exists and neither it nor a field above it is switched off. */
export const isActive = (tree: Node, place: Place): boolean =>
  nodesAlong(tree, place)?.every((node) => !node.off) ?? false;

/** The path of a place that is in this tree. */
export const pathOf = (tree: Node, place: Place): string =>
  place.parent
    ? joinPath(
        pathOf(tree, place.parent),
        place.key ? childIndex(nodeAt(tree, place.parent)!, place) : place.shape.step,
      )
    : '';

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
    const keys =
      inOutput && keyed < 0 && item && tasksOf(item, 'active').length
        ? node?.keys.filter((_, index) => !node!.children[index]!.off)
        : node?.keys;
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
    parent.shape.item ? nodeAt(tree, parent)!.keys.map((key) => rowPlace(parent, key)) : fieldPlace(parent, shape),
  );
}

/** A place and those around it, from the inside out. */
export function upFrom(place: Place | undefined): Place[] {
  const places: Place[] = [];
  for (; place; place = place.parent) places.push(place);
  return places;
}

/** Whether a field or one around it is read-only now. */
export const isLocked = (tree: Node, place: Place): boolean => nodesAlong(tree, place)!.some((node) => node.locked);
