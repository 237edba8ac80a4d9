// Which row of a list a new value continues, so that rows keep their keys and their state.
import { isObject } from '../../definition/equal.js';
import type { Shape } from '../../definition/shape.js';
import { admitted, isBlank, isLeaf } from '../../definition/spec.js';
import type { Node } from './node.js';

/** What identifies a row in a list that declares a key, or a group that does, unless that field is blank. */
export function identityOf(shape: Shape, row: unknown, coerce?: boolean): unknown {
  const field = shape.spec.key && (shape.item ?? shape).fields!.get(shape.spec.key);
  const given = field && isObject(row) ? row[field.name] : undefined;
  if (!field || given == null) return undefined;
  const value = admitted(field.spec, given, true, coerce);
  if (value === undefined || isBlank(field.spec, value)) return undefined;
  return isObject(value) ? JSON.stringify(value) : value;
}

/** A row's own texts, numbers and booleans, its key aside. With `whole`, a row that leaves some out has none. */
function contentOf({ item, spec }: Shape, row: unknown, whole: boolean): string | undefined {
  const fields = item!.children.filter((field) => isLeaf(field.spec) && field.name !== spec.key && !field.computed);
  const values = fields.map(({ name }) => (isObject(row) ? row[name] : undefined));
  return whole && values.includes(undefined)
    ? undefined
    : values.map((value) => (isObject(value) ? '' : String(value ?? ''))).join('\n');
}

/** The positions of the items that have each mark. */
function positionsBy<Item>(items: readonly Item[], markOf: (item: Item, index: number) => unknown) {
  const positions = new Map<unknown, number[]>();
  // From the end, so that `pop` gives them in order.
  for (let index = items.length; index--;) {
    const mark = markOf(items[index]!, index);
    if (mark !== undefined) (positions.get(mark) ?? positions.set(mark, []).get(mark)!).push(index);
  }
  return positions;
}

/**
 * For each new row, the index of the old row that it continues, if any: by the declared key, else by reference, else by
 * position. `origins` has the old index of rows whose origin is known. With `rekeyed`, rows may have been given
 * other keys, as when a server replaces temporary ids.
 */
export function matchRows(
  list: Shape,
  rows: readonly unknown[],
  old: readonly Node[],
  origins: readonly (number | null)[] | undefined,
  rekeyed: boolean,
  coerce?: boolean,
): (number | undefined)[] {
  const matches: (number | undefined)[] = rows.map(() => undefined);
  const taken = new Set<number>();
  const match = (find: (row: unknown, index: number) => number | null | undefined) =>
    rows.forEach((row, index) => {
      const found = matches[index] === undefined ? find(row, index) : undefined;
      if (found == null || !old[found] || taken.has(found)) return;
      matches[index] = found;
      taken.add(found);
    });
  const matchBy = (markOf: (row: unknown) => unknown, isOpen = (_: unknown) => true) => {
    const free = positionsBy(old, ({ value }, index) =>
      taken.has(index) || !isOpen(value) ? undefined : markOf(value),
    );
    match((row) => free.get(markOf(row))?.pop());
  };

  const identity = (row: unknown) => identityOf(list, row, coerce);
  const were = positionsBy(old, ({ value }) => identity(value));
  const are = positionsBy(rows, identity);
  // Rows that share a key are told apart by their order, as long as there are as many of them as before.
  function tellingKey(row: unknown): unknown {
    const key = identity(row);
    const before = were.get(key)?.length ?? 0;
    const after = are.get(key)?.length ?? 0;
    return before === after || before + after < 2 ? key : undefined;
  }

  if (origins) match((_, index) => origins[index]);
  match((row, index) => (Object.is(row, old[index]?.value) ? index : undefined));
  matchBy(tellingKey);
  matchBy((row) => row);
  if (list.spec.key === undefined) {
    // Kept keys are not in the values, so a row that was copied and moved must be known by its content.
    if (old.some(({ rest }) => rest)) matchBy((row) => contentOf(list, row, true));
    match((_, index) => index);
  } else {
    // A row with another key is another row. One that has no key yet may be getting it now.
    const anyKey = rekeyed && rows.length === old.length;
    const isUnsure = (row: unknown) => anyKey || tellingKey(row) === undefined;
    // A server may answer with the keys alone, and what it leaves out is not blank.
    const content = (row: unknown) => contentOf(list, row, rekeyed);
    if (!anyKey) {
      matchBy((row) => (identity(row) === undefined ? undefined : `${identity(row)} ${content(row)}`));
      matchBy(identity);
    }
    // By content first, because a server may sort the rows that it gives keys to. The rest pair up in order.
    match((row, at) =>
      old[at] && isUnsure(old[at].value) && content(row) === content(old[at].value) ? at : undefined,
    );
    matchBy(content, isUnsure);
    matchBy(() => true, rekeyed ? isUnsure : (row) => identity(row) === undefined);
  }
  return matches;
}

/** Hands out the keys that rows have in another version of a list, by their declared key, each at most once. */
export function keysFrom(
  list: Shape,
  source: Node | undefined,
  taken: readonly string[],
  coerce?: boolean,
): (row: unknown) => string | undefined {
  const own = new Set(source && taken);
  const free = positionsBy(source?.children ?? [], ({ value }, index) =>
    own.has(source!.keys[index]!) ? undefined : identityOf(list, value),
  );
  return (row) => source?.keys[free.get(identityOf(list, row, coerce))?.pop() ?? -1];
}

/** The keys of `lead`, with each that only `other` has put before the key that follows it there. */
export function interleaveKeys<Key>(lead: readonly Key[], other: readonly Key[]): Key[] {
  const before = new Map<Key, Key[]>(lead.map((key) => [key, []]));
  const waiting: Key[] = [];
  for (const key of other) {
    if (before.has(key)) before.set(key, waiting.splice(0));
    else waiting.push(key);
  }
  return [...lead.flatMap((key) => [...before.get(key)!, key]), ...waiting];
}
