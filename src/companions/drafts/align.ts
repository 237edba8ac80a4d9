// Matches the rows of a draft with the rows of the form, whose list the server and the user may have changed since.
import type { Shape } from '../../core/internal/definition.js';
import { EDITED, interleaveKeys, type Node } from '../../core/internal/tree.js';
import { isKept, originsIn, toStored } from './capture.js';
import { differsFromStored } from './compare.js';
import { isRecord } from './format.js';

/** A list in a draft. */
export interface StoredList {
  readonly rows: readonly unknown[];
  readonly base: readonly unknown[];
  /** For each row, its index in `base`. */
  readonly origins: readonly (number | null)[];
  /** Whether the draft changed the row at an index. */
  readonly isChanged: (index: number) => boolean;
}

/** A row by its index in the draft, in the form, or in both. */
export interface Pair {
  readonly stored?: number;
  readonly live?: number;
}

/** How a draft's list fits the form's. */
export interface Alignment {
  /** The rows of the restored list. */
  readonly pairs: readonly Pair[];
  /** The draft's rows that it changed and the server has removed. They are restored. */
  readonly removedByServer: ReadonlySet<number>;
  /** The draft's rows that it changed and the user has removed since. They are not restored. */
  readonly removedByUser: readonly number[];
  /** The rows that the draft removed, by their index in its `base` and in the committed list. */
  readonly removedByDraft: readonly { readonly base: number; readonly committed: number }[];
}

/** The name of the field that identifies a list's rows, if it has one that drafts hold. */
export const keyFieldOf = ({ spec: { key }, item }: Shape): string | undefined =>
  key !== undefined && isKept(item!.fields!.get(key)!) ? key : undefined;

type Signature = (row: unknown) => string | undefined;

/** Returns a function that finds the index of a row that has a signature and passes a test, each row once. */
function finder(signatures: readonly (string | undefined)[]) {
  const free = new Map<string | undefined, number[]>();
  signatures.forEach((one, index) => one !== undefined && (free.get(one)?.push(index) ?? free.set(one, [index])));
  return (signature: string | undefined, test = (_index: number) => true): number | undefined => {
    const indexes = free.get(signature) ?? [];
    const at = indexes.findIndex(test);
    return at < 0 ? undefined : indexes.splice(at, 1)[0];
  };
}

/** For each row of `base`, its index in `committed`. Each signature matches rows that the ones before it left over. */
function matchRows(base: readonly unknown[], committed: readonly unknown[], passes: readonly [Signature, Signature][]) {
  return passes.reduce<(number | undefined)[]>((matches, [ofBase, ofCommitted]) => {
    const taken = new Set(matches);
    const find = finder(committed.map((row, index) => (taken.has(index) ? undefined : ofCommitted(row))));
    return base.map((row, index) => matches[index] ?? find(ofBase(row)));
  }, []);
}

function isReordered(origins: readonly (number | null)[]): boolean {
  const order = origins.filter((origin) => origin !== null);
  return order.some((origin, index) => origin < order[index - 1]!);
}

/** Works out the rows that a list has once a draft is restored over it. */
export function alignRows(list: Shape, draft: StoredList, node: Node, committed: Node | undefined): Alignment {
  const item = list.item!;
  const key = keyFieldOf(list);
  const idOf = (row: unknown) => (key !== undefined && isRecord(row) && row[key] !== '' ? row[key] : null) ?? null;
  // A row is known by its key, and without one by all that it holds.
  const identity: Signature = (row) => JSON.stringify(idOf(row) === null ? [row] : { id: idOf(row) });
  const content: Signature = (row) => JSON.stringify({ ...(row as object), [key!]: null });
  // As in `refresh`, a committed row that had no key may have got one since.
  const ifBlank = (signature: Signature): [Signature, Signature] => [
    (row) => (idOf(row) === null ? signature(row) : undefined),
    signature,
  ];

  const committedRows = committed?.children.map((row) => toStored(item, row)) ?? [];
  const survivors =
    committed && !differsFromStored(list, draft.base, committed)
      ? draft.base.map((_, index) => index)
      : matchRows(draft.base, committedRows, [
          [identity, identity],
          ...(key === undefined ? [] : [ifBlank(content), ifBlank(() => 'any')]),
        ]);
  const committedAt = originsIn(committed, node);
  const liveAt = new Map(committedAt.map((at, live) => [at, live]));
  const known = new Set<number | null | undefined>(survivors);
  // A new row may be there already: it was saved after all, or this draft was restored before.
  const findUnknown = finder(
    node.children.map((row, live) => (known.has(committedAt[live]) ? undefined : identity(toStored(item, row)))),
  );

  // Rows that are dropped stay in both orders until the end, because they place their neighbours.
  const dropped = new Set<Pair>();
  const removedByServer = new Set<number>();
  const removedByUser: number[] = [];
  const mine = draft.rows.map((row, stored): Pair => {
    const origin = draft.origins[stored] ?? -1;
    const survivor = survivors[origin];
    // A row whose key the draft changed is not a server's row with that key, unless the draft was saved as it is.
    const isSameRow = (live: number) =>
      !(origin in draft.base) || committedAt[live] === null || !differsFromStored(item, row, node.children[live]!);
    const live = survivor === undefined ? findUnknown(identity(row), isSameRow) : liveAt.get(survivor);
    if (live !== undefined) return { stored, live };
    const pair = { stored };
    if (survivor !== undefined) {
      dropped.add(pair);
      if (draft.isChanged(stored)) removedByUser.push(stored);
    } else if (key !== undefined && origin in draft.base) {
      if (draft.isChanged(stored)) removedByServer.add(stored);
      else dropped.add(pair);
    }
    return pair;
  });

  const paired = new Map(mine.map((pair) => [pair.live, pair]));
  const baseAt = new Map<number | null | undefined, number>(survivors.map((at, base) => [at, base]));
  const removedByDraft: Alignment['removedByDraft'][number][] = [];
  const theirs = node.children.map((row, live): Pair => {
    if (paired.has(live)) return paired.get(live)!;
    const pair = { live };
    const at = committedAt[live] ?? null;
    // With no key, a row that the server added cannot be told from one that it changed, so the list is one value.
    if (at === null || row.flags & EDITED || (key !== undefined && !known.has(at))) return pair;
    if (key !== undefined) removedByDraft.push({ base: baseAt.get(at)!, committed: at });
    dropped.add(pair);
    return pair;
  });

  const draftLeads = !isReordered(committedAt) && (key === undefined || isReordered(draft.origins));
  const pairs = (draftLeads ? interleaveKeys(mine, theirs) : interleaveKeys(theirs, mine)).filter(
    (pair) => !dropped.has(pair),
  );
  return { pairs, removedByServer, removedByUser, removedByDraft };
}
