// From a form's state to a draft.
import { equal, isLeaf, joinPath, type Shape } from '../../core/internal/definition.js';
import {
  conflictAt,
  differs,
  matchingChild,
  nodeAt,
  placeWithId,
  UNREADABLE,
  type Context,
  type Node,
  type Place,
} from '../../core/internal/tree.js';
import { encode, OMITTED } from './codec.js';
import type { Draft } from './format.js';
import { formerSecretsOf, isKept } from './kept.js';
import { hasUnseenEdit } from './unseen.js';

/** Told of a value that cannot be stored. */
export type OnUnstorable = (shape: Shape, cause: unknown) => void;

/** A leaf's value as JSON, or `OMITTED`. */
export function storedLeaf(shape: Shape, { value }: Node, onUnstorable?: OnUnstorable): unknown {
  try {
    return encode(shape.spec, value);
  } catch (cause) {
    onUnstorable?.(shape, cause);
    return OMITTED;
  }
}

/** All that is kept of a field, as JSON. */
export function toStored(shape: Shape, node: Node, leaf = storedLeaf): unknown {
  if (shape.item) return node.children.map((row) => toStored(shape.item!, row, leaf));
  if (!shape.fields) return leaf(shape, node);
  const kept = shape.children.filter(isKept);
  return Object.fromEntries(kept.map((one) => [one.name, toStored(one, node.children[one.position]!, leaf)]));
}

/** The first kept keys in a row. A duplicate has the very same object as its original. */
const restIn = (node: Node): Node['rest'] => node.rest ?? node.children.map(restIn).find(Boolean);

/** For each row of a list, the index of the committed row that it is, or whose kept keys it has as a duplicate. */
function originsIn(committed: Node, list: Node): (number | null)[] {
  const indexes = new Map<unknown, number>(committed.keys.map((key, index) => [key, index]));
  committed.children.forEach((row, index) => indexes.set(restIn(row) ?? row, index));
  return list.keys.map((key, index) => indexes.get(key) ?? indexes.get(restIn(list.children[index]!)) ?? null);
}

/** Whether the typed text is not simply the value. A choice's text is not kept, because its options may load late. */
const hasOwnText = ({ spec }: Shape, { text, value }: Node): boolean =>
  text !== undefined && !spec.options && text !== String(value ?? '');

/** Whether a field has lost what its value never showed: a value of the wrong type, or a group's kept keys. */
const wasEmptied = (shape: Shape, node: Node, committed: Node): boolean =>
  (!!committed.rest && !node.rest) || (!!committed.mistyped && !node.mistyped && !differs(shape, node, committed));

/** The open conflicts. Their fields' `base` is already the newer value, so nothing else in a draft would show them. */
const conflictsIn = (root: Place, context: Context): NonNullable<Draft['conflicts']> =>
  context.conflicts.flatMap((id) => {
    const place = placeWithId(root, id);
    const path = place && isKept(place.shape) ? conflictAt(context, place)?.path : undefined;
    if (!place || path === undefined) return [];
    if (nodeAt(context.tree, place)) return { path };
    return { path, row: nodeAt(context.base, place.parent!)!.keys.indexOf(place.key!) };
  });

/** What is unsaved in a form, if anything that is kept is. */
export function capture(root: Place, context: Context, onUnstorable: OnUnstorable): Draft | undefined {
  const { tree, base, locale } = context;
  const origins: [string, (number | null)[]][] = [];
  const texts: [string, string][] = [];
  const wasSecret = formerSecretsOf(context);
  const stored = (shape: Shape, node: Node, report?: OnUnstorable) =>
    toStored(shape, node, (leaf, one) => (wasSecret(leaf) ? OMITTED : storedLeaf(leaf, one, report)));

  const isChanged = (shape: Shape, node: Node, committed: Node | undefined) =>
    isKept(shape) &&
    !(isLeaf(shape.spec) && wasSecret(shape)) &&
    (!committed || node.flags & UNREADABLE || differs(shape, node, committed) || hasUnseenEdit(node, committed));

  function annotate(shape: Shape, node: Node, committed: Node | undefined, path: string): void {
    if (!isChanged(shape, node, committed)) return;
    if (isLeaf(shape.spec) && (node.unreadable || hasOwnText(shape, node))) texts.push([path, node.text!]);
    else if (committed && wasEmptied(shape, node, committed)) texts.push([path, '']);
    const from = shape.item && committed && originsIn(committed, node);
    if (from?.some((origin, index) => origin !== index)) origins.push([path, from]);
    node.children.forEach((child, index) => {
      const inner = shape.item ?? shape.children[index]!;
      const before = from ? committed.children[from[index] ?? -1] : matchingChild(committed, node, index);
      annotate(inner, child, before, joinPath(path, shape.item ? index : inner.step));
    });
  }

  function changesIn(group: Shape, node: Node, committed: Node, path: string): Pick<Draft, 'values' | 'base'> {
    const changes: Pick<Draft, 'values' | 'base'> = { values: {}, base: {} };
    for (const field of group.children) {
      const [now, before] = [node.children[field.position]!, committed.children[field.position]!];
      if (!isChanged(field, now, before)) continue;
      // A group with a key may merge as one value, so it is stored whole, as a list is.
      if (field.fields && field.spec.key === undefined && !wasEmptied(field, now, before)) {
        const inner = changesIn(field, now, before, joinPath(path, field.step));
        for (const part of ['values', 'base'] as const) {
          if (Object.keys(inner[part]).length) changes[part][field.name] = inner[part];
        }
        continue;
      }
      const notes = origins.length + texts.length;
      annotate(field, now, before, joinPath(path, field.step));
      const [value, old] = [stored(field, now, onUnstorable), stored(field, before)];
      const annotated = notes < origins.length + texts.length;
      const changed = value !== OMITTED && (!equal(value, old) || (annotated && !isLeaf(field.spec)));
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
