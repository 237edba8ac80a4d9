// The connectors of fields, groups and lists. They read the context and send events, and decide nothing.
import type { Subscription } from '@xstate/store';
import type { FormEvent } from '../../../../machines/form-events.js';
import { advise, mistake } from '../../definition/mistake.js';
import { isLeaf } from '../../definition/spec.js';
import { guards } from '../../model/actions/guards.js';
import type { Context, Notification } from '../../model/tree/context.js';
import { indexOfKey, NONE, type Node } from '../../model/tree/node.js';
import { pathOf, placeAtPath, rowPlace, type Place } from '../../model/tree/place.js';
import type { ActorConnection } from '../tracking/actor-connection.js';
import { ask } from '../tracking/callers.js';
import { Cell, Listeners } from '../tracking/cell.js';
import type { FieldState, ListState, UiEvent, ValidateOptions, WriteOptions } from '../tracking/field-types.js';
import { CONNECTOR, INTERNALS, type Connection } from '../tracking/internals.js';
import { findChild, entryAt, type Entry } from '../tracking/entries.js';
import { selectedPath } from './select.js';
import { findField, latestWith, entryState } from './entry-state.js';
import { tryValue } from './try-set.js';

/** Adds a listener for the notifications of one type that reach an entry and pass a test. */
export function listen(
  connection: ActorConnection,
  entry: Entry,
  type: string,
  listener: (notification: Notification) => void,
  test: (notification: Notification) => boolean = () => true,
): Subscription {
  if (typeof listener !== 'function') throw new TypeError(advise('bad on()'));
  connection.attach();

  return (entry.handlers ??= new Listeners()).add(
    (one) => (type === '*' || type === one.type) && test(one) && listener(one),
  );
}

/** Listens for the notifications of the form that a connection leads to. Returns the function that ends this. */
export const listenToForm = (connection: Connection, type: string, listener: () => void): (() => void) =>
  listen(connection as ActorConnection, (connection as ActorConnection).subscribers.root, type, listener).unsubscribe;

/** The part of an event that keeps issues hidden, if the options ask for that. */
export const revealing = (options: ValidateOptions | undefined) => options?.reveal === false && { reveal: false };

/** The part of an event that carries an argument, unless that is the event which a button's handler is given. */
export const valueIn = (name: string, given: unknown) =>
  given !== undefined && typeof (given as Partial<UiEvent> | null)?.preventDefault !== 'function' && { [name]: given };

/** Makes an event for a field from its path and its node, as they are when the event's turn has come. */
type Send = (make: (path: string, node: Node) => FormEvent) => void;

/** It is made on demand, since a paste makes many connectors and reads none. */
const cellOf = (connection: ActorConnection, entry: Entry) =>
  (entry.cell ??= new Cell(connection, (snapshot) => entryState(connection, entry, snapshot))) as Cell<
    FieldState<unknown>
  >;

function eventFor(connection: ActorConnection, entry: Entry, context: Context, make: Parameters<Send>[0]) {
  const found = findField(connection, entry, context);
  if (connection.trial) connection.trial.place = found?.place;
  return found && make(pathOf(context.tree, found.place), found.node);
}

function listMethods(connection: ActorConnection, entry: Entry, send: Send) {
  const state = () => cellOf(connection, entry).read() as ListState<unknown>;
  const row = (key: string) => connectorIn(connection, entry, (list) => rowPlace(list, key));
  const refuse = (cause: string, ...details: unknown[]) =>
    mistake(entry.place.shape.form, state().path, cause, ...details);
  const present = () => findField(connection, entry, connection.peek())?.node;
  const hasRow = (key: string) => {
    const list = present();
    return list && indexOfKey(list, key) >= 0;
  };
  function add(
    index: number | undefined,
    value?: unknown,
    { edit }: { edit?: boolean | undefined } = {},
    copyOf?: number,
  ) {
    const next = String(connection.peek().nextKey);
    // From a listener or a batch the row is returned before it exists, and other rows may take the next key first.
    const key = connection.queues ? `${next}-${connection.queuedRows++}` : undefined;
    send((path, node) => ({
      type: 'list.insert',
      path,
      index: index ?? node.keys.length,
      ...valueIn('value', value),
      ...(copyOf !== undefined && { copyOf }),
      ...(edit && { edit }),
      ...(key && { key }),
    }));
    // A row that was refused must not come to life as the next one that is added.
    return row(key ?? (hasRow(next) ? next : `${next}-`));
  }
  return {
    at(index: number) {
      const { keys } = present() ?? state();
      const key = Number.isInteger(index) ? keys.at(index) : undefined;
      if (!key) throw refuse('no such row', index, keys.length);
      return row(key);
    },
    byKey(key: string) {
      const known = findChild(entry, key) ?? hasRow(key) ?? state().keys.includes(key);
      if (!known) throw refuse('no such key', key);
      return row(key);
    },
    push: (value?: unknown, options?: object) => add(undefined, value, options),
    insert: (index: number, value?: unknown, options?: object) => add(index, value, options),
    duplicate: (index: number) => add(index + 1, undefined, {}, index),
    remove: (index: number) => send((path) => ({ type: 'list.remove', path, index })),
    move: (from: number, to: number) => send((path) => ({ type: 'list.move', path, from, to })),
  };
}

function findConnector(
  connection: ActorConnection,
  entry: Entry,
  target: string | ((fields: never) => unknown),
): object {
  // A field that is removed still has the fields and rows that it last had.
  const now = connection.peek();
  const context = findField(connection, entry, now) ? now : (latestWith(connection, entry)?.context ?? now);
  return connectorIn(connection, entry, (place) =>
    placeAtPath(context.tree, place, typeof target === 'function' ? selectedPath(place.shape, target) : target),
  );
}

function createConnector(connection: ActorConnection, entry: Entry): object {
  const { spec } = entry.place.shape;
  const send: Send = (make) => connection.send((context) => eventFor(connection, entry, context, make));
  const edit = (type: 'edit.begin' | 'edit.end' | 'edit.cancel') => send((path) => ({ type, ...(path && { path }) }));
  const set = (value: unknown, options?: WriteOptions) =>
    send((path) => ({ type: 'field.set', path, value, ...(options?.skipHooks && { skipHooks: true }) }));

  const connector = {
    get: () => cellOf(connection, entry).get(),
    subscribe: (listener: never) => cellOf(connection, entry).subscribe(listener),
    set,
    trySet(value: unknown) {
      const found = !connection.stopped && findField(connection, entry, connection.context);
      const errors = found ? tryValue(connection, found.place, value) : NONE;
      if (!errors.length) set(value);
      return errors;
    },
    input: (text: string) => send((path) => ({ type: 'field.input', path, text })),
    blur: () => send((path) => ({ type: 'field.blur', path })),
    reset() {
      connection.announce('reset', entry.place);
      send((path) => ({ type: 'field.reset', path }));
    },
    validate: (options?: ValidateOptions) =>
      ask(connection, false, (context, caller) =>
        eventFor(connection, entry, context, (path) => ({
          type: 'validate',
          ...(path && { path }),
          ...revealing(options),
          caller,
        })),
      ),
    beginEdit: () => edit('edit.begin'),
    endEdit() {
      const { editing, removed, path } = cellOf(connection, entry).read();
      // From a listener the event is sent only later, so the chart's guard is asked now.
      const ends =
        !editing ||
        removed ||
        (!connection.stopped && guards.mayEnd(connection.context, connection.setup.env, { path }));
      edit('edit.end');
      return ends;
    },
    cancelEdit() {
      connection.announce('cancelEdit', entry.place);
      edit('edit.cancel');
    },
    on: (type: string, listener: (notification: Notification) => void) =>
      listen(connection, entry, type, listener, (one) => 'path' in one),
    // What comes before the first computed key or spread is made in one step.
    [INTERNALS]: { connection, entry },
    ...(!isLeaf(spec) && { field: (target: string) => findConnector(connection, entry, target) }),
    ...(spec.item && listMethods(connection, entry, send)),
  };
  // With `__proto__` in the literal, V8 would add the methods one by one.
  return Object.setPrototypeOf(connector, CONNECTOR) as object;
}

/** The one connector of a field in an entry, or of the entry's own. `find` gives its place from that of the entry. */
export function connectorIn(connection: ActorConnection, outer: Entry, find = (place: Place) => place): object {
  connection.subscribers.followDefinition();
  const entry = entryAt(outer, find(outer.place));
  return (entry.connector ??= createConnector(connection, entry));
}
