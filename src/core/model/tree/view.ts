// Callbacks get views in place of groups and lists, so that we learn what they read.
import { isWithin } from '../../definition/path.js';
import { isPlain } from '../../definition/equal.js';
import { advise } from '../../definition/mistake.js';
import type { Shape } from '../../definition/shape.js';
import { isLeaf } from '../../definition/spec.js';
import { COLUMN } from '../../definition/subject.js';
import { NONE, type Node } from './node.js';
import { childIndex, fieldPlace, rowPlace, rowPlaces, type Place } from './place.js';

/** One callback's access to the values. An async one is pointed at the living form once it has left the transition. */
export interface Reader {
  /** The field that the callback is about. */
  readonly place: Place;
  tree: () => Node;
  /** Called before a leaf's value or a list's rows are read. */
  note: (place: Place) => void;
  /** One view for a field, by its id, so that `rows.indexOf(parent)` works. */
  views?: Map<string, object>;
  /** Adds the views of a list's rows to `views`. It is put off, since a sum over them never asks for one again. */
  addRows?: (() => void) | undefined;
}

/** The node at a place, unless it reads as blank: an inactive field is visible only from within. */
export function visibleNode(tree: Node, place: Place, from: Place): Node | undefined {
  const parent = place.parent && visibleNode(tree, place.parent, from);
  const node = place.parent ? parent?.children[childIndex(parent, place)] : tree;
  return node?.off && !isWithin(from.id, place.id) ? undefined : node;
}

/** The key under which a callback's context holds its reader, for replay. */
export const READER = Symbol();

const IS_VIEW = Symbol();

/** The methods that visit every row. On a proxy they would go through two traps for each. */
const SCANS = new Set<string | symbol>(['forEach', 'map', 'flatMap', 'filter', 'reduce']);

/** Whether the callback of such a method takes the list itself, which must then be the view. */
const takesList = (name: string | symbol, { length }: () => unknown) => length > (name === 'reduce' ? 3 : 2);

function refuse(): never {
  throw new TypeError(advise('values are read-only'));
}

class View implements ProxyHandler<object> {
  constructor(
    private readonly reader: Reader,
    private readonly place: Place,
  ) {}

  private rows(): readonly string[] {
    this.reader.note(this.place);
    return visibleNode(this.reader.tree(), this.place, this.reader.place)?.keys ?? NONE;
  }

  private rowViews(): object[] {
    const { reader } = this;
    const places = rowPlaces(this.place, this.rows());
    const views = viewsOf(reader);
    const rows = places.map((place) => views.get(place.id) ?? newView(reader, place));
    reader.addRows = () => places.forEach(({ id }, index) => views.set(id, rows[index]!));
    return rows;
  }

  private child(name: string | symbol): Place | undefined {
    if (typeof name !== 'string') return undefined;
    const field = this.place.shape.fields?.get(name);
    if (field) return fieldPlace(this.place, field);
    const key = this.place.shape.item && /^\d+$/.test(name) ? this.rows()[+name] : undefined;
    return key === undefined ? undefined : rowPlace(this.place, key);
  }

  get(target: object, name: string | symbol, view?: object): unknown {
    const child = this.child(name);
    if (child) return read(this.reader, child);
    const { item } = this.place.shape;
    if (item && name === 'length') return this.rows().length;
    if (name === COLUMN)
      return (field: Shape) =>
        rowPlaces(this.place, this.rows()).map((row) => read(this.reader, fieldPlace(row, field)));
    if (item && !isLeaf(item.spec) && SCANS.has(name))
      return (...args: [() => unknown]) =>
        Reflect.apply(Reflect.get(target, name), takesList(name, args[0]) ? view : this.rowViews(), args);
    return name === IS_VIEW || Reflect.get(target, name);
  }

  has(target: object, name: string | symbol): boolean {
    return !!this.child(name) || name in target;
  }

  ownKeys(): string[] {
    const { fields } = this.place.shape;
    // Through an object, which puts names like "12" in the order that the values have them.
    return fields ? Object.keys(Object.fromEntries(fields)) : [...Object.keys(this.rows()), 'length'];
  }

  getOwnPropertyDescriptor(target: object, name: string | symbol): PropertyDescriptor | undefined {
    // A getter, so that listing the names does not count as reading the values.
    if (this.child(name)) return { get: () => this.get(target, name), enumerable: true, configurable: true };
    const own = Reflect.getOwnPropertyDescriptor(target, name);
    return own && { ...own, value: this.get(target, name) };
  }
}
Object.assign(View.prototype, {
  set: refuse,
  defineProperty: refuse,
  deleteProperty: refuse,
  preventExtensions: refuse,
});

const newView = (reader: Reader, place: Place): object =>
  new Proxy(place.shape.item ? [] : {}, new View(reader, place));

function viewsOf(reader: Reader): Map<string, object> {
  reader.addRows?.();
  reader.addRows = undefined;
  return (reader.views ??= new Map());
}

/** A leaf's value, or a view of a group or a list. */
export function read(reader: Reader, place: Place): unknown {
  const { spec } = place.shape;
  if (isLeaf(spec)) {
    reader.note(place);
    const node = visibleNode(reader.tree(), place, reader.place);
    return node ? node.value : spec.blank;
  }
  const views = viewsOf(reader);
  let view = views.get(place.id);
  if (!view) views.set(place.id, (view = newView(reader, place)));
  return view;
}

/** Replaces the views in a callback's result by plain data, so that none is kept in the context. Or copies it all. */
export function unwrap(value: unknown, copy = false, above: readonly unknown[] = NONE): unknown {
  if (!isPlain(value) || above.includes(value)) return value;
  const trail = [...above, value];
  let same = !copy && !(value as Record<symbol, unknown>)[IS_VIEW];
  const entries = Object.entries(value).map(([name, item]) => {
    const plain = unwrap(item, copy, trail);
    same &&= Object.is(plain, item);
    return [name, plain] as const;
  });
  return same ? value : Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** A field's value as plain data, as a callback about the field `from` sees it. */
export const visibleValue = (tree: Node, place: Place, from = place): unknown => {
  const value = read({ place: from, tree: () => tree, note() {} }, place);
  return isLeaf(place.shape.spec) ? value : unwrap(value);
};
