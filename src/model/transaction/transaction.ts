// The work of one action. A node is copied when it is first written, and the copies are immutable once sealed.
import type { Shape, Task } from '../../definition/shape.js';
import type { Context, Environment, Notification } from '../tree/context.js';
import {
  childShape,
  copyNode,
  flagsAmong,
  flagsOf,
  isPending,
  matchingChild,
  sameValues,
  valueFrom,
  type Mutable,
  type Node,
  type Run,
} from '../tree/node.js';
import { indexIn, nodeAt, type Place } from '../tree/place.js';
import type { Reader } from '../tree/view.js';

/** One task for one field. */
export interface Job {
  readonly id: string;
  readonly task: Task;
  readonly place: Place;
}

/** A callback that was called during the transition and gave a promise. */
export interface Call {
  readonly answer: PromiseLike<unknown>;
  readonly reader: Reader;
  readonly controller: AbortController;
}

/** A check that the chart is to spawn. */
export interface Start {
  readonly ticket: number;
  readonly job: Job;
  readonly debounce: number;
  readonly call: Call | undefined;
}

/** What the chart is to do besides taking the new context. */
export interface Effects {
  readonly notifications: Notification[];
  /** For `onError`. */
  readonly faults: unknown[];
  starts: Start[];
  /** The tickets of the checks to stop. */
  readonly stops: number[];
  /** For those who await `validate`, `submit` or `save`. */
  readonly replies: { readonly caller: number; readonly result: unknown }[];
}

interface Copy {
  readonly of: Node;
  /** The children that are copies too, or `undefined` once the rows have changed places. */
  indexes: number[] | undefined;
}

/** A context in the making. */
export interface Transaction extends Effects {
  readonly env: Environment;
  readonly before: Context;
  readonly context: Mutable<Context>;
  /** Why values change: by a person's edit, from outside, back to a saved version, or out of a snapshot. */
  cause: 'edit' | 'load' | 'restore' | 'revive' | undefined;
  /** The version that is being restored, whose checks' answers may be taken over. */
  donor: Node | undefined;
  /** The whole form starts over, so nobody's wait for a verdict starts a check. */
  startsOver: boolean;
  readonly copies: Map<Node, Copy>;
  /** The fields whose issues and checks need another look. */
  readonly touched: Map<string, Place>;
  /** The leaves and lists whose readers have yet to be found. */
  changes: Place[];
  /** The leaves and lists that were written, and whose hooks have yet to run. */
  written: Place[];
  /** The ids of what the event itself set. */
  pinned: ReadonlySet<string> | undefined;
  /** The jobs that must run again. */
  readonly stale: Map<string, Job>;
  /** The async rules that were triggered, by job, and whether they skip their debounce. */
  demands: Map<string, boolean> | undefined;
  /** Issues, their paths or their being revealed may differ. */
  reported: boolean;
}

/** Starts work on a context. */
export const begin = (context: Context, env: Environment): Transaction => ({
  env,
  before: context,
  context: { ...context },
  cause: undefined,
  donor: undefined,
  startsOver: false,
  copies: new Map(),
  touched: new Map(),
  changes: [],
  written: [],
  pinned: undefined,
  stale: new Map(),
  demands: undefined,
  reported: false,
  notifications: [],
  faults: [],
  starts: [],
  stops: [],
  replies: [],
});

/** The node that is at a place now. */
export const current = (tx: Transaction, place: Place): Node => nodeAt(tx.context.tree, place)!;

/** Has a field's issues and checks looked at before the transaction ends. */
export const touch = (tx: Transaction, place: Place): void => void tx.touched.set(place.id, place);

/** A task's job for one field. */
export const jobOf = (task: Task, place: Place): Job => ({ id: task.index + place.id, task, place });

/** Has a job run again. */
export function markStale(tx: Transaction, job: Job): void {
  tx.stale.set(job.id, job);
  touch(tx, job.place);
}

function open(tx: Transaction, place: Place): Mutable<Node> {
  const parent = place.parent && open(tx, place.parent);
  const index = parent ? indexIn(parent, place) : 0;
  const node = parent ? parent.children[index]! : tx.context.tree;
  if (tx.copies.has(node)) return node;
  const copy = copyNode(node);
  tx.copies.set(copy, { of: node, indexes: [] });
  touch(tx, place);
  if (!parent) return (tx.context.tree = copy);
  const { of, indexes } = tx.copies.get(parent)!;
  if (parent.children === of.children) parent.children = of.children.slice();
  (parent.children as Node[])[index] = copy;
  indexes?.push(index);
  return copy;
}

/** Replaces some of a field's state. Nothing is copied if it is the same. */
export function update(tx: Transaction, place: Place, state: Partial<Node>): void {
  const node = current(tx, place);
  for (const key in state) {
    if (Object.is(state[key as keyof Node], node[key as keyof Node])) continue;
    if (state.revealed !== undefined && state.revealed !== node.revealed) tx.reported = true;
    return void Object.assign(open(tx, place), state);
  }
}

/** Replaces a list's rows. The transaction takes the `children` array for its own. */
export function replaceRows(tx: Transaction, place: Place, children: Node[], keys: readonly string[]): void {
  tx.copies.get(Object.assign(open(tx, place), { children, keys }))!.indexes = undefined;
  tx.reported = true;
}

/** Stops a check, if it is under way. */
export function stopCheck(tx: Transaction, run: Run | undefined): void {
  if (!isPending(run)) return;
  // Tickets rise, so only one from this transaction can be among its starts.
  const start = run!.ticket! >= tx.before.nextTicket && tx.starts.find(({ ticket }) => ticket === run!.ticket);
  if (!start) return void tx.stops.push(run!.ticket!);
  start.call?.controller.abort();
  tx.starts = tx.starts.filter((other) => other !== start);
}

/** Replaces the value of a group or a list that was copied, unless the one before will do. */
function sealValue(shape: Shape, node: Mutable<Node>, { of, indexes }: Copy, before: Node | undefined): void {
  const { children } = node;
  if (indexes?.every((index) => Object.is(children[index]!.value, of.children[index]!.value))) return;
  if (before?.value && (before !== of || !indexes) && sameValues(children, before.children)) {
    node.value = before.value;
  } else if (indexes && shape.item) {
    const value = (of.value as unknown[]).slice();
    for (const index of indexes) value[index] = children[index]!.value;
    node.value = value;
  } else {
    node.value = valueFrom(shape, children);
  }
}

function sealNode(tx: Transaction, shape: Shape, node: Mutable<Node>, before: Node | undefined): void {
  const copy = tx.copies.get(node);
  if (!copy) return;
  const { of, indexes } = copy;
  const { children } = node;
  if (children !== of.children) {
    for (const index of indexes ?? children.keys()) {
      sealNode(tx, childShape(shape, index), children[index]!, matchingChild(before, node, index));
    }
    sealValue(shape, node, copy, before);
    if (!indexes?.every((index) => children[index]!.flags === of.children[index]!.flags)) {
      node.below = flagsAmong(children);
    }
  }
  node.flags = flagsOf(node);
}

/** Brings the values and flags of groups and lists up to date, and returns the tree, which will not change again. */
export function seal(tx: Transaction): Node {
  if (tx.copies.size) {
    sealNode(tx, tx.env.root.shape, tx.context.tree, tx.before.tree);
    tx.copies.clear();
  }
  return tx.context.tree;
}
