// A draft as two versions of the form's tree, which the model can merge: where it began, and what it made of that.
import { equal, escapeName, isLeaf, joinPath, type Shape } from '../../core/internal/definition.js';
import {
  build,
  fieldPlace,
  identityOf,
  leafNode,
  matchingChild,
  matchRows,
  nodeAt,
  rowPlace,
  withChildren,
  withState,
  type Context,
  type Node,
  type Place,
} from '../../core/internal/tree.js';
import { toStored } from './capture.js';
import { decode, isOmitted } from './codec.js';
import { differsFromStored, isReadable } from './compare.js';
import { isRecord, ownProperty, type Draft } from './format.js';
import { isKept } from './kept.js';

/** One field in the draft. */
interface Stored {
  readonly value: unknown;
  /** Its committed value when the draft was written. A new row has none, and early drafts have it only in lists. */
  readonly base: unknown;
  /** None for a row that the draft removed. */
  readonly path: string | undefined;
}

type Versions = readonly [was: Node, mine: Node];

/** Reads a draft against a form. What the draft does not hold, such as a secret, is as the form has committed it. */
export class DraftVersions {
  /** The committed values when the draft was written. A row that is still committed has that row's key. */
  readonly was: Node;
  readonly mine: Node;
  /** By id, the paths in the draft of the fields that it changed. */
  readonly changed = new Map<string, string>();
  /** By id: typed text, or for a field that was emptied, the empty text. */
  readonly texts = new Map<string, string>();
  /** By the id of a duplicated row, the key of its original. */
  readonly originals = new Map<string, string>();
  /** The ids of the conflicts that were open. */
  readonly conflicts = new Set<string>();
  /** The paths in the draft of what the form has no place for. */
  readonly misfits: string[] = [];
  /** It holds a field that drafts no longer keep, as one that has become secret. */
  holdsTooMuch = false;
  readonly #draft: Draft;
  readonly #tree: Node;
  readonly #counter: { nextKey: number };
  readonly #unplacedTexts: Map<string, string>;

  constructor(root: Place, draft: Draft, { tree, base, nextKey }: Context) {
    this.#draft = draft;
    this.#tree = tree;
    this.#counter = { nextKey };
    this.#unplacedTexts = new Map(Object.entries(draft.texts));
    [this.was, this.mine] = this.#read(root, { value: draft.values, base: draft.base, path: '' }, base);
    this.misfits.push(...this.#unplacedTexts.keys());
  }

  #load(shape: Shape, value?: unknown): Node {
    return build({ counter: this.#counter, mode: 'load' }, shape, value);
  }

  /** A leaf with a stored value, unless its field does not take that. */
  #leaf(shape: Shape, stored: unknown): Node | undefined {
    try {
      const node = this.#load(shape, decode(shape.spec, stored) ?? null);
      // Tried here, because a `clean` that throws would refuse the whole draft.
      if (stored !== null && node.value != null) shape.spec.clean?.(node.value as never);
      return node.mistyped ? undefined : node;
    } catch {
      return undefined;
    }
  }

  #noteConflict(place: Place, path: string | undefined, row?: number): void {
    if (this.#draft.conflicts?.some((one) => one.path === path && one.row === row)) this.conflicts.add(place.id);
  }

  #misfit(path: string | undefined): undefined {
    if (path !== undefined) this.misfits.push(path);
  }

  /** `like` is the field's committed node, or in a row that has none, its initial one. */
  #read(place: Place, stored: Stored, like: Node): Versions {
    const { shape, id } = place;
    const { value, base, path } = stored;
    const text = this.#unplacedTexts.get(path!);
    if (text === '' || isLeaf(shape.spec)) this.#unplacedTexts.delete(path!);
    if (!isKept(shape)) {
      this.holdsTooMuch ||= (value ?? base ?? text) !== undefined;
      return [like, like];
    }
    this.#noteConflict(place, path);
    if (text !== undefined) this.texts.set(id, text);
    const fits = isLeaf(shape.spec) || value === undefined || (shape.item ? Array.isArray(value) : isRecord(value));
    if (!fits) return this.#misfit(path) ?? [like, like];
    const versions = shape.item
      ? this.#readList(place, stored, like)
      : shape.fields
        ? this.#readGroup(place, stored, like)
        : this.#readLeaf(shape, stored, like, text);
    if (versions[0] !== versions[1] && path !== undefined) this.changed.set(id, path);
    return versions;
  }

  #readLeaf(shape: Shape, { value, base, path }: Stored, like: Node, text: string | undefined): Versions {
    const was = differsFromStored(shape, base, like) ? (this.#leaf(shape, base) ?? this.#load(shape, null)) : like;
    const isNew = !isOmitted(value) && !equal(value, base) && differsFromStored(shape, value, was);
    const mine = (isNew ? (this.#leaf(shape, value) ?? this.#misfit(path)) : was) ?? was;
    if (text === undefined) return [was, mine];
    return [was, withState(mine, { text, unreadable: !!text && !isReadable(shape, text, this.#draft.locale) })];
  }

  #readGroup(place: Place, { value, base, path }: Stored, committed: Node): Versions {
    const { shape } = place;
    for (const name of Object.keys(value ?? {})) {
      if (!shape.fields!.has(name) && path !== undefined) this.#misfit(joinPath(path, escapeName(name)));
    }
    // With another key it is another thing, which has none of the committed one's secrets.
    const key = shape.fields!.get(shape.spec.key!);
    const likeFor = (stored: unknown) =>
      key && differsFromStored(key, ownProperty(stored, key.name), committed.children[key.position]!)
        ? this.#load(shape)
        : committed;
    const like = likeFor(base);
    const fields = shape.children.map((field) => {
      const inner = {
        value: ownProperty(value, field.name),
        base: ownProperty(base, field.name),
        path: path === undefined ? path : joinPath(path, field.step),
      };
      return this.#read(fieldPlace(place, field), inner, like.children[field.position]!);
    });
    const was = withChildren(
      shape,
      like,
      fields.map(([one]) => one),
    );
    const isOther = key && fields[key.position]![0].value !== fields[key.position]![1].value;
    const own = isOther && likeFor(value);
    const children = fields.map(([, one], at) => (own && !isKept(shape.children[at]!) ? own.children[at]! : one));
    return [was, withChildren(shape, was, children)];
  }

  /** For each of some stored rows, the index of the row among `nodes` that it has become, if any. */
  #match(list: Shape, rows: readonly unknown[], nodes: readonly Node[], byKeyAlone = false): (number | undefined)[] {
    const item = list.item!;
    const key = item.fields?.get(list.spec.key!);
    const known = new Map<string, unknown>();
    // The model knows a row by its reference, so rows that hold the same become one object.
    function comparable(row: unknown): unknown {
      const text = JSON.stringify(row);
      if (!known.has(text)) known.set(text, isRecord(row) ? { ...row } : [row]);
      return known.get(text);
    }
    const [old, now] = [rows.map(comparable), nodes.map((node) => comparable(toStored(item, node)))];
    // A key that JSON lacks is known by its value, not by its tag.
    for (const row of key ? (known.values() as Iterable<Record<string, unknown>>) : []) {
      if (isRecord(row[key!.name])) row[key!.name] = this.#leaf(key!, row[key!.name])?.value;
    }
    const matches = rows.map((): number | undefined => undefined);
    matchRows(
      list,
      now,
      old.map((row) => leafNode(row)),
      undefined,
      false,
    ).forEach((index, at) => {
      if (index === undefined) return;
      const hasKey = key && isKept(key) && (!byKeyAlone || identityOf(list, old[index]) !== undefined);
      // A position proves nothing, and would give a row another's secrets.
      if (hasKey || !differsFromStored(item, rows[index], nodes[at]!)) matches[index] = at;
    });
    return matches;
  }

  #readList(place: Place, { value, base, path }: Stored, like: Node): Versions {
    if (value === undefined && !Array.isArray(base)) return [like, like];
    const { shape } = place;
    const item = shape.item!;
    const baseRows: unknown[] = Array.isArray(base) ? base : [];
    const rows = (value ?? baseRows) as unknown[];
    const newKey = () => String(this.#counter.nextKey++);
    const survivors = differsFromStored(shape, baseRows, like)
      ? this.#match(shape, baseRows, like.children)
      : baseRows.map((_, index) => index);
    const baseKeys = survivors.map((at) => like.keys[at ?? -1] ?? newKey());
    const baseLikes = survivors.map((at) => like.children[at ?? -1] ?? this.#load(item));

    // A new row may be there already: it was saved after all, or this draft was restored before.
    const live = nodeAt(this.#tree, place) ?? leafNode();
    const taken = new Set(baseKeys);
    const free = live.keys.flatMap((key, index) => (taken.has(key) ? [] : index));
    const { origins, owners } = this.#originsOf(shape, rows, baseRows, path);
    const isOwner = (index: number) => owners.get(origins[index]!) === index;
    const strays = rows.flatMap((_, index) =>
      isOwner(index) && survivors[origins[index]!] !== undefined ? [] : index,
    );
    const found = this.#match(
      shape,
      strays.map((index) => rows[index]),
      free.map((at) => live.children[at]!),
      true,
    );
    const foundAt = new Map(strays.map((index, at) => [index, free[found[at] ?? -1]]));

    const wasRows: Node[] = [];
    const mine = rows.map((row, index): [string, Node] => {
      const origin = origins[index]!;
      const stored = { value: row, base: baseRows[origin], path: path === undefined ? path : joinPath(path, index) };
      const at = foundAt.get(index);
      const saved = at === undefined ? undefined : matchingChild(like, live, at);
      // A row whose key the draft changed is not a server's row with that key, unless the draft was saved as it is.
      if (at !== undefined && !(isOwner(index) && saved && differsFromStored(item, row, saved))) {
        const key = live.keys[at]!;
        return [key, this.#read(rowPlace(place, key), { ...stored, base: undefined }, saved ?? this.#load(item))[1]];
      }
      const key = isOwner(index) ? baseKeys[origin]! : newKey();
      const inner = rowPlace(place, key);
      const [was, own] = this.#read(inner, stored, baseLikes[origin] ?? this.#load(item));
      if (isOwner(index)) wasRows[origin] = was;
      else if (origin >= 0) this.originals.set(inner.id, baseKeys[origin]!);
      return [key, own];
    });
    baseRows.forEach((row, index) => {
      const inner = rowPlace(place, baseKeys[index]!);
      wasRows[index] ??= this.#read(inner, { value: undefined, base: row, path: undefined }, baseLikes[index]!)[0];
      this.#noteConflict(inner, path, index);
    });
    // With no committed rows in the draft, a list without a key replaces the present one.
    const was =
      base === undefined && shape.spec.key === undefined ? like : withChildren(shape, like, wasRows, baseKeys);
    return [
      was,
      withChildren(
        shape,
        was,
        mine.map(([, row]) => row),
        mine.map(([key]) => key),
      ),
    ];
  }

  /** For each row its index in `baseRows` or -1, and for each such index the row that is no duplicate. */
  #originsOf({ spec }: Shape, rows: readonly unknown[], baseRows: readonly unknown[], path: string | undefined) {
    const noted = ownProperty(this.#draft.origins, path!) as Draft['origins'][string] | undefined;
    const origins = rows.map((_, at) => (noted ? (noted[at] ?? -1) : at)).map((at) => (at in baseRows ? at : -1));
    const keepsKey = (index: number) =>
      equal(ownProperty(rows[index], spec.key ?? ''), ownProperty(baseRows[origins[index]!], spec.key ?? ''));
    const owners = new Map<number, number>();
    origins.forEach((origin, index) => {
      const owner = owners.get(origin);
      if (origin >= 0 && (owner === undefined || (!keepsKey(owner) && keepsKey(index)))) owners.set(origin, index);
    });
    return { origins, owners };
  }
}
