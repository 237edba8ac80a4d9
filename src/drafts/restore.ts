// From a draft to the writes that restore it over a form's present state.
import { equal, isLeaf, joinPath, splitPath, type Shape } from '../internal/definition.js';
import { matchingChild, type Context, type Node, type Patch } from '../internal/tree.js';
import { alignRows } from './align.js';
import { isKept } from './capture.js';
import { decode, isOmitted } from './codec.js';
import { isRecord, type Draft } from './format.js';

/** What restores a draft. */
export interface Restoration {
  /** By the paths that fields have before the first patch. */
  readonly patches: Patch[];
  /** By the paths that fields have after the last. */
  readonly texts: { readonly path: string; readonly text: string; readonly shape: Shape }[];
  /** The paths in the draft of what the form has no place for. */
  readonly misfits: string[];
}

/** One field in the draft: its value, its committed value if it is in a list, and its path before and after. */
interface Stored {
  readonly value: unknown;
  readonly base: unknown;
  readonly path: string;
  readonly destination: string;
}

/** The same field in the form. */
interface Live {
  readonly node: Node;
  readonly committed: Node | undefined;
  readonly path: string;
}

const own = (holder: unknown, name: string | number): unknown =>
  typeof holder === 'object' && holder && Object.hasOwn(holder, name) ? holder[name as never] : undefined;

const storedField = (
  { value, base, path, destination }: Stored,
  { name, step }: Pick<Shape, 'name' | 'step'>,
): Stored => ({
  value: own(value, name),
  base: own(base, name),
  path: joinPath(path, step),
  destination: joinPath(destination, step),
});

const liveChild = ({ node, committed, path }: Live, index: number, step: string | number): Live => ({
  node: node.children[index]!,
  committed: matchingChild(committed, node, index),
  path: joinPath(path, step),
});

/** Works out how to restore a draft. A field that has been edited is left alone. */
export function planRestoration(root: Shape, draft: Draft, { tree, base }: Context): Restoration {
  const plan: Restoration = { patches: [], texts: [], misfits: [] };
  const texts = new Map(Object.entries(draft.texts));
  const notes = [...texts.keys(), ...Object.keys(draft.origins)];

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

  function takeText(shape: Shape, { path, destination }: Stored): void {
    if (texts.has(path)) plan.texts.push({ path: destination, text: texts.get(path)!, shape });
  }

  function fits(shape: Shape, { value, path }: Stored): boolean {
    if (value !== undefined && !(shape.item ? Array.isArray(value) : isRecord(value))) return !plan.misfits.push(path);
    const unknown = shape.fields ? Object.keys(value ?? {}).filter((name) => !shape.fields!.has(name)) : [];
    plan.misfits.push(...unknown.map((name) => joinPath(path, name)));
    return true;
  }

  /** The value of a field in a new row. `undefined` stands for its initial one. */
  function create(shape: Shape, stored: Stored): unknown {
    if (!isKept(shape)) return undefined;
    if (isLeaf(shape.spec)) return (takeText(shape, stored), leafValue(shape, stored));
    if (!fits(shape, stored)) return undefined;
    if (shape.fields) {
      return Object.fromEntries(shape.children.map((field) => [field.name, create(field, storedField(stored, field))]));
    }
    return (stored.value as unknown[] | undefined)?.map((_, index) =>
      create(shape.item!, storedField(stored, { name: `${index}`, step: `${index}` })),
    );
  }

  function mergeRows(list: Shape, stored: Stored, live: Live): void {
    const rows = stored.value as unknown[];
    const before = Array.isArray(stored.base) ? stored.base : [];
    const noted = own(draft.origins, stored.path) as Draft['origins'][string] | undefined;
    const origins = rows.map((_, index) => (noted ? (noted[index] ?? null) : index));
    const pairs = alignRows(list, { rows, base: before, origins }, live.node, live.committed);
    const storedRow = (index: number, at: number): Stored => ({
      value: rows[index],
      base: before[origins[index] ?? -1],
      path: joinPath(stored.path, index),
      destination: joinPath(stored.destination, at),
    });

    const { children } = live.node;
    if (pairs.length !== children.length || pairs.some((pair, at) => pair.live !== at)) {
      const value = pairs.map((pair, at) => {
        const row = children[pair.live ?? -1];
        // Setting a list drops the unreadable text of rows that are leaves.
        if (row?.unreadable)
          plan.texts.push({ path: joinPath(stored.destination, at), text: row.text!, shape: list.item! });
        return row ? row.value : create(list.item!, storedRow(pair.stored!, at));
      });
      // Rows leave first, or a new row would be taken for the one that left its position, and later get its secrets.
      const staying = pairs.flatMap((pair) => pair.live ?? []);
      let count = 0;
      plan.patches.push(
        { path: live.path, value: staying.map((at) => children[at]!.value), origins: staying },
        { path: live.path, value, origins: pairs.map((pair) => (pair.live === undefined ? null : count++)) },
      );
    }
    pairs.forEach((pair, at) => {
      if (pair.stored === undefined || pair.live === undefined) return;
      merge(list.item!, storedRow(pair.stored, at), liveChild(live, pair.live, pair.live));
    });
  }

  function merge(shape: Shape, stored: Stored, live: Live): void {
    if (!isKept(shape)) return;
    const unchanged = equal(stored.value, stored.base);
    if (isLeaf(shape.spec)) {
      if (live.node.edited) return;
      const value = unchanged ? undefined : leafValue(shape, stored);
      if (value !== undefined) plan.patches.push({ path: live.path, value });
      takeText(shape, stored);
    } else if (fits(shape, stored) && shape.fields) {
      for (const field of shape.children) {
        merge(field, storedField(stored, field), liveChild(live, field.position, field.step));
      }
    } else if (shape.item && Array.isArray(stored.value)) {
      if (!unchanged || notes.some((path) => `${path}.`.startsWith(`${stored.path}.`))) mergeRows(shape, stored, live);
    }
  }

  const whole = { value: draft.values, base: draft.base, path: '', destination: '' };
  merge(root, whole, { node: tree, committed: base, path: '' });
  plan.misfits.push(...[...texts.keys()].filter((path) => !isLeafPath(root, path)));
  return plan;
}

const isLeafPath = (root: Shape, path: string): boolean =>
  !!splitPath(path).reduce<Shape | undefined>((at, step) => at?.item ?? at?.fields?.get(step), root)?.spec.admit;
