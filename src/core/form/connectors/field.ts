// The connectors of fields, groups and lists. They read the context and send events, and decide nothing.
import type { Subscription } from '@xstate/store';
import type { AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import type { FormEvent } from '../../../../machines/form-events.js';
import type { FormAction } from '../../../../machines/form.js';
import { mistake } from '../../definition/mistake.js';
import { isLeaf } from '../../definition/spec.js';
import type { Context, Notification } from '../../model/tree/context.js';
import { indexOfKey, NONE, type Node } from '../../model/tree/node.js';
import { adviceOnRow, pathOf, placeAtPath, rowPlace, type Place } from '../../model/tree/place.js';
import type { ActorConnection } from '../connection/actor-connection.js';
import { Cell, Listeners } from '../connection/cell.js';
import type { FieldState, ListState, ValidateOptions, WriteOptions } from '../connection/field-types.js';
import { CONNECTOR, INTERNALS, type ConnectorInternals } from '../connection/internals.js';
import { findChild, slotAt, type Slot } from '../connection/slots.js';
import { selectedPath } from './select.js';
import { findField, latestWith, slotState } from './slot-state.js';
import { tryValue } from './try-set.js';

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
  connection.fieldsListen ||= !!slot.parent;
  return (slot.handlers ??= new Listeners()).add(
    (one) => (type === '*' || type === one.type) && test(one) && listener(one),
  );
}

/** The part of an event that keeps issues hidden, if the options ask for that. */
export const revealing = (options: ValidateOptions | undefined) => options?.reveal === false && { reveal: false };

/** Asks the chart whether it refuses to end an edit. From a listener the event itself is sent only later. */
function isRefused({ actor }: ActorConnection, event: FormEvent): boolean {
  const snapshot = actor.getSnapshot() as AnyMachineSnapshot;
  const transitions = (snapshot.machine as AnyStateMachine).getTransitionData(snapshot, event);
  return transitions.some(({ actions }) => actions.includes('refuseEnd' satisfies FormAction));
}

type MakeFieldEvent = (path: string, node: Node) => FormEvent;

/** What a connector's methods share. A class, because a form may have thousands of connectors. */
class Internals implements ConnectorInternals {
  constructor(
    readonly connection: ActorConnection,
    readonly slot: Slot,
  ) {}

  get place(): Place {
    return findField(this.connection, this.slot, this.connection.context)?.place ?? this.slot.place;
  }

  eventFor(context: Context, make: MakeFieldEvent): FormEvent | undefined {
    const found = findField(this.connection, this.slot, context);
    return found && make(pathOf(context.tree, found.place), found.node);
  }

  send(make: MakeFieldEvent): void {
    this.connection.send((context) => this.eventFor(context, make));
  }
}

function listMethods(field: Internals) {
  const { connection, slot } = field;
  const state = () => slot.cell!.read() as ListState<unknown>;
  const row = (key: string) => connectorIn(connection, slot, (list) => rowPlace(list, key));
  const refuse = (advice: string) => mistake(slot.place.shape.form, state().path, advice);
  const hasRow = (key: string) => {
    const list = findField(connection, slot, connection.context)?.node;
    return list && indexOfKey(list, key) >= 0;
  };
  function add(index: number | undefined, value?: unknown, { edit }: { edit?: boolean | undefined } = {}) {
    const next = String(connection.context.nextKey);
    // From a listener the row is returned before it exists, and other rows may take the next key first.
    const key = connection.queues ? `${next}-${connection.queuedRows++}` : undefined;
    field.send((path, node) => ({
      type: 'list.insert',
      path,
      index: index ?? node.keys.length,
      ...(value !== undefined && { value }),
      ...(edit && { edit }),
      ...(key && { key }),
    }));
    // A row that was refused must not come to life as the next one that is added.
    return row(key ?? (hasRow(next) ? next : `${next}-`));
  }
  return {
    at(index: number) {
      const { keys } = state();
      const key = Number.isInteger(index) ? keys.at(index) : undefined;
      if (key === undefined) throw refuse(adviceOnRow(index, keys.length));
      return row(key);
    },
    byKey(key: string) {
      const known = findChild(slot, key) ?? hasRow(key) ?? state().keys.includes(key);
      if (!known) throw refuse(`no row has the key "${key}". Use one of the list's keys.`);
      return row(key);
    },
    push: (value?: unknown, options?: object) => add(undefined, value, options),
    insert: add,
    remove: (index: number) => field.send((path) => ({ type: 'list.remove', path, index })),
    move: (from: number, to: number) => field.send((path) => ({ type: 'list.move', path, from, to })),
  };
}

function findConnector(connection: ActorConnection, slot: Slot, target: string | ((fields: never) => unknown)): object {
  // A field that is removed still has the fields and rows that it last had.
  const { context } = latestWith(connection, slot) ?? connection.snapshot();
  return connectorIn(connection, slot, (place) =>
    placeAtPath(context.tree, place, typeof target === 'function' ? selectedPath(place.shape, target) : target),
  );
}

function createConnector(connection: ActorConnection, slot: Slot): object {
  const { spec } = slot.place.shape;
  const cell = new Cell<FieldState<unknown>>(connection, (snapshot) => slotState(connection, slot, snapshot));
  slot.cell = cell;
  const field = new Internals(connection, slot);
  const set = (value: unknown, options?: WriteOptions) =>
    field.send((path) => ({ type: 'field.set', path, value, ...(options?.skipHooks && { skipHooks: true }) }));

  const connector = {
    get: cell.get,
    subscribe: cell.subscribe,
    set,
    trySet(value: unknown) {
      const found = !connection.stopped && findField(connection, slot, connection.context);
      const errors = found ? tryValue(connection, found.place, value) : NONE;
      if (!errors.length) set(value);
      return errors;
    },
    input: (text: string) => field.send((path) => ({ type: 'field.input', path, text })),
    blur: () => field.send((path) => ({ type: 'field.blur', path })),
    reset() {
      connection.announce('reset', slot.place);
      field.send((path) => ({ type: 'field.reset', path }));
    },
    validate: (options?: ValidateOptions) =>
      connection.ask(false, (context, caller) =>
        field.eventFor(context, (path) => ({ type: 'validate', ...(path && { path }), ...revealing(options), caller })),
      ),
    beginEdit: () => field.send((path) => ({ type: 'edit.begin', ...(path && { path }) })),
    endEdit() {
      const { editing, removed, path } = cell.read();
      const end = (path: string) => ({ type: 'edit.end', ...(path && { path }) }) as const;
      const ends = !editing || removed || (!connection.stopped && !isRefused(connection, end(path)));
      field.send(end);
      return ends;
    },
    cancelEdit() {
      connection.announce('cancelEdit', slot.place);
      field.send((path) => ({ type: 'edit.cancel', ...(path && { path }) }));
    },
    on: (type: string, listener: (notification: Notification) => void) =>
      listen(connection, slot, type, listener, (one) => 'path' in one),
    // What comes before the first computed key or spread is made in one step.
    [INTERNALS]: field,
    ...(!isLeaf(spec) && { field: (target: string) => findConnector(connection, slot, target) }),
    ...(spec.item && listMethods(field)),
  };
  // With `__proto__` in the literal, V8 would add the methods one by one.
  return Object.setPrototypeOf(connector, CONNECTOR) as object;
}

/** The one connector of a field in a slot, or of the slot's own. `find` gives its place from that of the slot. */
export function connectorIn(connection: ActorConnection, outer: Slot, find = (place: Place) => place): object {
  connection.followDefinition();
  const slot = slotAt(outer, find(outer.place));
  return (slot.connector ??= createConnector(connection, slot));
}
