// Merges a draft with a form as a refresh would, and works out the writes that bring the form there.
import { isLeaf, joinPath, type Shape } from '../../core/internal/definition.js';
import {
  childPlace,
  differs,
  EDITED,
  mapFlagged,
  merge,
  nodeAt,
  pathOf,
  placeWithId,
  rowPlace,
  type Context,
  type Node,
  type Patch,
  type Place,
} from '../../core/internal/tree.js';
import type { Draft } from './format.js';
import { DraftVersions } from './versions.js';

/** What restores a draft. */
export interface RestorePlan extends Pick<DraftVersions, 'misfits' | 'holdsTooMuch'> {
  /** The rows to duplicate first, each to the end of its list. */
  readonly copies: { readonly path: string; readonly index: number; readonly copyOf: number }[];
  /** By the paths that fields have before the first patch. */
  readonly patches: Patch[];
  /** By the paths that fields have after the last. */
  readonly texts: { readonly path: string; readonly text: string; readonly shape: Shape }[];
  /** Likewise, but a row that the draft removed has its path in the committed values. */
  readonly conflicts: { readonly path: string; readonly committed?: true }[];
  /** The paths in the draft of what is left out because the user has changed that field since. */
  readonly overtaken: string[];
}

/** Works out how to restore a draft. A field that has been edited is left alone. */
export function planRestore(root: Place, draft: Draft, context: Context): RestorePlan {
  const { tree, base } = context;
  const { was, mine, changed, texts, originals, conflicts, misfits, holdsTooMuch } = new DraftVersions(
    root,
    draft,
    context,
  );
  const plan: RestorePlan = { copies: [], patches: [], texts: [], conflicts: [], misfits, overtaken: [], holdsTooMuch };
  const wasOpen = new Set(conflicts);
  const restored = merge(root, mine, was, base, { conflicts });
  // To a merge, unreadable text is a change whatever the value is. So must an edit be that ends where it began.
  const entered = mapFlagged(tree, EDITED, ({ edited, children }) =>
    edited && !children.length ? { unreadable: true } : {},
  );
  const clashes = new Set<string>();
  const result = merge(root, entered, base, restored, { byRow: true, conflicts: clashes });
  const leftAlone = new Set<string>();

  function writeLeaf(place: Place, live: Node, path: string): void {
    const { shape, id } = place;
    const [target, committed] = [nodeAt(restored, place), nodeAt(base, place)];
    if (!target || shape.computed || (target === committed && !changed.has(id))) return;
    // Beneath unreadable text, a value that the draft did not change follows the server's.
    const old = target.unreadable && nodeAt(was, place);
    const isNew = differs(shape, live, target) && !(old && !differs(shape, old, target));
    const isCopy = live !== nodeAt(tree, place);
    // Text that came back with a refused post is not `edited`, but it is the user's all the same.
    if (!isCopy && (live.edited || (committed && differs(shape, live, committed)))) {
      leftAlone.add(id);
      const isLost = isNew || (target.unreadable && target.text !== live.text);
      if (isLost && changed.has(id)) plan.overtaken.push(changed.get(id)!);
    } else if (isNew || (live.mistyped && texts.get(id) === '')) plan.patches.push({ path, value: target.value });
  }

  /** `isRewritten` says that a list around this one gets the rows that it has now, which would drop a copy again. */
  function writeRows(place: Place, live: Node, target: Node, path: string, isRewritten: boolean): void {
    const { spec, item } = place.shape;
    const rows = [...live.children];
    const indexes = new Map(live.keys.map((key, index) => [key, index]));
    for (const key of isRewritten ? [] : target.keys) {
      const copyOf = indexes.get(originals.get(rowPlace(place, key).id)!);
      if (copyOf === undefined) continue;
      indexes.set(key, rows.length);
      plan.copies.push({ path, index: rows.push(rows[copyOf]!) - 1, copyOf });
    }
    const from = target.keys.map((key) => indexes.get(key));
    if (from.length !== rows.length || from.some((index, at) => index !== at)) {
      // Rows leave first, or a new row would be taken for the one that left its position, and later get its secrets.
      const staying = from.flatMap((index) => index ?? []);
      let count = 0;
      isRewritten = true;
      plan.patches.push(
        { path, value: staying.map((index) => rows[index]!.value), origins: staying },
        {
          path,
          value: from.map((index, at) => (rows[index ?? -1] ?? target.children[at]!).value),
          origins: from.map((index) => (index === undefined ? null : count++)),
        },
      );
    }
    const keyField = item!.fields?.get(spec.key!);
    from.forEach((index, at) => {
      if (index === undefined) return;
      const row = target.children[at]!;
      // A copy begins with a blank key.
      if (keyField && index >= live.keys.length)
        plan.patches.push({
          path: joinPath(joinPath(path, index), keyField.step),
          value: row.children[keyField.position]!.value,
        });
      write(childPlace(place, target, at), rows[index]!, row, joinPath(path, index), isRewritten);
    });
  }

  function write(place: Place, live: Node, target: Node, path: string, isRewritten = false): void {
    const { shape, id } = place;
    if (shape.computed) return;
    if (isLeaf(shape.spec)) return writeLeaf(place, live, path);
    if (texts.get(id) === '' && !(live.flags & EDITED))
      plan.patches.push({ path, value: null }, { path, value: target.value });
    else if (shape.item) writeRows(place, live, target, path, isRewritten);
    else {
      for (const { position, step } of shape.children)
        write(
          childPlace(place, live, position),
          live.children[position]!,
          target.children[position]!,
          joinPath(path, step),
          isRewritten,
        );
    }
  }

  write(root, tree, result, '');
  for (const [id, text] of texts) {
    const place = placeWithId(root, id)!;
    if (!leftAlone.has(id) && nodeAt(result, place) && nodeAt(restored, place)?.text === text)
      plan.texts.push({ path: pathOf(result, place), text, shape: place.shape });
  }
  const inConflict = Array.from(conflicts, (id) => placeWithId(root, id)!).sort(
    (a, b) => a.shape.index - b.shape.index,
  );
  for (const place of inConflict) {
    const { id } = place;
    if (leftAlone.has(id) && !wasOpen.has(id)) continue;
    if (nodeAt(result, place)) plan.conflicts.push({ path: pathOf(result, place) });
    else if (nodeAt(base, place) && !clashes.has(id))
      plan.conflicts.push({ path: pathOf(base, place), committed: true });
  }
  // The user has removed a row that the draft changed.
  for (const id of clashes)
    if (changed.has(id) && !nodeAt(tree, placeWithId(root, id)!)) plan.overtaken.push(changed.get(id)!);
  return plan;
}
