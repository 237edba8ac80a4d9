// A form's state is one immutable tree of the form's own shape, so what belongs to a row moves with it.
import type { Issue } from '../../definition/rule.js';
import type { Shape } from '../../definition/shape.js';
import type { TaskKind } from '../../definition/tasks.js';
import { sameItems } from '../../definition/equal.js';
import { joinPath } from '../../definition/path.js';

/** An issue without its path, which changes when a row moves. */
export type Finding = Omit<Issue, 'path'>;

/** Where a check is in its life. `due` is triggered, but not allowed to start yet. */
export type CheckStatus = 'due' | 'debouncing' | 'running' | 'answered' | 'unavailable';

/** What one task last gave for one field. */
export interface Run {
  /** The ids of the leaves and lists that it read. */
  readonly reads: readonly string[];
  /** By the id of the field that each is about. */
  readonly findings?: Readonly<Record<string, readonly Finding[]>> | undefined;
  /** A condition's answer, a choice's options, or a schema's `{ output }`. */
  readonly result?: unknown;
  /** Only on a check, which is a task that answers later. */
  readonly status?: CheckStatus | undefined;
  /** Tells one start of a check from another. */
  readonly ticket?: number | undefined;
  /** The check's inputs: what it was asked about and what it read. Its answer is fresh for as long as these are the same. */
  readonly seen?: unknown;
  /** A person's change asked for these options, so a choice that they lack is cleared. */
  readonly clears?: boolean | undefined;
}

/** The state of one field. */
export interface Node {
  readonly value: unknown;
  /** A group's fields in order, or a list's rows. */
  readonly children: readonly Node[];
  /** A list's row keys. */
  readonly keys: readonly string[];
  /** The text as it was typed, until it is reformatted. */
  readonly text: string | undefined;
  /** The text stands for no value. A string is the message of the hook that refused it. */
  readonly unreadable: boolean | string;
  /** It was given a value of the wrong type, which it keeps unless that is secret. */
  readonly mistyped: boolean | { readonly received: unknown };
  /** The keys that a group was given and does not declare, if it keeps or refuses those. */
  readonly rest: Readonly<Record<string, unknown>> | undefined;
  readonly touched: boolean;
  readonly edited: boolean;
  readonly revealed: boolean;
  /** Its own `activeWhen` fails. */
  readonly off: boolean;
  /** Its own `readonlyWhen` holds. */
  readonly locked: boolean;
  readonly server: readonly Finding[];
  /** By the position of the task. */
  readonly runs: readonly (Run | undefined)[];
  readonly issues: readonly Finding[];
  /** An index of what is in this node or beneath it, so that no question needs a walk of the whole form. */
  readonly flags: number;
}

/** What is still being made. */
export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

export const ISSUE = 1;
export const ERROR = 2;
export const SYNC_ERROR = 4;
export const SERVER = 16;
export const PENDING = 32;
export const TOUCHED = 64;
export const EDITED = 128;
export const TEXT = 256;
export const UNREADABLE = 512;
/** An error that a submit neither drops nor retries. */
export const LASTING_ERROR = 1024;
export const LOCKED = 2048;

/** The one empty array, so that "nothing" is always equal to itself. */
export const NONE: readonly never[] = Object.freeze([]);

/** A node with a value and nothing else. */
export const leafNode = (value?: unknown, mistyped: Node['mistyped'] = false): Node => ({
  value,
  children: NONE,
  keys: NONE,
  text: undefined,
  unreadable: false,
  mistyped,
  rest: undefined,
  touched: false,
  edited: false,
  revealed: false,
  off: false,
  locked: false,
  server: NONE,
  runs: NONE,
  issues: NONE,
  flags: 0,
});

/** Whether a check has started and has yet to answer. */
export const isPending = (run: Run | undefined): boolean => run?.status === 'running' || run?.status === 'debouncing';

/** Whether an issue is an error that needed no answer from elsewhere. */
export const isSyncError = ({ severity, source }: Finding): boolean =>
  severity === 'error' && source !== 'async' && source !== 'server';

/** Whether an issue is shown before its field is revealed, since it comes from a server. */
export const showsAtOnce = ({ source, code }: Finding): boolean =>
  source === 'server' || (source === 'input' && code === 'conflict');

const passesWithSubmit = ({ runs }: Node, { source, code }: Finding): boolean =>
  source === 'server' || (code === 'unavailable' && runs.some((run) => run?.status === 'unavailable'));

/** A node's flags, from its own state and its children's. */
export function flagsOf(node: Node): number {
  let flags = 0;
  for (const child of node.children) flags |= child.flags;
  for (const issue of node.issues) {
    flags |= ISSUE;
    if (issue.severity !== 'error') continue;
    flags |= ERROR;
    if (isSyncError(issue)) flags |= SYNC_ERROR;
    if (!passesWithSubmit(node, issue)) flags |= LASTING_ERROR;
  }
  if (node.server.length) flags |= SERVER;
  if (node.runs.some(isPending)) flags |= PENDING;
  if (node.touched) flags |= TOUCHED;
  if (node.edited) flags |= EDITED;
  if (node.text !== undefined) flags |= TEXT;
  if (node.unreadable) flags |= UNREADABLE;
  if (node.locked) flags |= LOCKED;
  return flags;
}

/** A copy of a node. A spread would give copies of copies other hidden classes, which slows every read. */
export const copyNode = (node: Node): Mutable<Node> => Object.assign(leafNode(), node);

/** A copy of a node with some of its state replaced. */
export function withState(node: Node, state: Partial<Node>): Node {
  const next = Object.assign(copyNode(node), state);
  next.flags = flagsOf(next);
  return next;
}

/** The shape of a group's or a list's child. */
export const childShape = (shape: Shape, index: number): Shape => shape.item ?? shape.children[index]!;

/** The value of a group or a list with these children. */
export function valueFrom(shape: Shape, children: readonly Node[]): unknown {
  if (shape.item) return children.map((row) => row.value);
  const value: Record<string, unknown> = {};
  for (const { name, position } of shape.children) value[name] = children[position]!.value;
  return value;
}

/** Whether two sets of children hold the very same values. */
export const sameValues = (a: readonly Node[], b: readonly Node[]): boolean =>
  a.length === b.length && a.every((child, index) => child === b[index] || Object.is(child.value, b[index]!.value));

/** A group's or a list's node with other children. Server errors do not outlast a change of its value. */
export function withChildren(shape: Shape, node: Node, children: readonly Node[], keys = node.keys): Node {
  const sameKeys = sameItems(keys, node.keys);
  if (node.value && sameKeys && sameItems(children, node.children)) return node;
  const changed = !node.value || !sameValues(children, node.children);
  return withState(node, {
    children,
    keys: sameKeys ? node.keys : keys,
    ...(changed && { value: valueFrom(shape, children), server: NONE }),
  });
}

/** Replaces state, other than values, wherever `flag` is set. */
export const mapFlagged = (node: Node, flag: number, state: (node: Node) => Partial<Node>): Node =>
  node.flags & flag
    ? withState(node, { ...state(node), children: node.children.map((child) => mapFlagged(child, flag, state)) })
    : node;

/** By a list's keys, how often they were searched, and once that is often, an index of them. */
const indexes = new WeakMap<readonly string[], number | Map<string, number>>();

/** The index of the row with a key, or -1. */
export function indexOfKey({ keys }: Node, key: string): number {
  const known = indexes.get(keys) ?? 0;
  if (typeof known === 'object') return known.get(key) ?? -1;
  indexes.set(keys, known < 8 ? known + 1 : new Map(keys.map((one, at) => [one, at])));
  return keys.lastIndexOf(key);
}

/** The child of `other` that is the same field or row as child `index` of `node`. */
export const matchingChild = (other: Node | undefined, node: Node, index: number): Node | undefined =>
  other?.children[other.keys === node.keys || !node.keys.length ? index : indexOfKey(other, node.keys[index]!)];

/** A list's row with a key. */
export const rowWithKey = (list: Node | undefined, key: string): Node | undefined =>
  list?.children[indexOfKey(list, key)];

/** Whether any task of one kind has given a field a result that passes a test. */
export const someResult = (
  shape: Shape,
  { runs }: Node,
  kind: TaskKind,
  test: (result: unknown) => unknown = Boolean,
): boolean => shape.tasks.some((task) => task.kind === kind && test(runs[task.position]?.result));

/** The path of a group's or a list's child. */
export const childPath = (shape: Shape, path: string, index: number): string =>
  joinPath(path, shape.item ? index : shape.children[index]!.step);
