// The connectors that have been asked for, as a tree, so that a change wakes only those on its way.
import { sameItems } from '../../definition/equal.js';
import type { Shape } from '../../definition/shape.js';
import { isClean } from '../../model/tree/compare.js';
import type { Notification } from '../../model/tree/context.js';
import { indexOfKey, matchingChild, type Node } from '../../model/tree/node.js';
import { childIndex, placeUnder, type Place } from '../../model/tree/place.js';
import type { AnyCell, Listeners } from './cell.js';
import type { Snapshot } from './states.js';

/** Where one field's connector is kept. */
export interface Entry {
  /** Under the latest definition that has the field. */
  place: Place;
  /** Whoever holds a connector keeps the entries of its row alive through this. */
  readonly parent: Entry | undefined;
  /** By a row's key, or by a field's shape. */
  children?: Map<string | Shape, Entry>;
  /** The rows and fields that were removed. Undo or another definition can bring one back, so it is kept for as long as someone holds it. */
  gone?: Map<string, WeakRef<Entry>>;
  /** On a row or a field that was removed: the last snapshot that had it. */
  last?: Snapshot | undefined;
  cell?: AnyCell;
  handlers?: Listeners<Notification>;
  connector?: object;
}

const stepOf = ({ key, shape }: Place): string | Shape => key ?? shape;

/** The entry of a row or a field in another, if it has been asked for. */
export const findChild = (entry: Entry, step: string | Shape): Entry | undefined =>
  entry.children?.get(step) ?? entry.gone?.get(step as string)?.deref();

/** The entry of a place, which is that of `outer` or lies in it. */
export function entryAt(outer: Entry, place: Place): Entry {
  if (place.shape.depth === outer.place.shape.depth) return outer;
  const parent = entryAt(outer, place.parent!);
  let entry = findChild(parent, stepOf(place));
  if (!entry) (parent.children ??= new Map()).set(stepOf(place), (entry = { place, parent }));
  return entry;
}

/** Visits the entries that exist from the root down to a place. */
export function alongPlace(root: Entry, place: Place, visit: (entry: Entry) => void): Entry | undefined {
  const entry = place.parent ? alongPlace(root, place.parent, visit)?.children?.get(stepOf(place)) : root;
  if (entry) visit(entry);
  return entry;
}

/** Visits an entry and all those in it. */
export function visitAll(entry: Entry, visit: (entry: Entry) => void): void {
  visit(entry);
  entry.children?.forEach((child) => visitAll(child, visit));
}

/** Is given each entry, and whether it is a row that has just been removed. */
type Visit = (entry: Entry, removed?: boolean) => void;

function sortRows(entry: Entry, list: Node, visit: Visit): void {
  entry.gone?.forEach((ref, key) => {
    const row = ref.deref();
    if (row && indexOfKey(list, key) < 0) return;
    entry.gone!.delete(key);
    if (row) entry.children!.set(key, Object.assign(row, { last: undefined }));
  });
  entry.children!.forEach((row, key) => {
    if (indexOfKey(list, key as string) >= 0) return;
    visit(row, true);
    visitAll(row, visit);
    entry.children!.delete(key);
    (entry.gone ??= new Map()).set(key as string, new WeakRef(row));
  });
}

/** A field's node and its committed node. */
interface Pair {
  readonly node: Node;
  readonly base: Node | undefined;
}

/** Whether a list that has been reordered is dirty, since then it decides whether its rows can be. */
const hidesRows = ({ shape }: Place, { node, base }: Pair): boolean =>
  !!base && !sameItems(node.keys, base.keys) && isClean(shape, node, base);

/** Visits the entries whose state may differ from one moment to the next. Without `old`, that is all of them. */
export function visitChanged(entry: Entry, now: Pair, old: Pair | undefined, visit: Visit): void {
  visit(entry);
  if (!entry.children) return;
  const { node, base } = now;
  const { item } = entry.place.shape;
  const alike =
    old?.node.off === node.off &&
    old.node.locked === node.locked &&
    !old.base === !base &&
    !(item && hidesRows(entry.place, now) !== hidesRows(entry.place, old));
  const descend = (child: Entry, index: number) => {
    const next = { node: node.children[index]!, base: matchingChild(base, node, index) };
    const inPlace = alike && old.node.keys[index] === node.keys[index];
    const last = inPlace ? { node: old.node.children[index]!, base: matchingChild(old.base, node, index) } : undefined;
    if (last?.node !== next.node || last.base !== next.base) visitChanged(child, next, last, visit);
  };

  if (alike && old.node.keys === node.keys && old.base === base) {
    return node.children.forEach((next, index) => {
      const child =
        next !== old.node.children[index] &&
        entry.children!.get(node.keys[index] ?? entry.place.shape.children[index]!);
      if (child) descend(child, index);
    });
  }
  if (item) sortRows(entry, node, visit);
  entry.children.forEach((child) => descend(child, childIndex(node, child.place)));
}

/** Points an entry and those in it at the fields of another definition. `remove` gets each whose field is not there. */
export function moveEntries(entry: Entry, place: Place, root: Place, remove: (entry: Entry) => void): void {
  const present = new Set(entry.children?.values());
  const gone = [...(entry.gone?.values() ?? [])].flatMap((ref) => ref.deref() ?? []);
  entry.place = place;
  entry.children?.clear();
  entry.gone?.clear();
  for (const child of [...present, ...gone]) {
    const moved = placeUnder(root, child.place);
    const { key, shape } = child.place;
    if (moved) moveEntries(child, moved, root, remove);
    else if (present.has(child)) remove(child);
    // A row that was removed stays so. A field's name alone would not do, since another sort of field may take it.
    if (moved && (!key || present.has(child)))
      entry.children!.set(stepOf(moved), Object.assign(child, { last: undefined }));
    else (entry.gone ??= new Map()).set(moved ? key! : `${shape.spec.kind} ${key ?? shape.name}`, new WeakRef(child));
  }
}
