// The text of a refused post, as nodes.
import { readProperty } from '../../definition/equal.js';
import type { Shape } from '../../definition/shape.js';
import { isLeaf } from '../../definition/spec.js';
import { build } from './build.js';
import type { Context, Environment } from './context.js';
import { withChildren, withState, type Mutable, type Node } from './node.js';
import { childPlace, rowPlace, type Place } from './place.js';
import { readText, type Offering } from './text.js';

interface Form {
  readonly env: Environment;
  readonly context: Mutable<Context>;
}

const blank = ({ context }: Form, shape: Shape, value?: null) =>
  build({ counter: context, mode: 'load' }, shape, value);

/** A secret or a file is never echoed, so it can only come from the row that the form already has. */
const isWithheld = ({ spec }: Shape) => spec.secret || spec.kind === 'file';

function postedLeaf({ env, context }: Form, place: Place, node: Node, posted: unknown): Node {
  const { shape } = place;
  const texts = [posted].flat().map(String);
  const text = texts.join(', ');
  const read = (one: string) => readText(env, context, place, node, one);
  const result =
    (shape.spec.offering as Offering | undefined)?.readPosted(place, node, texts, read) ?? read(texts[0] ?? '');
  if (!('value' in result)) return withState(node, { text, unreadable: true });
  const made = build({ counter: context, mode: 'set' }, shape, result.value ?? null);
  return 'isKey' in result || shape.spec.kind === 'boolean' ? made : withState(made, { text });
}

/** Rows are known by their key, or where none was posted, by all that was. Equal ones pair up only in equal numbers. */
function postedRows(form: Form, place: Place, list: Node, posted: readonly unknown[]): Node {
  const { shape } = place;
  const item = shape.item!;
  const isPosted = ({ name }: Shape) => posted.some((row) => readProperty(row, name) != null);
  const fields = item.children.filter((field) => isLeaf(field.spec) && isPosted(field));
  const key = fields.find(({ name }) => name === (shape.spec.record ? 'key' : shape.spec.key));
  const marks = key ? [key] : fields;
  const read = (row: Node, text: unknown, isForeign?: boolean) =>
    postedNode(form, rowPlace(place, list.keys[0] ?? '0'), row, text, isForeign);
  function byMark(rows: readonly Node[]) {
    const indexes = new Map<string, number[]>();
    rows.forEach(({ children }, index) => {
      const mark = JSON.stringify(marks.map(({ position }) => children[position]!.value));
      if (!indexes.get(mark)?.push(index)) indexes.set(mark, [index]);
    });
    return indexes;
  }

  const fresh = posted.map((text) => read(blank(form, item), text));
  const olds = byMark(list.children);
  const matches: number[] = [];
  for (const [mark, indexes] of marks.length ? byMark(fresh) : []) {
    const old = olds.get(mark);
    if (old?.length === indexes.length) indexes.forEach((index, at) => (matches[index] = old[at]!));
  }
  const taken = new Set(matches);
  // Without a key, a row that was edited is most likely the one in its position, but may be any other.
  const likely = (index: number) => (key || taken.has(index) ? -1 : index);
  const children = fresh.map((row, index) => {
    const match = matches[index];
    const old = list.children[match ?? (posted.length >= list.keys.length ? likely(index) : -1)];
    return old ? read(old, posted[index], match === undefined) : row;
  });
  const keys = fresh.map((_, index) => list.keys[matches[index] ?? likely(index)] ?? String(form.context.nextKey++));
  return withChildren(shape, withState(list, { mistyped: false }), children, keys);
}

/**
 * A field as it was posted. What the post does not name stays as it is. But with `isForeign`, the node may be of
 * another row, and gives up its secrets, files and kept keys.
 */
export function postedNode(form: Form, place: Place, node: Node, posted: unknown, isForeign?: boolean): Node {
  const { shape } = place;
  if (shape.computed || (posted == null && !isForeign)) return node;
  if (isLeaf(shape.spec)) {
    if (isForeign && isWithheld(shape)) node = blank(form, shape, null);
    return posted == null || (isWithheld(shape) && posted === '') ? node : postedLeaf(form, place, node, posted);
  }
  const children = node.children.map((child, index) => {
    const inner = childPlace(place, node, index);
    return postedNode(form, inner, child, inner.key ? undefined : readProperty(posted, inner.shape.name), isForeign);
  });
  const own = withChildren(shape, isForeign ? withState(node, { rest: undefined }) : node, children);
  return shape.item && Array.isArray(posted) ? postedRows(form, place, own, posted) : own;
}
