// Putting two versions of the tree together. Nothing here touches a transaction.
import { sameItems } from '../../definition/equal.js';
import { isLeaf } from '../../definition/spec.js';
import { differs } from './compare.js';
import { indexOfKey, NONE, UNREADABLE, withChildren, withState, type Node } from './node.js';
import { childPlace, indexIn, nodeAt, rowPlace, type Place } from './place.js';

/** What a merge is told, and what it tells. */
export interface Merging {
  /** Lists without a declared key are merged row by row too, because their rows are known to be the same. */
  readonly byRow?: boolean;
  /** Whether a field's news only repeats what I have sent, and so is older than what I have now. */
  readonly isEcho?: ((place: Place, theirs: Node) => boolean) | undefined;
  /** The ids of the fields that take theirs even if mine has changed. */
  readonly yielding?: ReadonlySet<string>;
  /** Gets the ids of the fields that took theirs. */
  readonly followed?: Set<string>;
  /** Gets the ids of the fields that both sides changed differently. */
  readonly conflicts?: Set<string>;
}

const rowOf = (list: Node | undefined, key: string): Node | undefined => list?.children[indexOfKey(list, key)];

/** The keys of `lead`, with each that only `other` has put before the key that follows it there. */
function weave(lead: readonly string[], other: readonly string[]): string[] {
  const before = new Map<string, string[]>(lead.map((key) => [key, []]));
  const waiting: string[] = [];
  for (const key of other) {
    if (before.has(key)) before.set(key, waiting.splice(0));
    else waiting.push(key);
  }
  return [...lead.flatMap((key) => [...before.get(key)!, key]), ...waiting];
}

/** Whether I changed a field in a way that must not be lost. */
const isMine = (place: Place, mine: Node, was: Node | undefined, { yielding }: Merging): boolean =>
  !yielding?.has(place.id) && (!was || !!(mine.flags & UNREADABLE) || differs(place.shape, mine, was, true));

function mergeRows(place: Place, mine: Node, was: Node | undefined, theirs: Node, merging: Merging): Node {
  const rows = new Map<string, Node>();
  for (const key of new Set([...mine.keys, ...theirs.keys])) {
    const row = rowPlace(place, key);
    const [my, old, their] = [rowOf(mine, key), rowOf(was, key), rowOf(theirs, key)];
    if (my && their) {
      rows.set(key, merge(row, my, old, their, merging));
    } else if (!old) {
      rows.set(key, (my ?? their)!);
    } else if (their) {
      if (differs(row.shape, their, old, true)) merging.conflicts?.add(row.id);
    } else if (isMine(row, my!, old, merging)) {
      rows.set(key, my!);
      merging.conflicts?.add(row.id);
    } else {
      merging.followed?.add(row.id);
    }
  }
  const order = (list: Node | undefined, other: Node | undefined) =>
    list?.keys.filter((key) => rowOf(other, key)) ?? NONE;
  const [lead, other] = sameItems(order(mine, was), order(was, mine)) ? [theirs, mine] : [mine, theirs];
  const keys = weave(lead.keys, other.keys).filter((key) => rows.has(key));
  return withChildren(
    place.shape,
    mine,
    keys.map((key) => rows.get(key)!),
    keys,
  );
}

/** Mine, with what changed from `was` to `theirs`. Where both changed, mine stays. */
export function merge(place: Place, mine: Node, was: Node | undefined, theirs: Node, merging: Merging): Node {
  const { shape } = place;
  if (was === theirs || shape.computed) return mine;
  const { mistyped } = theirs;
  const base = isLeaf(shape.spec) || mistyped === was?.mistyped ? mine : withState(mine, { mistyped });
  if (shape.fields) {
    const children = mine.children.map((child, index) =>
      was?.children[index] === theirs.children[index]
        ? child
        : merge(childPlace(place, mine, index), child, was?.children[index], theirs.children[index]!, merging),
    );
    return withChildren(shape, base, children);
  }
  if (shape.item && (merging.byRow || shape.spec.key !== undefined))
    return mergeRows(place, base, was, theirs, merging);

  const isNews = !was || differs(shape, theirs, was, true);
  if (isNews && merging.isEcho?.(place, theirs)) return mine;
  if (isMine(place, mine, was, merging)) {
    if (isNews && (mine.flags & UNREADABLE || differs(shape, mine, theirs, true))) merging.conflicts?.add(place.id);
    return mine;
  }
  if (isNews) merging.followed?.add(place.id);
  if (!shape.item) {
    const news = isNews && { value: theirs.value, text: undefined, unreadable: false, server: NONE };
    return withState(mine, { mistyped, ...news });
  }
  const untouched = was && sameItems(mine.keys, was.keys) && !isMine(place, mine, was, {});
  return untouched ? mergeRows(place, base, was, theirs, { byRow: true }) : theirs;
}

/**
 * A tree with one field as it is in `source`: a row that is not there is removed, and one that is only there is added.
 * `blank` stands in for a group or a list around it that the tree lacks.
 */
export function graft(tree: Node, place: Place, source: Node, blank?: (place: Place) => Node): Node {
  function put(place: Place, node: Node | undefined): Node {
    if (!place.parent) return node!;
    const parent = nodeAt(tree, place.parent) ?? (node && blank?.(place.parent));
    if (!parent) return tree;
    const { shape } = place.parent;
    const index = indexIn(parent, place);
    if (index >= 0) {
      const children = node ? parent.children.with(index, node) : parent.children.toSpliced(index, 1);
      return put(
        place.parent,
        withChildren(shape, parent, children, node ? parent.keys : parent.keys.toSpliced(index, 1)),
      );
    }
    if (!node || !blank) return tree;
    const around = nodeAt(source, place.parent)!.keys.filter((key) => key === place.key || rowOf(parent, key));
    const keys = weave(parent.keys, around);
    return put(
      place.parent,
      withChildren(
        shape,
        parent,
        keys.map((key) => rowOf(parent, key) ?? node),
        keys,
      ),
    );
  }
  // What `source` lacks is always a whole row.
  if (place.parent && !nodeAt(source, place.parent)) return graft(tree, place.parent, source);
  return put(place, nodeAt(source, place));
}
