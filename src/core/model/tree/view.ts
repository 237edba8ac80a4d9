// Callbacks get views in place of groups and lists, so that we learn what they read.
import { isWithin } from '../../definition/path.js';
import { isPlain } from '../../definition/equal.js';
import { advise } from '../../definition/mistake.js';
import { isLeaf } from '../../definition/spec.js';
import { NONE, type Node } from './node.js';
import { childIndex, fieldPlace, rowPlace, type Place } from './place.js';

/** One callback's access to the values. An async one is pointed at the living form once it has left the transition. */
export interface Reader {
  /** The field that the callback is about. */
  readonly place: Place;
  tree: () => Node;
  /** Called before a leaf's value or a list's rows are read. */
  note: (place: Place) => void;
  /** One view for a field, by its id, so that `rows.indexOf(parent)` works. */
  views?: Map<string, object>;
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

function refuse(): never {
  throw new TypeError(advise('values are read-only'));
}

function createView(reader: Reader, place: Place): object {
  const { fields, item } = place.shape;

  function rows(): readonly string[] {
    reader.note(place);
    return visibleNode(reader.tree(), place, reader.place)?.keys ?? NONE;
  }

  function child(name: string | symbol): Place | undefined {
    const field = fields?.get(name as string);
    const key = item && typeof name === 'string' ? rows()[name as never] : undefined;
    return field ? fieldPlace(place, field) : typeof key === 'string' ? rowPlace(place, key) : undefined;
  }

  function get(target: object, name: string | symbol): unknown {
    const inner = child(name);
    if (inner) return read(reader, inner);
    return item && name === 'length' ? rows().length : name === IS_VIEW || Reflect.get(target, name);
  }

  return new Proxy(item ? [] : {}, {
    get,
    has: (target, name) => !!child(name) || name in target,
    // Through an object, which puts names like "12" in the order that the values have them.
    ownKeys: () => Reflect.ownKeys(fields ? Object.fromEntries(fields) : rows()),
    getOwnPropertyDescriptor(target, name) {
      // A getter, so that listing the names does not count as reading the values.
      if (child(name)) return { get: () => get(target, name), enumerable: true, configurable: true };
      const own = Reflect.getOwnPropertyDescriptor(target, name);
      return own && { ...own, value: get(target, name) };
    },
    set: refuse,
    defineProperty: refuse,
    deleteProperty: refuse,
    preventExtensions: refuse,
  });
}

/** A leaf's value, or a view of a group or a list. */
export function read(reader: Reader, place: Place): unknown {
  const { spec } = place.shape;
  if (isLeaf(spec)) {
    reader.note(place);
    const node = visibleNode(reader.tree(), place, reader.place);
    return node ? node.value : spec.blank;
  }
  const views = (reader.views ??= new Map<string, object>());
  let view = views.get(place.id);
  if (!view) views.set(place.id, (view = createView(reader, place)));
  return view;
}

/** Replaces the views in a callback's result by plain data, so that none is kept in the context. Or copies it all. */
export function unwrap(value: unknown, copy = false, above: readonly unknown[] = NONE): unknown {
  if (!isPlain(value) || above.includes(value)) return value;
  const trail = [...above, value];
  let same = !copy && !(value as Record<symbol, unknown>)[IS_VIEW];
  const copied = (Array.isArray(value) ? Object.values(value) : { ...value }) as Record<string, unknown>;
  for (const name of Object.keys(copied)) {
    const item = copied[name];
    copied[name] = unwrap(item, copy, trail);
    same &&= Object.is(copied[name], item);
  }
  return same ? value : copied;
}

/** A field's value as plain data, as a callback about the field `from` sees it. */
export const visibleValue = (tree: Node, place: Place, from = place): unknown => {
  const value = read({ place: from, tree: () => tree, note() {} }, place);
  return isLeaf(place.shape.spec) ? value : unwrap(value);
};
