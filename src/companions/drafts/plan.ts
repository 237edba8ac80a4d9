// Works out the writes that restore a draft over a form's present state, and the conflicts that it brings.
import { equal, escapeName, isLeaf, joinPath, splitPath, type Shape } from '../../core/internal/definition.js';
import { differs, matchingChild, type Context, type Node, type Patch } from '../../core/internal/tree.js';
import { alignRows, keyFieldOf, type Pair } from './align.js';
import { isKept } from './capture.js';
import { decode, isOmitted } from './codec.js';
import { differsFromStored, isReadable } from './compare.js';
import { isRecord, ownProperty, type Draft } from './format.js';

/** What restores a draft. */
export interface RestorePlan {
  /** By the paths that fields have before the first patch. */
  readonly patches: Patch[];
  /** By the paths that fields have after the last. */
  readonly texts: { readonly path: string; readonly text: string; readonly shape: Shape }[];
  /** Likewise, but a row that the draft removed has its path in the committed values. */
  readonly conflicts: { readonly path: string; readonly committed?: true }[];
  /** The paths in the draft of what the form has no place for. */
  readonly misfits: string[];
  /** The paths in the draft of what is left out because the user has changed that field since. */
  readonly overtaken: string[];
}

/** One field in the draft. */
interface Stored {
  readonly value: unknown;
  /** Its committed value when the draft was written. A new row has none, and early drafts have it only in lists. */
  readonly base: unknown;
  readonly inRow: boolean;
  readonly path: string;
  /** Its path in the form once the draft is restored. */
  readonly destination: string;
}

/** The same field in the form. */
interface Live {
  readonly node: Node;
  readonly path: string;
  readonly committed: Node | undefined;
  readonly committedPath: string;
}

const storedChild = (parent: Stored, { name, step }: Pick<Shape, 'name' | 'step'>): Stored => ({
  value: ownProperty(parent.value, name),
  base: ownProperty(parent.base, name),
  inRow: parent.inRow,
  path: joinPath(parent.path, step),
  destination: joinPath(parent.destination, step),
});

function liveChild({ node, path, committed, committedPath }: Live, index: number, step?: string): Live {
  const match = matchingChild(committed, node, index);
  return {
    node: node.children[index]!,
    path: joinPath(path, step ?? index),
    committed: match,
    committedPath: joinPath(committedPath, step ?? committed?.keys.indexOf(node.keys[index]!) ?? index),
  };
}

/** Some paths, and all the paths above them. */
function withAncestors(paths: readonly string[]): Set<string> {
  const all = new Set<string>();
  for (const path of paths) {
    let above = '';
    for (const name of splitPath(path)) all.add((above = joinPath(above, escapeName(name))));
  }
  return all;
}

const isLeafPath = (root: Shape, path: string): boolean => {
  const shape = splitPath(path).reduce<Shape | undefined>((at, step) => at?.item ?? at?.fields?.get(step), root);
  return !!shape && isLeaf(shape.spec);
};

/** Works out how to restore a draft. A field that has been edited is left alone. */
export function planRestore(root: Shape, draft: Draft, { tree, base }: Context): RestorePlan {
  const plan: RestorePlan = { patches: [], texts: [], conflicts: [], misfits: [], overtaken: [] };
  const texts = new Map(Object.entries(draft.texts));
  const withText = withAncestors([...texts.keys()]);
  const withMovedRows = withAncestors(Object.keys(draft.origins));
  const openConflicts = new Set(draft.conflicts?.map(({ path, row }) => `${row ?? ''}:${path}`));
  const wasConflict = (path: string, removedRow?: number) => openConflicts.has(`${removedRow ?? ''}:${path}`);

  const isChanged = ({ value, base, path }: Stored) => withText.has(path) || !equal(value, base);

  /** Whether the committed value is not the one that the draft began from. */
  const isOutdated = (shape: Shape, { base, inRow }: Stored, { committed }: Live) =>
    !!committed && (base === undefined ? inRow : differsFromStored(shape, base, committed));

  function leafValue(shape: Shape, { value, path }: Stored): unknown {
    if (value === undefined || isOmitted(value)) return undefined;
    try {
      const decoded = decode(shape.spec, value) ?? null;
      const admitted = decoded === null ? null : shape.spec.admit!(decoded, shape.dynamicOptions);
      // Tried here, because a `clean` that throws would refuse the whole draft.
      if (admitted != null) shape.spec.clean?.(admitted as never);
      if (admitted !== undefined) return decoded;
    } catch {
      // A value that cannot be decoded is a misfit like any other.
    }
    return void plan.misfits.push(path);
  }

  function restoreText(shape: Shape, { path, destination }: Stored): void {
    if (texts.has(path)) plan.texts.push({ path: destination, text: texts.get(path)!, shape });
  }

  /** Notes what does not fit a group or a list, and tells whether the rest can be restored. */
  function checkFit(shape: Shape, { value, path }: Stored): boolean {
    if (value !== undefined && !(shape.item ? Array.isArray(value) : isRecord(value))) return !plan.misfits.push(path);
    const unknown = shape.fields ? Object.keys(value ?? {}).filter((name) => !shape.fields!.has(name)) : [];
    plan.misfits.push(...unknown.map((name) => joinPath(path, escapeName(name))));
    return true;
  }

  /** The value of a field in a new row. `undefined` stands for its initial one. */
  function create(shape: Shape, stored: Stored): unknown {
    if (!isKept(shape)) return undefined;
    if (wasConflict(stored.path)) plan.conflicts.push({ path: stored.destination });
    if (isLeaf(shape.spec)) return (restoreText(shape, stored), leafValue(shape, stored));
    if (!checkFit(shape, stored)) return undefined;
    if (shape.fields) {
      return Object.fromEntries(shape.children.map((field) => [field.name, create(field, storedChild(stored, field))]));
    }
    return (stored.value as unknown[] | undefined)?.map((_, index) =>
      create(shape.item!, storedChild(stored, { name: `${index}`, step: `${index}` })),
    );
  }

  function replaceRows(item: Shape, live: Live, pairs: readonly Pair[], rowAt: (at: number) => Stored): void {
    const { children } = live.node;
    const value = pairs.map((pair, at) => {
      const row = children[pair.live ?? -1];
      // Setting a list drops the unreadable text of rows that are leaves.
      if (row?.unreadable) plan.texts.push({ path: rowAt(at).destination, text: row.text!, shape: item });
      return row ? row.value : create(item, rowAt(at));
    });
    // Rows leave first, or a new row would be taken for the one that left its position, and later get its secrets.
    const staying = pairs.flatMap((pair) => pair.live ?? []);
    let count = 0;
    plan.patches.push(
      { path: live.path, value: staying.map((at) => children[at]!.value), origins: staying },
      { path: live.path, value, origins: pairs.map((pair) => (pair.live === undefined ? null : count++)) },
    );
  }

  function mergeRows(list: Shape, stored: Stored, live: Live): void {
    const item = list.item!;
    const rows = stored.value as unknown[];
    const baseRows = Array.isArray(stored.base) ? stored.base : [];
    const noted = ownProperty(draft.origins, stored.path) as Draft['origins'][string] | undefined;
    const origins = rows.map((_, index) => (noted ? (noted[index] ?? null) : index));
    const storedRow = (index: number, at = index): Stored => ({
      value: rows[index],
      base: baseRows[origins[index] ?? -1],
      inRow: true,
      path: joinPath(stored.path, index),
      destination: joinPath(stored.destination, at),
    });
    const { pairs, removedByServer, removedByUser, removedByDraft } = alignRows(
      list,
      { rows, base: baseRows, origins, isChanged: (index) => isChanged(storedRow(index)) },
      live.node,
      live.committed,
    );
    const rowAt = (at: number) => storedRow(pairs[at]!.stored ?? -1, at);

    if (pairs.length !== live.node.children.length || pairs.some((pair, at) => pair.live !== at)) {
      replaceRows(item, live, pairs, rowAt);
    }
    pairs.forEach((pair, at) => {
      if (pair.stored === undefined) return;
      if (pair.live !== undefined) merge(item, rowAt(at), liveChild(live, pair.live));
      if (removedByServer.has(pair.stored)) plan.conflicts.push({ path: rowAt(at).destination });
    });
    for (const { base, committed } of removedByDraft) {
      const conflicts =
        wasConflict(stored.path, base) || differsFromStored(item, baseRows[base], live.committed!.children[committed]!);
      if (conflicts) plan.conflicts.push({ path: joinPath(live.committedPath, committed), committed: true });
    }
    plan.overtaken.push(...removedByUser.map((index) => storedRow(index).path));
  }

  function mergeLeaf(shape: Shape, stored: Stored, live: Live): void {
    const text = texts.get(stored.path);
    // A row is stored whole, with the fields that the draft did not change.
    const value = stored.inRow && equal(stored.value, stored.base) ? undefined : leafValue(shape, stored);
    if (value === undefined && text === undefined) return;
    const isNew = value !== undefined && differsFromStored(shape, stored.value, live.node);
    const unreadable = text !== undefined && !isReadable(shape, text, draft.locale);
    // Text that came back with a refused post is not `edited`, but it is the user's all the same.
    if (live.node.edited || (live.committed && differs(shape, live.node, live.committed))) {
      if (isNew || (unreadable && text !== live.node.text)) plan.overtaken.push(stored.path);
      return;
    }
    if (isNew) plan.patches.push({ path: live.path, value });
    restoreText(shape, stored);
    if ((isNew || unreadable) && isOutdated(shape, stored, live)) plan.conflicts.push({ path: stored.destination });
  }

  function merge(shape: Shape, stored: Stored, live: Live): void {
    if (!isKept(shape)) return;
    if (wasConflict(stored.path)) plan.conflicts.push({ path: stored.destination });
    if (isLeaf(shape.spec)) return mergeLeaf(shape, stored, live);
    if (!checkFit(shape, stored)) return;
    if (shape.fields) {
      for (const field of shape.children) {
        merge(field, storedChild(stored, field), liveChild(live, field.position, field.step));
      }
    } else if (stored.value !== undefined && (isChanged(stored) || withMovedRows.has(stored.path))) {
      mergeRows(shape, stored, live);
      const isOneValue = keyFieldOf(shape) === undefined;
      const isNew = withText.has(stored.path) || differsFromStored(shape, stored.value, live.node);
      if (isOneValue && isNew && isOutdated(shape, stored, live)) plan.conflicts.push({ path: stored.destination });
    }
  }

  merge(
    root,
    { value: draft.values, base: draft.base, inRow: false, path: '', destination: '' },
    { node: tree, path: '', committed: base, committedPath: '' },
  );
  plan.misfits.push(...[...texts.keys()].filter((path) => !isLeafPath(root, path)));
  return plan;
}
