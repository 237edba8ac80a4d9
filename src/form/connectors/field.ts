// The connectors of fields, groups and lists. They read the context and send events, and decide nothing.
import type { Subscription } from '@xstate/store';
import type { AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import type { FormAction } from '../../../machines/form.js';
import type { FormEvent } from '../../../machines/form-events.js';
import { mistake } from '../../definition/mistake.js';
import type { Issue } from '../../definition/rule.js';
import { build } from '../../model/tree/build.js';
import { setField } from '../../model/actions/fields.js';
import type { Context, Notification } from '../../model/tree/context.js';
import { issuesBeneath } from '../../model/tree/issue-lists.js';
import { isEditing } from '../../model/actions/edits.js';
import { indexOfKey, isSyncError, NONE, type Node } from '../../model/tree/node.js';
import { adviceOnRow, placeAtPath, nodeAt, pathOf, rootPlace, rowPlace, type Place } from '../../model/tree/place.js';
import { discard, transact } from '../../model/actions/transact.js';
import { exceptionProblem, subjectAt, toFinding } from '../../model/tree/verdict.js';
import { Cell, Listeners } from '../connection/cell.js';
import type { FieldState, ValidateOptions, WriteOptions } from '../connection/field-types.js';
import type { ActorConnection } from '../connection/actor-connection.js';
import { CONNECTOR, INTERNALS, type ConnectorInternals } from '../connection/internals.js';
import { selectedPath } from './select.js';
import { report } from '../machine/setup.js';
import { findChild, slotAt, type Slot } from '../connection/slots.js';
import { fieldState, type Snapshot } from '../connection/states.js';

/** Adds a listener for the notifications of one type that reach a slot and pass a test. */
export function listen(
  connection: ActorConnection,
  slot: Slot,
  type: string,
  listener: (notification: Notification) => void,
  test: (notification: Notification) => boolean = () => true,
): Subscription {
  if (typeof listener !== 'function') throw new TypeError('on() takes a type of notification, then a function.');
  connection.attach();
  return (slot.handlers ??= new Listeners()).add(
    (one) => (type === '*' || type === one.type) && test(one) && listener(one),
  );
}

/** The latest snapshot that has a slot's field, unless its row has never been in the form. */
function latestWith(connection: ActorConnection, slot: Slot): Snapshot | undefined {
  const snapshots: (Snapshot | undefined)[] = [connection.snapshot(), connection.lastDelivered];
  for (let at: Slot | undefined = slot; at; at = at.parent) snapshots.push(at.last);
  return snapshots.find((snapshot) => snapshot && nodeAt(snapshot.context.tree, slot.place));
}

/** The state of a field whose row is not in the form: the last that it had, or else a blank one. */
function absentState(connection: ActorConnection, slot: Slot): FieldState<unknown> {
  const { lastDelivered, setup } = connection;
  const { shape } = slot.place;
  const latest = latestWith(connection, slot);
  if (latest) return { ...fieldState(latest, setup, slot.place)!, removed: true };
  const tree = build({ counter: { nextKey: 0 }, mode: 'load' }, shape, undefined);
  const snapshot = { ...lastDelivered, context: { ...lastDelivered.context, tree, base: tree } };
  const blank = fieldState(snapshot, setup, rootPlace({ ...shape, depth: 0 }))!;
  return { ...blank, path: shape.pattern, editing: false, removed: true };
}

function tryValue(connection: ActorConnection, place: Place, value: unknown): readonly Issue[] {
  const { context, setup } = connection;
  const path = pathOf(context.tree, place);
  const outcome = transact(context, setup.env, (tx) => setField(tx, { path, value }));
  discard(outcome);
  const refusal = outcome.notifications.find((one) => one.type === 'refused');
  const failed = outcome.context === context && outcome.faults.length > 0;
  if (failed) report(setup, outcome.faults[0]);
  if (refusal || failed) {
    const problem = refusal
      ? { code: 'refused', message: refusal.message }
      : exceptionProblem(subjectAt(setup.env, context, place));
    return [{ path: refusal?.path ?? path, ...toFinding(problem, 'input') }];
  }
  const { tree } = outcome.context;
  const node = nodeAt(tree, place);
  return node ? issuesBeneath(outcome.context, place.shape, node, pathOf(tree, place)).filter(isSyncError) : NONE;
}

/** Asks the chart whether it refuses to end an edit. From a listener the event itself is sent only later. */
function isRefused({ actor }: ActorConnection, event: FormEvent): boolean {
  const snapshot = actor.getSnapshot() as AnyMachineSnapshot;
  const transitions = (snapshot.machine as AnyStateMachine).getTransitionData(snapshot, event);
  return transitions.some(({ actions }) => actions.includes('refuseEnd' satisfies FormAction));
}

type Send = (write: (path: string, node: Node) => FormEvent) => void;

function listMethods(connection: ActorConnection, slot: Slot, send: Send) {
  const { place } = slot;
  const row = (key: string) => connectorAt(connection, rowPlace(place, key));
  const refuse = (advice: string) => mistake(place.shape.form, (slot.cell!.read() as FieldState<unknown>).path, advice);
  const keys = () => (slot.cell!.read() as { keys: readonly string[] }).keys;
  function add(index: number | undefined, value?: unknown, { edit }: { edit?: boolean | undefined } = {}) {
    const next = String(connection.context.nextKey);
    // From a listener the row is returned before it exists, and other rows may take the next key first.
    const key = connection.queues ? `${next}-${connection.queuedRows++}` : undefined;
    send((path, node) => ({
      type: 'list.insert',
      path,
      index: index ?? node.keys.length,
      ...(value !== undefined && { value }),
      ...(edit && { edit }),
      ...(key && { key }),
    }));
    // A row that was refused must not come to life as the next one that is added.
    const list = nodeAt(connection.context.tree, place);
    return row(key ?? (list && indexOfKey(list, next) >= 0 ? next : `${next}-`));
  }
  return {
    at(index: number) {
      const key = Number.isInteger(index) ? keys().at(index) : undefined;
      if (key === undefined) throw refuse(adviceOnRow(index, keys().length));
      return row(key);
    },
    byKey(key: string) {
      const list = nodeAt(connection.context.tree, place);
      const known = findChild(slot, key) ?? (list ? indexOfKey(list, key) >= 0 : keys().includes(key));
      if (!known) throw refuse(`no row has the key "${key}". Use one of the list's keys.`);
      return row(key);
    },
    push: (value?: unknown, options?: object) => add(undefined, value, options),
    insert: add,
    remove: (index: number) => send((path) => ({ type: 'list.remove', path, index })),
    move: (from: number, to: number) => send((path) => ({ type: 'list.move', path, from, to })),
  };
}

function createConnector(connection: ActorConnection, slot: Slot): object {
  const { place } = slot;
  const { shape } = place;
  const cell = new Cell<FieldState<unknown>>(
    connection,
    (snapshot) => fieldState(snapshot, connection.setup, place) ?? absentState(connection, slot),
  );
  slot.cell = cell;
  const eventFor = ({ tree }: Context, write: Parameters<Send>[0]) => {
    const node = nodeAt(tree, place);
    return node && write(pathOf(tree, place), node);
  };
  const send: Send = (write) => connection.send((context) => eventFor(context, write));
  const isThere = () => !connection.stopped && nodeAt(connection.context.tree, place);
  const set = (value: unknown, options?: WriteOptions) =>
    send((path) => ({ type: 'field.set', path, value, ...(options?.skipHooks && { skipHooks: true }) }));

  return {
    __proto__: CONNECTOR,
    get: cell.get,
    subscribe: cell.subscribe,
    set,
    trySet(value: unknown) {
      const errors = isThere() ? tryValue(connection, place, value) : NONE;
      if (!errors.length) set(value);
      return errors;
    },
    input: (text: string) => send((path) => ({ type: 'field.input', path, text })),
    blur: () => send((path) => ({ type: 'field.blur', path })),
    reset() {
      connection.announce('reset', place);
      send((path) => ({ type: 'field.reset', path }));
    },
    validate: (options?: ValidateOptions) =>
      connection.ask(false, (context, caller) =>
        eventFor(context, (path) => ({ type: 'validate', ...(path && { path }), ...revealing(options), caller })),
      ),
    beginEdit: () => send((path) => ({ type: 'edit.begin', ...(path && { path }) })),
    endEdit() {
      const { context, value } = connection.snapshot();
      const open = place.parent ? isEditing(context, place) : value.edit !== 'committed';
      const end = (path: string) => ({ type: 'edit.end', ...(path && { path }) }) as const;
      const ends = !open || (!connection.stopped && !isRefused(connection, end(pathOf(context.tree, place))));
      send(end);
      return ends;
    },
    cancelEdit() {
      connection.announce('cancelEdit', place);
      send((path) => ({ type: 'edit.cancel', ...(path && { path }) }));
    },
    on: (type: string, listener: (notification: Notification) => void) =>
      listen(connection, slot, type, listener, (one) => 'path' in one),
    // What comes before the first computed key or spread is made in one step.
    [INTERNALS]: { connection, place } satisfies ConnectorInternals,
    ...(!shape.spec.admit && {
      field: (target: string | ((fields: never) => unknown)) =>
        connectorAt(
          connection,
          placeAtPath(
            (latestWith(connection, slot) ?? connection.snapshot()).context.tree,
            place,
            typeof target === 'function' ? selectedPath(shape, target) : target,
          ),
        ),
    }),
    ...(shape.item && listMethods(connection, slot, send)),
  };
}

/** The part of an event that keeps issues hidden, if the options ask for that. */
export const revealing = (options: ValidateOptions | undefined) => options?.reveal === false && { reveal: false };

/** The one connector of a place. */
export function connectorAt(connection: ActorConnection, place: Place): object {
  const slot = slotAt(connection.root, place);
  return (slot.connector ??= createConnector(connection, slot));
}
