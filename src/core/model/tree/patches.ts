// From an Immer recipe to patches, which are plain data.
import { enableMapSet, Immer, isDraft, original } from 'immer';
import { isObject } from '../../definition/equal.js';
import { mistake } from '../../definition/mistake.js';
import type { Shape } from '../../definition/shape.js';
import { isLeaf } from '../../definition/spec.js';
import { isThenable } from '../../definition/standard-schema.js';
import { childShape, type Node, childPath } from './node.js';
import { unwrap } from './view.js';

/** A new value for a field. */
export interface Patch {
  readonly path: string;
  readonly value: unknown;
  /** For a list: the index that each row had, where that is known. A row that moved and changed is still itself. */
  readonly origins?: readonly (number | null)[] | undefined;
}

// Immer would freeze what a recipe puts into the draft, which belongs to the caller.
const immer = /* @__PURE__ */ new Immer({ autoFreeze: false });

/** A property of a draft, without making a draft of it. */
const peek = (draft: unknown, name: string | number): unknown => Object.getOwnPropertyDescriptor(draft, name)?.value;

/** Whether the app has called `enableArrayMethods()`, which holds for every user of Immer. */
const hasArrayPlugin = (): boolean => immer.createDraft([]).pop !== [].pop;

/** Makes a draft of everything in a draft. */
function draftAll(draft: unknown, seen = new Set<unknown>()): void {
  if (!isDraft(draft) || seen.has(original(draft))) return;
  seen.add(original(draft));
  for (const item of Object.values(draft as object)) draftAll(item, seen);
}

/** Notes where the rows came from in each list that a recipe reached. Only drafts know that. */
function findOrigins(shape: Shape, draft: unknown, node: Node, origins: Map<Node, (number | null)[]>): void {
  if (shape.fields && isDraft(draft)) {
    shape.children.forEach((field, at) => findOrigins(field, peek(draft, field.name), node.children[at]!, origins));
  } else if (shape.item && Array.isArray(draft) && draft !== node.value) {
    // Equal leaves cannot be told apart, so their origin is left open.
    const indexes = new Map(isLeaf(shape.item.spec) ? [] : node.children.map((row, index) => [row.value, index]));
    const found = Array.from({ length: draft.length }, (_, index) => {
      const row = peek(draft, index);
      const origin = indexes.get(isDraft(row) ? original(row) : row) ?? null;
      if (origin !== null) findOrigins(shape.item!, row, node.children[origin]!, origins);
      return origin;
    });
    origins.set(node, found);
  }
}

/** The patches for what a recipe does to the value of a group, which is at `path`. */
export function patchesFrom(shape: Shape, node: Node, path: string, recipe: (draft: never) => unknown): Patch[] {
  const origins = new Map<Node, (number | null)[]>();
  // A custom value may be a Map or a Set, and Immer throws on meeting one otherwise.
  enableMapSet();

  const next = immer.produce(node.value, (draft) => {
    // With that plugin, `shift` and its like give the form's own row, unless it is a draft already.
    if (hasArrayPlugin()) draftAll(draft);
    const returned = recipe(draft as never);
    if (isThenable(returned)) {
      returned.then(undefined, () => {});
      throw mistake(shape.form, path, 'async recipe');
    }
    findOrigins(shape, draft, node, origins);
    // Only whole values count as a replacement: `(draft) => (draft.name = 'Ada')` returns something too.
    const isWhole = isObject(returned) && shape.children.every(({ name }) => Object.hasOwn(returned, name));
    return isWhole ? returned : undefined;
  });

  const patches: Patch[] = [];
  function compare(shape: Shape, value: unknown, node: Node, path: string): void {
    if (Object.is(value, node.value)) return;
    const from = origins.get(node);
    const inPlace = shape.item
      ? from?.length === node.children.length && from.every((origin, index) => origin === index)
      : shape.fields && isObject(value) && !Array.isArray(value);
    if (!inPlace) return void patches.push({ path, value: unwrap(value ?? null), ...(from && { origins: from }) });
    node.children.forEach((child, index) => {
      const inner = childShape(shape, index);
      const item = (value as Record<string, unknown>)[shape.item ? index : inner.name];
      if (item !== child.value) compare(inner, item, child, childPath(shape, path, index));
    });
  }
  compare(shape, next, node, path);
  return patches;
}
