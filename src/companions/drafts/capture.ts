// From a form's state to a draft.
import { equal, isLeaf, joinPath, shapesIn, type Shape } from '../../core/internal/definition.js';
import {
  differs,
  matchingChild,
  nodeAt,
  pathOf,
  placeWithId,
  UNREADABLE,
  type Context,
  type Node,
  type Place,
} from '../../core/internal/tree.js';
import { encode, OMITTED } from './codec.js';
import type { Draft } from './format.js';

// Computed values are left out too: they may derive from a secret.
const isKeptLeaf = ({ spec, computed }: Shape) => isLeaf(spec) && !computed && !spec.secret && spec.kind !== 'file';

const keptContainers = new WeakMap<Shape, boolean>();

/** Whether drafts hold anything of a field. */
export function isKept(shape: Shape): boolean {
  if (isLeaf(shape.spec) || shape.computed) return isKeptLeaf(shape);
  // `shapesIn` ends on a recursive definition, where following `children` would not.
  if (!keptContainers.has(shape)) keptContainers.set(shape, shapesIn(shape).some(isKeptLeaf));
  return keptContainers.get(shape)!;
}

/** Told of a value that cannot be stored. */
export type OnUnstorable = (shape: Shape, cause: unknown) => void;

/** All that is kept of a field, as JSON. */
export function toStored(shape: Shape, node: Node, onUnstorable?: OnUnstorable): unknown {
  if (shape.item) return node.children.map((row) => toStored(shape.item!, row, onUnstorable));
  if (shape.fields) {
    const kept = shape.children.filter(isKept);
    return Object.fromEntries(kept.map((one) => [one.name, toStored(one, node.children[one.position]!, onUnstorable)]));
  }
  try {
    return encode(shape.spec, node.value);
  } catch (cause) {
    onUnstorable?.(shape, cause);
    return OMITTED;
  }
}

/** For each row of a list, its index in another version of the list. */
export function originsIn(other: Node | undefined, list: Node): (number | null)[] {
  const indexes = new Map(other?.keys.map((key, index) => [key, index]));
  return list.keys.map((key) => indexes.get(key) ?? null);
}

/** Whether the typed text is not simply the value. A choice's text is not kept, because its options may load late. */
const hasOwnText = ({ spec }: Shape, { text, value }: Node): boolean =>
  text !== undefined && !spec.options && text !== String(value ?? '');

/** The open conflicts. Their fields' `base` is already the newer value, so nothing else in a draft would show them. */
const conflictsIn = (root: Place, { tree, base, conflicts }: Context): NonNullable<Draft['conflicts']> =>
  conflicts.flatMap((id) => {
    const place = placeWithId(root, id);
    if (!place || !isKept(place.shape)) return [];
    const [mine, theirs] = [nodeAt(tree, place), nodeAt(base, place)];
    if (mine) {
      const agree = theirs && !(mine.flags & UNREADABLE) && !differs(place.shape, mine, theirs, true);
      return agree ? [] : { path: pathOf(tree, place) };
    }
    if (!theirs || !place.key || !nodeAt(tree, place.parent!)) return [];
    return { path: pathOf(tree, place.parent!), row: nodeAt(base, place.parent!)!.keys.indexOf(place.key) };
  });

/** What is unsaved in a form, if anything that is kept is. */
export function capture(root: Place, context: Context, onUnstorable: OnUnstorable): Draft | undefined {
  const { tree, base, locale } = context;
  const origins: [string, (number | null)[]][] = [];
  const texts: [string, string][] = [];

  function annotate(shape: Shape, node: Node, committed: Node | undefined, path: string): void {
    if (!isKept(shape) || (committed && !(node.flags & UNREADABLE) && !differs(shape, node, committed))) return;
    if (isLeaf(shape.spec) && (node.unreadable || hasOwnText(shape, node))) texts.push([path, node.text!]);
    const from = shape.item && originsIn(committed, node);
    if (committed && from?.some((origin, index) => origin !== index)) origins.push([path, from]);
    node.children.forEach((child, index) => {
      const inner = shape.item ?? shape.children[index]!;
      annotate(inner, child, matchingChild(committed, node, index), joinPath(path, shape.item ? index : inner.step));
    });
  }

  function changesIn(group: Shape, node: Node, committed: Node, path: string): Pick<Draft, 'values' | 'base'> {
    const changes: Pick<Draft, 'values' | 'base'> = { values: {}, base: {} };
    for (const field of group.children) {
      const [now, before] = [node.children[field.position]!, committed.children[field.position]!];
      if (!isKept(field) || !(now.flags & UNREADABLE || differs(field, now, before))) continue;
      if (field.fields) {
        const inner = changesIn(field, now, before, joinPath(path, field.step));
        for (const part of ['values', 'base'] as const) {
          if (Object.keys(inner[part]).length) changes[part][field.name] = inner[part];
        }
        continue;
      }
      const notes = origins.length + texts.length;
      annotate(field, now, before, joinPath(path, field.step));
      const [value, old] = [toStored(field, now, onUnstorable), toStored(field, before)];
      const annotated = notes < origins.length + texts.length;
      const changed = value !== OMITTED && (!equal(value, old) || (annotated && !!field.item));
      if (changed) changes.values[field.name] = value;
      if (changed || annotated) changes.base[field.name] = old;
    }
    return changes;
  }

  const changes = changesIn(root.shape, tree, base, '');
  if (!texts.length && !Object.keys(changes.values).length) return undefined;
  const conflicts = conflictsIn(root, context);
  const draft = { ...changes, origins: Object.fromEntries(origins), texts: Object.fromEntries(texts), locale };
  return conflicts.length ? { ...draft, conflicts } : draft;
}
