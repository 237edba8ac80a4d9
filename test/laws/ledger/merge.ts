// News from outside, as "Refresh" in docs/editing.md describes them.
import { same } from '../blueprint.js';
import {
  differs,
  entriesOf,
  identical,
  keepTexts,
  load,
  mapInside,
  namesOf,
  newRowName,
  Unspecified,
  valueOf,
  withEntries,
  withoutTexts,
} from './copy.js';
import type { Address, Copy } from './copy.js';

export const keyOf = (row: Copy | undefined) => row?.inside!.id!.value ?? undefined;

export const lacksKeys = (list: Copy) => list.part.keyed && entriesOf(list).some(([, row]) => keyOf(row) === undefined);

const rowWithKey = (list: Copy | undefined, key: unknown) =>
  key == null ? undefined : entriesOf(list).find(([, row]) => keyOf(row) === key)?.[0];

/** The names that the rows of a list without a key go on with: by reference, else by index. */
function matchByPosition(list: Copy, rows: unknown[]): (string | undefined)[] {
  const free = new Set(namesOf(list));
  const take = (name: string | undefined) => (free.delete(name!) ? name : undefined);
  const holds = (name: string | undefined, row: unknown) =>
    free.has(name!) && row !== undefined && list.inside![name!]!.value === row && !Array.isArray(row);
  return rows
    .map((row, index) => (holds(namesOf(list)[index], row) ? take(namesOf(list)[index]) : undefined))
    .map((name, index) => name ?? take([...free].find((one) => holds(one, rows[index]))))
    .map((name, index) => name ?? take(namesOf(list)[index]));
}

/** The names of the rows in news for a list with a key. A row that the user has added too takes its name from `mine`. */
function matchByKey(base: Copy, rows, mine: Copy | undefined): (string | undefined)[] {
  const keys = new Set(rows.map(({ id }) => id ?? undefined));
  if (keys.has(undefined) || keys.size < rows.length || (rows.length && lacksKeys(base))) {
    throw new Unspecified('A key is missing or repeated.');
  }
  return rows.map(({ id }) => rowWithKey(base, id) ?? rowWithKey(mine, id));
}

const hasRows = (copy: Copy): boolean => entriesOf(copy).some(([, inner]) => !!copy.part.item || hasRows(inner));

/** My version, with the rows that a save has sent and I have removed since. News may name either. */
export function withSentRows(mine: Copy, sent: Copy | undefined): Copy {
  if (!sent || (!mine.part.fields && !mine.part.keyed)) return mine;
  const own = entriesOf(mine).map(([name, inner]) => [name, withSentRows(inner, sent.inside![name])]);
  const removed = entriesOf(sent).filter(([name]) => !mine.inside![name]);
  return withEntries(mine, [...own, ...removed] as [string, Copy][]);
}

/** A version with the news in it. A missing key means no news, except in a list that is one value. */
export function withNews(base: Copy, news, mine: Copy | undefined): Copy {
  const { part } = base;
  if (news === undefined) return base;
  if (part.fields) return mapInside(base, (inner, name) => withNews(inner, news[name], mine?.inside![name]));
  const whole = valueOf(load(part, news));
  if (same(valueOf(base), whole)) return base;
  if (!part.item) return load(part, news);
  const names = part.keyed ? matchByKey(base, news, mine) : matchByPosition(base, news);
  const rows = names.map((name = newRowName(), index) => {
    const [old, my] = [base, mine].map((list) => list?.inside![name]);
    if (!old && my && hasRows(my) && !same(valueOf(my), whole[index]))
      throw new Unspecified('Both sides add a row, with other rows in it.');
    const known = old ?? (my && withoutTexts(my));
    return [
      name,
      known ? withNews(known, (old && part.keyed ? news : whole)[index], my) : load(part.item!, news[index]),
    ];
  });
  return withEntries(base, rows as [string, Copy][]);
}

/** What was sent, with the server's ids and corrections. A missing key keeps what was sent. */
export function withAccepted(sent: Copy, accepted): Copy {
  if (accepted === undefined) return sent;
  if (!sent.inside || (sent.part.item && !sent.part.item.fields && !sent.part.item.item))
    return withNews(sent, accepted, undefined);
  const names = namesOf(sent);
  if (sent.part.item && accepted.length !== names.length) throw new Unspecified('The server accepts other rows.');
  return mapInside(sent, (inner, name) => withAccepted(inner, accepted[sent.part.item ? names.indexOf(name) : name]));
}

/** Puts each row that only the other side has before the row that follows it there, or else at the end. */
export function interleave(order: string[], other: string[]): string[] {
  const all = [...order];
  let at = all.length;
  for (const name of other.toReversed()) {
    if (all.includes(name)) at = all.indexOf(name);
    else all.splice(at, 0, name);
  }
  return all;
}

interface MergeOptions {
  onConflict?: (address: Address) => void;
  /** Lists without a key merge row by row too, since it is known which rows were sent. */
  byRow?: boolean;
  /** What a save that is under way has sent for a field. */
  sentAt?: (address: Address) => Copy | undefined;
}

const isChanged = (mine: Copy, base: Copy | undefined, address: Address, { sentAt }: MergeOptions) =>
  differs(mine, base) || differs(mine, sentAt?.(address) ?? base);

/** Whether a row comes or goes in the news just as it did in a save that is under way. */
function isEcho(old: Copy | undefined, their: Copy | undefined, address: Address, { sentAt }: MergeOptions) {
  if (!old) return !!(their && sentAt?.(address));
  return !their && !!sentAt?.(address.slice(0, -1)) && !sentAt(address);
}

/** Whether the news changes a field, other than by rows that a save has added or removed. */
function hasNews(old: Copy, their: Copy, address: Address, options: MergeOptions): boolean {
  if (!old.part.fields && !old.part.keyed) return differs(their, old);
  const [olds, theirs] = [old, their].map((copy) =>
    namesOf(copy).filter((name) => !isEcho(old.inside![name], their.inside![name], [...address, name], options)),
  );
  if (!same(olds, theirs)) return true;
  return olds!.some((name) => hasNews(old.inside![name]!, their.inside![name]!, [...address, name], options));
}

function mergeRows(base: Copy | undefined, mine: Copy, theirs: Copy, address: Address, options: MergeOptions): Copy {
  const rows = new Map<string, Copy>();
  for (const name of new Set([...namesOf(mine), ...namesOf(theirs)])) {
    const [old, my, their] = [base, mine, theirs].map((list) => list?.inside![name]);
    if (my && their) rows.set(name, merge(old, my, their, options, [...address, name]));
    else if (isEcho(old, their, [...address, name], options)) {
      if (my) rows.set(name, my);
    } else if (!old) rows.set(name, (my ?? their)!);
    else if (my ? isChanged(my, old, [...address, name], options) : hasNews(old, their!, [...address, name], options)) {
      options.onConflict?.([...address, name]);
      if (my) rows.set(name, my);
    }
  }
  const shared = (list: Copy | undefined, other: Copy | undefined) =>
    namesOf(list).filter((name) => other?.inside![name]);
  const [my, their] = [mine, theirs].map((list) => namesOf(list).filter((name) => rows.has(name)));
  const order = same(shared(mine, base), shared(base, mine)) ? interleave(their!, my!) : interleave(my!, their!);
  return withEntries(
    mine,
    order.map((name) => [name, rows.get(name)!]),
  );
}

/** What the user has once `base` has become `theirs`. Unchanged fields follow, and changed ones keep the user's value. */
export function merge(
  base: Copy | undefined,
  mine: Copy,
  theirs: Copy,
  options: MergeOptions = {},
  address: Address = [],
): Copy {
  if (base && same(valueOf(base), valueOf(theirs))) return mine;
  if (mine.part.keyed || (mine.part.item && options.byRow)) return mergeRows(base, mine, theirs, address, options);
  if (mine.part.fields) {
    return mapInside(mine, (inner, name) =>
      merge(base?.inside![name], inner, theirs.inside![name]!, options, [...address, name]),
    );
  }
  if (!differs(mine, base) && !identical(mine, base!)) throw new Unspecified('News meet equal rows in other places.');
  if (!isChanged(mine, base, address, options)) return keepTexts(mine, theirs);
  // In a row that is new with the save, there is no base to take the place of an echo.
  const sent = base ? undefined : options.sentAt?.(address);
  if (differs(mine, theirs) && differs(theirs, sent)) options.onConflict?.(address);
  return mine;
}

/** A version with the fields replaced that have changed from `before` to `after`. */
export function overwrite(before: Copy | undefined, version: Copy, after: Copy | undefined): Copy {
  if (!before || !after || same(valueOf(before), valueOf(after))) return version;
  if (!version.part.fields && !version.part.keyed) return after;
  const kept = entriesOf(version).filter(([name]) => after.inside![name] || !before.inside![name]);
  return mapInside(withEntries(version, kept), (inner, name) =>
    overwrite(before.inside![name], inner, after.inside![name]),
  );
}

/** The news without what only repeats a save that is under way. */
export function withoutEcho(
  base: Copy | undefined,
  sent: Copy | undefined,
  theirs: Copy,
  [step, ...scope]: Address,
): Copy {
  if (!base || !sent || identical(sent, base)) return theirs;
  if (!theirs.part.fields && !theirs.part.keyed) {
    if (differs(sent, theirs)) return theirs;
    if (step !== undefined)
      throw new Unspecified('News repeat a save of a part of a list that is merged as one value.');
    return base;
  }
  const inner = mapInside(theirs, (one, name) =>
    step === undefined || step === name ? withoutEcho(base.inside![name], sent.inside![name], one, scope) : one,
  );
  if (!theirs.part.keyed) return inner;
  // Rows that were added, removed or moved by what was sent are as they were before.
  const isSentRow = (name: string) => step === undefined || (step === name && !scope.length);
  const staying = namesOf(theirs).filter((name) => base.inside![name] || !sent.inside![name] || !isSentRow(name));
  const isBack = (name: string) => step === undefined && !sent.inside![name] && !theirs.inside![name];
  const before = namesOf(base).filter((name) => theirs.inside![name] || isBack(name));
  const among = (list: Copy, other: Copy) => namesOf(list).filter((name) => other.inside![name]);
  const isAlike = (a: Copy, b: Copy) => same(among(a, b), among(b, a));
  const repeatsOrder = step === undefined && !isAlike(sent, base) && isAlike(sent, theirs);
  const names = repeatsOrder ? interleave(before, staying) : interleave(staying, before);
  return withEntries(
    inner,
    names.map((name) => [name, inner.inside![name] ?? base.inside![name]!]),
  );
}
