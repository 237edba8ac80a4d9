// Many changes as one. Each has the effect that it would have alone, but those that nothing has to answer at once share
// a transaction, so that a total or a rule over all rows runs once and not once for each.
import { isLeaf } from '../../definition/spec.js';
import { readonlyRunner } from '../callbacks/runners/conditions.js';
import { settle } from '../callbacks/settle.js';
import { EDIT } from '../transaction/cause.js';
import { runOf } from '../transaction/dependencies.js';
import { begin, jobOf, placeFor, type Transaction } from '../transaction/transaction.js';
import type { Context } from '../tree/context.js';
import { placeWithId, type Place } from '../tree/place.js';
import { resolveConflict } from './conflicts.js';
import { beginPart, cancelPart, endPart, mayEnd, refuseEnd } from './edits.js';
import { blurField, inputText, setField, updateFields } from './fields.js';
import { dropEmptySteps, recordStep } from './history.js';
import { insertRow, moveRow, removeRow } from './lists.js';
import { resetField } from './load.js';
import { adopt, finish, transact, type ActionResult } from './transact.js';
import { valueFrom, sameValues, matchingChild, childShape, type Node } from '../tree/node.js';
import type { Shape } from '../../definition/shape.js';
import { differs } from '../tree/compare.js';

/** A change in a batch, or `settle` where its maker has read the state. */
export interface BatchEvent {
  readonly type: string;
  readonly path?: string | undefined;
  readonly edit?: boolean | undefined;
  readonly copyOf?: number | undefined;
}

type Actions = Readonly<Record<string, (tx: Transaction, event: never, place?: Place) => void>>;

const MAY_SHARE: Actions = {
  'field.set': setField,
  'field.input': inputText,
  'field.blur': blurField,
  'list.insert': insertRow,
  'list.remove': removeRow,
  'list.move': moveRow,
};

const ACTIONS: Actions = {
  ...MAY_SHARE,
  'field.reset': resetField,
  update: updateFields,
  'conflict.resolve': resolveConflict,
  'edit.begin': beginPart,
  'edit.end': (tx, event: { path: string }) =>
    (mayEnd(tx.context, tx.env, placeFor(tx, event.path)) ? endPart : refuseEnd)(tx, event),
  'edit.cancel': cancelPart,
  batch: applyBatch,
};

/** Whether an event can be part of a batch. The edit of the whole form is the chart's. */
export const fitsBatch = ({ type, path }: BatchEvent): boolean => !!ACTIONS[type] && (!!path || !/^edit/.test(type));

/** Brings up to date whether a field is read-only, and tells whether it can be changed before the rest is. */
function prepare(tx: Transaction, place: Place | undefined): boolean {
  if (!place) return true;
  for (const task of place.shape.tasks) {
    if (task.traits.stage === 'hook' || task.kind === 'options') return false;
    if (task.kind !== 'readonly') continue;
    const job = jobOf(task, place);
    readonlyRunner.run!(tx, job, EDIT);
    if (runOf(tx, job)?.reads.some((id) => placeWithId(tx.env.root, id)!.shape.derived)) settle(tx, EDIT);
  }
  return prepare(tx, place.parent);
}

/** A batch in the making. */
export interface Batch {
  /** The context so far. Its rows and leaves are up to date, but not what follows from them. */
  peek(): Context;
  /** The context so far, all up to date. */
  settled(): Context;
  /** It throws if the event is a mistake. */
  apply(event: BatchEvent, place?: Place): void;
}

/** Begins a batch, which becomes part of a transaction as it settles. */
export function openBatch(outer: Transaction): Batch {
  const env = { ...outer.env, history: outer.env.history && Infinity };
  let context: Context = { ...outer.context, typing: undefined };
  let shared: Transaction | undefined;
  function take(result: ActionResult): void {
    if (result.failed) throw result.faults[0];
    adopt(outer, result);
    ({ context } = result);
  }
  function settled(): Context {
    if (shared) {
      shared.isShared = false;
      recordStep(shared, EDIT);
      take(finish(shared));
      shared = undefined;
    }
    return context;
  }
  function apply(event: BatchEvent, place?: Place): void {
    const action = ACTIONS[event.type];
    if (MAY_SHARE[event.type] && !event.edit && event.copyOf === undefined) {
      const tx = (shared ??= { ...begin(context, env), isShared: true });
      place ??= placeFor(tx, event.path!);
      const setsMany = action === setField && !isLeaf(place.shape.spec);
      if (!setsMany && prepare(tx, place)) return action!(tx, event as never, place);
    }
    settled();
    if (action) take(transact(context, env, (tx) => action(tx, event as never)));
  }
  return { peek: () => shared?.context ?? context, settled, apply };
}

/** By its events, a batch that a connector has just tried out. The rows in those events are that trial's own objects. */
export const trials = new WeakMap<object, Transaction>();

/** A node in which each value that has come back is the very same as before, so that no subscriber is told of it. */
function withOldValues(shape: Shape, node: Node, old: Node | undefined): Node {
  if (!old || Object.is(node.value, old.value)) return node;
  const children = node.children.map((child, index) =>
    withOldValues(childShape(shape, index), child, matchingChild(old, node, index)),
  );
  const value = isLeaf(shape.spec)
    ? (differs(shape, node, old) ? node : old).value
    : sameValues(children, old.children)
      ? old.value
      : valueFrom(shape, children);
  return { ...node, children, value };
}

/** Makes the changes of a batch, as one step. */
export function applyBatch(tx: Transaction, { events }: { events: readonly BatchEvent[] }): void {
  const { context, before, env } = tx;
  const trial = trials.get(events);
  trials.delete(events);
  if (trial?.before === before) {
    adopt(tx, trial);
  } else {
    const batch = openBatch(tx);
    for (const event of events) batch.apply(event);
    batch.settled();
  }
  context.tree = withOldValues(env.root.shape, context.tree, before.tree);
  const first = context.past.findIndex(({ at }) => at >= before.clock);
  context.typing = undefined;
  if (first < 0) return;
  context.past = context.past.slice(0, first + 1).slice(-env.history);
  dropEmptySteps(tx);
}
