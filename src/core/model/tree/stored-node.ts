// A node as a snapshot stores it. It names fields as the definition does, and leaves out what can be worked out again.
import { equal, readProperty } from '../../definition/equal.js';
import { taskName, type Shape } from '../../definition/shape.js';
import { isLeaf } from '../../definition/spec.js';
import { build, undeclaredIn } from './build.js';
import {
  childShape,
  rowWithKey,
  leafNode,
  matchingChild,
  NONE,
  withChildren,
  withState,
  type Node,
  type Run,
} from './node.js';

const MARKS = ['unreadable', 'mistyped', 'touched', 'edited', 'revealed'] as const;

/** A stored field. A child that is left out is the same as in the version that this one is stored against. */
export interface StoredNode extends Partial<
  Pick<Node, (typeof MARKS)[number] | 'value' | 'text' | 'server' | 'keys' | 'rest'>
> {
  /** By name, or by a row's key. */
  readonly children?: Readonly<Record<string, StoredNode>>;
  /** By the kind of the task and its position among the field's tasks of that kind, such as `async0`. */
  readonly checks?: Readonly<Record<string, Run>>;
}

function ownState(shape: Shape, node: Node): StoredNode {
  const checks = shape.tasks.flatMap((task) =>
    node.runs[task.position]?.status ? [[taskName(task), node.runs[task.position]!] as const] : [],
  );
  return {
    ...(isLeaf(shape.spec) && { value: node.value }),
    ...(node.text !== undefined && { text: node.text }),
    ...Object.fromEntries(MARKS.filter((mark) => node[mark]).map((mark) => [mark, node[mark]])),
    ...(node.rest && { rest: node.rest }),
    ...(node.server.length && { server: node.server }),
    ...(checks.length && { checks: Object.fromEntries(checks) }),
  };
}

/** A node in its stored form, without the children that are the same in `like`. */
export function storeNode(shape: Shape, node: Node, like?: Node): StoredNode {
  const children = node.children.flatMap((child, index) => {
    const same = matchingChild(like, node, index);
    if (child === same) return [];
    const inner = childShape(shape, index);
    const stored = storeNode(inner, child, same);
    return same && equal(stored, ownState(inner, same)) ? [] : [[node.keys[index] ?? inner.name, stored] as const];
  });
  return {
    ...ownState(shape, node),
    ...(shape.item && !equal(node.keys, like?.keys) && { keys: node.keys }),
    ...(children.length && { children: Object.fromEntries(children) }),
  };
}

/** The node that was stored against `like`. */
export function openNode(
  counter: { nextKey: number },
  shape: Shape,
  stored: StoredNode | undefined,
  like?: Node,
  unknownKey?: unknown,
): Node {
  // The definition may have gained the field since.
  if (!stored) return like ?? build({ counter, mode: 'load' }, shape, unknownKey);
  const { children = {}, checks, text, server = NONE } = stored;
  const child = (inner: Shape, name: string, same: Node | undefined) =>
    openNode(
      counter,
      inner,
      Object.hasOwn(children, name) ? children[name] : undefined,
      same,
      readProperty(stored.rest, name),
    );
  let node: Node;
  if (shape.item) {
    const keys = stored.keys ?? like?.keys ?? NONE;
    const rows = keys.map((key) => child(shape.item!, key, rowWithKey(like, key)));
    node = withChildren(shape, leafNode(), rows, keys);
  } else if (shape.fields) {
    const fields = shape.children.map((field) => child(field, field.name, like?.children[field.position]));
    node = withChildren(shape, leafNode(), fields);
  } else {
    node = build({ counter, mode: 'load' }, shape, stored.value ?? null);
  }
  const marks = Object.fromEntries(MARKS.map((mark) => [mark, stored[mark] ?? node[mark]]));
  return withState(node, {
    ...marks,
    text,
    server,
    rest: undeclaredIn(shape, stored.rest),
    runs: checks ? shape.tasks.map((task) => checks[taskName(task)]) : NONE,
  });
}
