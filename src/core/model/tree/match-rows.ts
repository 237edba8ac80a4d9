// Which row of a list a new value continues, so that rows keep their keys and their state.
import { isObject } from '../../definition/equal.js';
import type { Shape } from '../../definition/shape.js';
import { admitted, isBlank, isLeaf } from '../../definition/spec.js';
import type { Node } from './node.js';

/** What identifies a row's value in a list that declares a key, unless that field is blank. */
export function identityOf(list: Shape, row: unknown): unknown {
  const field = list.spec.key === undefined ? undefined : list.item!.fields!.get(list.spec.key)!;
  const given = field && isObject(row) ? row[field.name] : undefined;
  const value = given == null ? undefined : admitted(field!.spec, given, true);
  if (value === undefined || isBlank(field!.spec, value)) return undefined;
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

/**
 * For each new row, the index of the old row that it continues, if any: by the declared key, else by reference, else by
 * position. `origins` has the old index of rows whose origin is known. With `rekeyed`, rows may have been given
 * other keys, as when a server replaces provisional ids.
 */
export function matchRows(
  list: Shape,
  rows: readonly unknown[],
  old: readonly Node[],
  origins: readonly (number | null)[] | undefined,
  rekeyed: boolean,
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
    const free = new Map<unknown, number[]>();
    for (let index = old.length - 1; index >= 0; index--) {
      const mark = taken.has(index) || !isOpen(old[index]!.value) ? undefined : markOf(old[index]!.value);
      if (mark === undefined) continue;
      if (!free.has(mark)) free.set(mark, []);
      free.get(mark)!.push(index);
    }
    match((row) => free.get(markOf(row))?.pop());
  };

  if (origins) match((_, index) => origins[index]);
  match((row, index) => (Object.is(row, old[index]?.value) ? index : undefined));
  if (list.spec.key !== undefined) matchBy((row) => identityOf(list, row));
  matchBy((row) => row);
  if (list.spec.key === undefined) {
    // Kept keys are not in the values, so a row that was copied and moved must be known by its content.
    if (old.some(({ rest }) => rest)) matchBy((row) => contentOf(list, row, true));
    match((_, index) => index);
  } else {
    // A row with another key is another row. One that has no key yet may be getting it now.
    const anyKey = rekeyed && rows.length === old.length;
    const isOpen = (row: unknown) => anyKey || identityOf(list, row) === undefined;
    // By content first, because a server may sort the rows that it gives keys to. The rest pair up in order.
    // It may also answer with the keys alone, and what it leaves out is not blank.
    matchBy((row) => contentOf(list, row, rekeyed), isOpen);
    matchBy(() => true, isOpen);
  }
  return matches;
}

/** Hands out the keys that rows have in another version of a list, by their declared key, each at most once. */
export function keysFrom(
  list: Shape,
  source: Node | undefined,
  taken: readonly string[],
): (row: unknown) => string | undefined {
  const keys = new Map<unknown, string>();
  const own = new Set(source && taken);
  source?.keys.forEach((key, index) => own.has(key) || keys.set(identityOf(list, source.children[index]!.value), key));
  keys.delete(undefined);
  return (row) => {
    const identity = keys.size ? identityOf(list, row) : undefined;
    const key = keys.get(identity);
    keys.delete(identity);
    return key;
  };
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
