// A whole copy of a form's entries, never changed in place. A row goes by a name that it keeps wherever it moves.
import { partsIn, roundedFor, same, stepsOf, valueFor, type Part } from '../blueprint.js';
import { blankOf } from '../reference.js';

export interface Copy {
  part: Part;
  /** A group's fields or a list's rows, in order. */
  inside?: Record<string, Copy>;
  value?: unknown;
  /** The text as it was typed. */
  text?: string;
  unreadable?: boolean;
}

/** The names that lead to a field. Unlike a path, it stays the same when rows move. */
export type Address = string[];

/** Thrown where the docs do not say what happens. */
export class Unspecified extends Error {}

let rowsMade = 0;
export const newRowName = () => `row${rowsMade++}`;

export const isWithin = (inner: Address, outer: Address) => outer.every((name, depth) => inner[depth] === name);
export const entriesOf = (copy: Copy | undefined) => Object.entries(copy?.inside ?? {});
export const namesOf = (copy: Copy | undefined) => Object.keys(copy?.inside ?? {});
export const withEntries = ({ part }: Copy, entries: [string, Copy][]): Copy => ({
  part,
  inside: Object.fromEntries(entries),
});
export const mapInside = (copy: Copy, map: (inner: Copy, name: string) => Copy) =>
  withEntries(
    copy,
    entriesOf(copy).map(([name, inner]) => [name, map(inner, name)]),
  );

/** Values as they are loaded: a missing one is the initial one. */
export function load(part: Part, given?): Copy {
  const value = given !== undefined ? given : part.initial ? valueFor(part, 2) : undefined;
  if (!part.item && !part.fields) return { part, value: value ?? blankOf(part) };
  const entries = part.item
    ? (value ?? []).map((row) => [newRowName(), load(part.item!, row)])
    : Object.entries(partsIn(part)).map(([name, field]) => [name, load(field, value?.[name])]);
  return withEntries({ part }, entries);
}

/** Values as they are set. */
export const rounded = (copy: Copy): Copy =>
  copy.inside ? mapInside(copy, rounded) : { ...copy, value: roundedFor(copy.part, copy.value) };

export function valueOf(copy: Copy | undefined) {
  if (!copy?.inside) return copy?.value;
  const entries = entriesOf(copy).map(([name, inner]) => [name, valueOf(inner)]);
  return copy.part.item ? entries.map(([, row]) => row) : Object.fromEntries(entries);
}

export const find = (copy: Copy | undefined, address: Address) =>
  address.reduce((outer, name) => outer?.inside?.[name], copy);

/** The copy with one field replaced, if it has that field. */
export const replace = (copy: Copy, [name, ...rest]: Address, next: Copy): Copy =>
  name === undefined ? next : mapInside(copy, (inner, at) => (at === name ? replace(inner, rest, next) : inner));

/** The copy without a row. */
export function without(copy: Copy, row: Address): Copy {
  const list = find(copy, row.slice(0, -1));
  const rest = entriesOf(list).filter(([name]) => name !== row.at(-1));
  return list ? replace(copy, row.slice(0, -1), withEntries(list, rest)) : copy;
}

export function addressOf(copy: Copy, path: string): Address {
  return stepsOf(path).map((step) => {
    const name = copy.part.item ? namesOf(copy)[step] : step;
    copy = copy.inside![name]!;
    return name;
  });
}

/** Every field of a copy, outer ones first. */
export const fieldsOf = (
  copy: Copy,
  path = '',
  address: Address = [],
): { path: string; address: Address; copy: Copy }[] => [
  { path, address, copy },
  ...entriesOf(copy).flatMap(([name, inner], index) =>
    fieldsOf(inner, `${path}${path && '.'}${copy.part.item ? index : name}`, [...address, name]),
  ),
];

export const hasUnreadable = (copy: Copy): boolean =>
  !!copy.unreadable || entriesOf(copy).some(([, inner]) => hasUnreadable(inner));

/** Whether the user has changed a field from a version of it, or added it. */
export const differs = (copy: Copy, from: Copy | undefined) =>
  !from || hasUnreadable(copy) || !same(valueOf(copy), valueOf(from));

const textsOf = (copy: Copy) =>
  copy.inside
    ? entriesOf(copy).map(([name, inner]) => [name, textsOf(inner)])
    : [copy.value, copy.unreadable && copy.text];

/** Whether two copies have the same values, rows and unreadable text. */
export const identical = (a: Copy, b: Copy) => same(textsOf(a), textsOf(b));

export const withoutTexts = (copy: Copy): Copy =>
  copy.inside ? mapInside(copy, withoutTexts) : { part: copy.part, value: copy.value };

/** The next copy, in which a field whose value stays the same keeps its text. */
export function keepTexts(before: Copy | undefined, next: Copy): Copy {
  if (next.inside) return mapInside(next, (inner, name) => keepTexts(before?.inside![name], inner));
  return before && identical(before, next) ? before : next;
}

/** The copy, in which each field that is as in `before` becomes as in `after`. */
export function follow(copy: Copy, before: Copy | undefined, after: Copy | undefined): Copy {
  if (!before || !after) return copy;
  if (identical(copy, before)) return after;
  return copy.inside
    ? mapInside(copy, (inner, name) => follow(inner, before.inside![name], after.inside![name]))
    : copy;
}

/** The next copy, in which a field that was typed in and not left keeps its text. */
export function keepTyping(before: Copy | undefined, next: Copy): Copy {
  if (next.inside) return mapInside(next, (inner, name) => keepTyping(before?.inside![name], inner));
  return before?.text === undefined ? next : { ...next, text: before.text };
}

/** A copy under another definition. A field that is new has its initial value, which `added` keeps for all copies. */
export function redefined(copy: Copy, part: Part, added: Map<string, Copy>, address: Address = []): Copy {
  if (!copy.inside) return { ...copy, part };
  const parts = part.item ? namesOf(copy).map((name) => [name, part.item!] as const) : Object.entries(partsIn(part));
  const entries = parts.map(([name, inner]): [string, Copy] => {
    const [old, at] = [copy.inside![name], [...address, name]];
    if (!old && !added.has(`${at}`)) added.set(`${at}`, load(inner));
    return [name, old ? redefined(old, inner, added, at) : added.get(`${at}`)!];
  });
  return withEntries({ part }, entries);
}
