// Which row of a draft is which row of the form, whose list may have changed since on the server and by typing.
import { equal, type Shape } from '../internal/definition.js';
import { EDITED, type Node } from '../internal/tree.js';
import { isKept, originsIn, toStored } from './capture.js';
import { isRecord } from './format.js';

/** A list in a draft. */
export interface StoredList {
  readonly rows: readonly unknown[];
  readonly base: readonly unknown[];
  /** For each row, its index in `base`. */
  readonly origins: readonly (number | null)[];
}

/** A row of the restored list: one of the draft's, one of the form's, or both. */
export interface Pair {
  readonly stored?: number;
  readonly live?: number;
}

/** Returns a function that finds a row with a mark, each row once. */
function finder(marks: readonly (string | undefined)[]): (mark: string | undefined) => number | undefined {
  const free = new Map<string | undefined, number[]>();
  marks.forEach((mark, index) => mark !== undefined && (free.get(mark)?.push(index) ?? free.set(mark, [index])));
  return (mark) => free.get(mark)?.shift();
}

/** The rows of `main` in their order, with each row that only `other` has after the one that precedes it there. */
function weave(main: readonly Pair[], other: readonly Pair[]): Pair[] {
  const known = new Set(main);
  const following = new Map<Pair | undefined, Pair[]>();
  let anchor: Pair | undefined;
  for (const pair of other) {
    if (known.has(pair)) anchor = pair;
    else if (!following.get(anchor)?.push(pair)) following.set(anchor, [pair]);
  }
  return [...(following.get(undefined) ?? []), ...main.flatMap((pair) => [pair, ...(following.get(pair) ?? [])])];
}

/** The rows that a list has once a draft is restored over it. */
export function alignRows(list: Shape, draft: StoredList, node: Node, committed: Node | undefined): Pair[] {
  const item = list.item!;
  const field = list.spec.key === undefined ? undefined : item.fields!.get(list.spec.key);
  const key = field && isKept(field) ? field.name : undefined;
  // A row is known by its key, and without one by all that it holds.
  const markOf = (row: unknown) => {
    const id = key !== undefined && isRecord(row) ? row[key] : null;
    return JSON.stringify(id == null || id === '' ? [row] : { id });
  };

  const committedAt = originsIn(committed, node);
  const liveAt = new Map(committedAt.map((at, live) => [at, live]));
  const findCommitted = finder(committed?.children.map((row) => markOf(toStored(item, row))) ?? []);
  const survivors = draft.base.map((row) => findCommitted(markOf(row)));
  const seen = new Set<number | null | undefined>(survivors);
  // A new row may be there already: it was saved after all, or this draft was restored before.
  const findUnseen = finder(
    node.children.map((row, live) => (seen.has(committedAt[live]) ? undefined : markOf(toStored(item, row)))),
  );

  const mine = draft.rows.flatMap((row, stored): Pair[] => {
    const origin = draft.origins[stored] ?? -1;
    const survivor = survivors[origin];
    const live = survivor === undefined ? findUnseen(markOf(row)) : liveAt.get(survivor);
    if (live !== undefined) return [{ stored, live }];
    const removedByUser = survivor !== undefined;
    const removedByServer = key !== undefined && equal(row, draft.base[origin]);
    return removedByUser || removedByServer ? [] : [{ stored }];
  });

  const paired = new Map(mine.map((pair) => [pair.live, pair]));
  const theirs = node.children.flatMap((row, live): Pair[] => {
    if (paired.has(live)) return [paired.get(live)!];
    const typed = committedAt[live] === null || row.flags & EDITED;
    // With no key, a row that the server added cannot be told from one that it changed, so the list is one value.
    return typed || (key !== undefined && !seen.has(committedAt[live])) ? [{ live }] : [];
  });

  const order = draft.origins.filter((origin) => origin !== null);
  const reordered = order.some((origin, index) => origin < order[index - 1]!);
  const movedSince = committedAt.filter((at) => at !== null).some((at, index, all) => at < all[index - 1]!);
  return !movedSince && (reordered || key === undefined) ? weave(mine, theirs) : weave(theirs, mine);
}
