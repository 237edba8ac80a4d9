// The context as it is stored. It names fields as the definition does, and leaves out all that can be worked out again.
import { equal, isObject } from '../../definition/equal.js';
import { mistake } from '../../definition/mistake.js';
import type { Shape } from '../../definition/shape.js';
import { isLeaf } from '../../definition/spec.js';
import { build } from '../tree/build.js';
import { emptyContext, type Context, type Environment, type Request, type Version } from '../tree/context.js';
import { plant } from './lifecycle.js';
import {
  childShape,
  indexOfKey,
  leafNode,
  NONE,
  matchingChild,
  withChildren,
  withState,
  type Node,
  type Run,
} from '../tree/node.js';
import { placeWithId } from '../tree/place.js';
import { transact } from '../callbacks/settle.js';

const VERSION = 1;
const MARKS = ['unreadable', 'mistyped', 'touched', 'edited', 'revealed'] as const;
const KEPT = [
  'locale',
  'revision',
  'serviceChanges',
  'nextKey',
  'nextTicket',
  'provisional',
  'typing',
  'conflicts',
  'validations',
  'queue',
  'submitCount',
  'submitFailed',
  'rejectedSaves',
] as const;

/** A stored field. A child that is left out is the same as in the version that this one is stored against. */
export interface StoredNode extends Partial<Pick<Node, (typeof MARKS)[number] | 'value' | 'text' | 'server' | 'keys'>> {
  /** By name, or by a row's key. */
  readonly children?: Readonly<Record<string, StoredNode>>;
  /** By the kind of the task and its position among the field's tasks of that kind, such as `async0`. */
  readonly checks?: Readonly<Record<string, Run>>;
}

type Storing<V> = Omit<V, 'tree'> & { readonly tree: StoredNode };

/** A stored context. */
export interface StoredContext extends Pick<
  Context,
  (typeof KEPT)[number] | 'values' | 'committed' | 'errors' | 'warnings' | 'submitError'
> {
  readonly version: number;
  readonly tree: StoredNode;
  readonly base: StoredNode;
  readonly edits: readonly Storing<Context['edits'][number]>[];
  readonly past: readonly Storing<Version>[];
  readonly future: readonly Storing<Version>[];
  readonly request?: (Omit<Request, 'sent' | 'commits'> & { sent?: StoredNode; commits?: StoredNode }) | undefined;
}

const checkNames = ({ tasks }: Shape): string[] =>
  tasks.map(({ kind, position }) => kind + tasks.slice(0, position).filter((other) => other.kind === kind).length);

function ownState(shape: Shape, node: Node): StoredNode {
  const checks = checkNames(shape).flatMap((name, slot) =>
    node.runs[slot]?.status ? [[name, node.runs[slot]] as const] : [],
  );
  return {
    ...(isLeaf(shape.spec) && { value: node.value }),
    ...(node.text !== undefined && { text: node.text }),
    ...Object.fromEntries(MARKS.filter((mark) => node[mark]).map((mark) => [mark, node[mark]])),
    ...(node.server.length > 0 && { server: node.server }),
    ...(checks.length > 0 && { checks: Object.fromEntries(checks) }),
  };
}

function storeNode(shape: Shape, node: Node, like?: Node): StoredNode {
  const children = node.children.flatMap((child, index) => {
    const peer = matchingChild(like, node, index);
    if (child === peer) return [];
    const inner = childShape(shape, index);
    const stored = storeNode(inner, child, peer);
    return peer && equal(stored, ownState(inner, peer)) ? [] : [[node.keys[index] ?? inner.name, stored] as const];
  });
  return {
    ...ownState(shape, node),
    ...(shape.item && !equal(node.keys, like?.keys) && { keys: node.keys }),
    ...(children.length > 0 && { children: Object.fromEntries(children) }),
  };
}

function openNode(counter: { nextKey: number }, shape: Shape, stored: StoredNode | undefined, like?: Node): Node {
  // The definition may have gained the field since.
  if (!stored) return like ?? build({ counter, as: 'load' }, shape, undefined);
  const { children = {}, checks, text, server = NONE } = stored;
  const child = (inner: Shape, name: string, peer: Node | undefined) =>
    openNode(counter, inner, Object.hasOwn(children, name) ? children[name] : undefined, peer);
  let node: Node;
  if (shape.item) {
    const keys = stored.keys ?? like?.keys ?? NONE;
    const rows = keys.map((key) => child(shape.item!, key, like?.children[indexOfKey(like, key)]));
    node = withChildren(shape, leafNode(undefined), rows, keys);
  } else if (shape.fields) {
    const fields = shape.children.map((field) => child(field, field.name, like?.children[field.position]));
    node = withChildren(shape, leafNode(undefined), fields);
  } else {
    node = build({ counter, as: 'load' }, shape, stored.value ?? null);
  }
  const marks = Object.fromEntries(MARKS.map((mark) => [mark, stored[mark] ?? node[mark]]));
  return withState(node, {
    ...marks,
    text,
    server,
    runs: checks ? checkNames(shape).map((name) => checks[name]) : NONE,
  });
}

/** Converts each version against its neighbour, from the one next to the present on. */
function chain<From, To>(
  versions: readonly From[],
  tree: Node,
  convert: (version: From, like: Node) => [To, Node],
): To[] {
  return versions
    .toReversed()
    .map((version) => {
      const [converted, next] = convert(version, tree);
      tree = next;
      return converted;
    })
    .reverse();
}

const pick = (context: Pick<Context, (typeof KEPT)[number]>) =>
  Object.fromEntries(KEPT.map((key) => [key, context[key] ?? emptyContext[key]])) as Pick<
    Context,
    (typeof KEPT)[number]
  >;

/** A context in its stored form. */
export function storeContext(context: Context, { root: { shape } }: Environment): StoredContext {
  const { values, committed, errors, warnings, tree, request, submitError } = context;
  const versions = <V extends Version>(all: readonly V[]) =>
    chain(all, tree, (one, like) => [{ ...one, tree: storeNode(shape, one.tree, like) }, one.tree]);
  const { sent, commits, ...rest } = request ?? ({} as Request);
  return {
    version: VERSION,
    values,
    committed,
    errors,
    warnings,
    ...pick(context),
    tree: storeNode(shape, tree),
    base: storeNode(shape, context.base, tree),
    edits: versions(context.edits),
    past: versions(context.past),
    future: versions(context.future),
    request: request && {
      ...rest,
      ...(sent && { sent: storeNode(shape, sent, tree), commits: storeNode(shape, commits!, tree) }),
    },
    // JSON would keep nothing of an Error.
    submitError: submitError instanceof Error ? { name: submitError.name, message: submitError.message } : submitError,
  };
}

/** The context that was stored, with its checks and its request as they were. It throws if it cannot be opened. */
export function openContext(stored: StoredContext, env: Environment): Context {
  const { root } = env;
  const { shape } = root;
  const refuse = (advice: string) => mistake(shape.form, '', `the snapshot ${advice}`);
  if (stored?.version > VERSION) throw refuse(`has version ${stored.version}. Update formchart to open it.`);
  const damaged = 'is damaged, or is not from getPersistedSnapshot() of a form. Start without it.';
  const isWhole = (key: (typeof KEPT)[number]) =>
    key === 'typing' || typeof (stored[key] ?? emptyContext[key]) === typeof emptyContext[key];
  if (stored?.version !== VERSION || !isObject(stored.tree) || !KEPT.every(isWhole)) throw refuse(damaged);

  let opened = false;
  const { context, faults } = transact(
    { ...emptyContext, ...pick(stored), submitError: stored.submitError },
    env,
    (tx) => {
      const open = (node: StoredNode | undefined, like?: Node) => openNode(tx.context, shape, node, like);
      const tree = open(stored.tree);
      const versions = <V extends Storing<Version>>(all: readonly V[]) =>
        chain(all, tree, (one, like) => {
          const version = { ...one, tree: open(one.tree, like) };
          return [version, version.tree];
        });
      const { request } = stored;
      Object.assign(tx.context, {
        base: open(stored.base, tree),
        edits: versions(stored.edits).filter(({ id }) => placeWithId(root, id)),
        past: versions(stored.past),
        future: versions(stored.future),
        conflicts: stored.conflicts.filter((id) => placeWithId(root, id)),
        request: request?.sent
          ? { ...request, sent: open(request.sent, tree), commits: open(request.commits, tree) }
          : request,
      });
      tx.cause = 'revive';
      tx.donor = tree;
      plant(tx, tree);
      tx.context.revision = stored.revision;
      opened = true;
    },
  );
  if (!opened) throw Object.assign(refuse(damaged), { cause: faults[0] });
  return context;
}
