// The connectors of fields, groups and lists. They read the context and send events, and decide nothing.
import type { Subscription } from '@xstate/store';
import type { FormEvent } from '../../machines/form-events.js';
import { mistake } from '../definition/mistake.js';
import type { Issue } from '../definition/rule.js';
import { build } from '../model/build.js';
import { setField } from '../model/changes.js';
import type { Context, Notification } from '../model/context.js';
import { issuesBeneath } from '../model/dictionaries.js';
import { isEditing, mayEnd } from '../model/edits.js';
import { indexOfKey, isSyncError, NONE, type Node } from '../model/node.js';
import { adviceOnRow, locate, nodeAt, pathOf, rootPlace, rowPlace, type Place } from '../model/place.js';
import { discard, transact } from '../model/settle.js';
import { exception, subjectAt, toFinding } from '../model/verdict.js';
import { Cell, Listeners } from './cell.js';
import type { FieldState, ValidateOptions, WriteOptions } from './connector-types.js';
import type { Link } from './link.js';
import { selectedPath } from './select.js';
import { report } from './session.js';
import { findChild, slotAt, type Slot } from './slots.js';
import { fieldState, type Moment } from './states.js';

/** The key under which a connector tells where it belongs. */
export const HOME = Symbol('formchart.home');

/** Where a connector belongs. */
export interface Home {
  readonly link: Link;
  readonly place: Place;
}

/** Where a form's or a field's connector belongs, or `undefined` for anything else. */
export const homeOf = (connector: object): Home | undefined => (connector as { [HOME]?: Home } | undefined)?.[HOME];

/** Adds a listener for the notifications of one type that reach a slot and pass a test. */
export function listen(
  link: Link,
  slot: Slot,
  type: string,
  listener: (notification: Notification) => void,
  test: (notification: Notification) => boolean = () => true,
): Subscription {
  if (typeof listener !== 'function') throw new TypeError('on() takes a type of notification, then a function.');
  link.attach();
  return (slot.handlers ??= new Listeners()).add(
    (one) => (type === '*' || type === one.type) && test(one) && listener(one),
  );
}

/** The latest snapshot that has a slot's field, unless its row has never been in the form. */
function latestWith(link: Link, slot: Slot): Moment | undefined {
  const moments: (Moment | undefined)[] = [link.now(), link.told];
  for (let at: Slot | undefined = slot; at; at = at.parent) moments.push(at.last);
  return moments.find((moment) => moment && nodeAt(moment.context.tree, slot.place));
}

/** The state of a field whose row is not in the form: the last that it had, or else a blank one. */
function absentState(link: Link, slot: Slot): FieldState<unknown> {
  const { told, setup } = link;
  const { shape } = slot.place;
  const latest = latestWith(link, slot);
  if (latest) return { ...fieldState(latest, setup, slot.place)!, removed: true };
  const tree = build({ counter: { nextKey: 0 }, as: 'load' }, shape, undefined);
  const moment = { ...told, context: { ...told.context, tree, base: tree } };
  const blank = fieldState(moment, setup, rootPlace({ ...shape, depth: 0 }))!;
  return { ...blank, path: shape.pattern, editing: false, removed: true };
}

function tryValue(link: Link, place: Place, value: unknown): readonly Issue[] {
  const { context, setup } = link;
  const path = pathOf(context.tree, place);
  const outcome = transact(context, setup.env, (tx) => setField(tx, { path, value }));
  discard(outcome);
  const refusal = outcome.notifications.find((one) => one.type === 'refused');
  const failed = outcome.context === context && outcome.faults.length > 0;
  if (failed) report(setup, outcome.faults[0]);
  if (refusal || failed) {
    const problem = refusal
      ? { code: 'refused', message: refusal.message }
      : exception(subjectAt(setup.env, context, place));
    return [{ path: refusal?.path ?? path, ...toFinding(problem, 'input') }];
  }
  const { tree } = outcome.context;
  const node = nodeAt(tree, place);
  return node ? issuesBeneath(outcome.context, place.shape, node, pathOf(tree, place)).filter(isSyncError) : NONE;
}

type Send = (write: (path: string, node: Node) => FormEvent) => void;

function listMethods(link: Link, slot: Slot, send: Send) {
  const { place } = slot;
  const row = (key: string) => connectorAt(link, rowPlace(place, key));
  const refuse = (advice: string) => mistake(place.shape.form, (slot.cell!.read() as FieldState<unknown>).path, advice);
  const keys = () => (slot.cell!.read() as { keys: readonly string[] }).keys;
  function add(index: number | undefined, value?: unknown, { edit }: { edit?: boolean | undefined } = {}) {
    const next = String(link.context.nextKey);
    // From a listener the row is returned before it exists, and other rows may take the next key first.
    const key = link.queues ? `${next}-${link.queuedRows++}` : undefined;
    send((path, node) => ({
      type: 'list.insert',
      path,
      index: index ?? node.keys.length,
      ...(value !== undefined && { value }),
      ...(edit && { edit }),
      ...(key && { key }),
    }));
    // A row that was refused must not come to life as the next one that is added.
    const list = nodeAt(link.context.tree, place);
    return row(key ?? (list && indexOfKey(list, next) >= 0 ? next : `${next}-`));
  }
  return {
    at(index: number) {
      const key = Number.isInteger(index) ? keys().at(index) : undefined;
      if (key === undefined) throw refuse(adviceOnRow(index, keys().length));
      return row(key);
    },
    byKey(key: string) {
      const list = nodeAt(link.context.tree, place);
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

function createConnector(link: Link, slot: Slot): object {
  const { place } = slot;
  const { shape } = place;
  const cell = new Cell<FieldState<unknown>>(
    link,
    (moment) => fieldState(moment, link.setup, place) ?? absentState(link, slot),
  );
  slot.cell = cell;
  const eventFor = ({ tree }: Context, write: Parameters<Send>[0]) => {
    const node = nodeAt(tree, place);
    return node && write(pathOf(tree, place), node);
  };
  const send: Send = (write) => link.send((context) => eventFor(context, write));
  const isThere = () => !link.stopped && nodeAt(link.context.tree, place);
  const set = (value: unknown, options?: WriteOptions) =>
    send((path) => ({ type: 'field.set', path, value, ...(options?.skipHooks && { skipHooks: true }) }));

  return {
    get: cell.get,
    subscribe: cell.subscribe,
    set,
    trySet(value: unknown) {
      const errors = isThere() ? tryValue(link, place, value) : NONE;
      if (!errors.length) set(value);
      return errors;
    },
    input: (text: string) => send((path) => ({ type: 'field.input', path, text })),
    blur: () => send((path) => ({ type: 'field.blur', path })),
    reset: () => send((path) => ({ type: 'field.reset', path })),
    validate: (options?: ValidateOptions) =>
      link.ask(false, (context, caller) =>
        eventFor(context, (path) => ({ type: 'validate', ...(path && { path }), ...revealing(options), caller })),
      ),
    beginEdit: () => send((path) => ({ type: 'edit.begin', ...(path && { path }) })),
    endEdit() {
      const { context, value } = link.now();
      const open = place.parent ? isEditing(context, place) : value.edit !== 'committed';
      const ends = !open || (!link.stopped && mayEnd(context, link.setup.env, place));
      send((path) => ({ type: 'edit.end', ...(path && { path }) }));
      return ends;
    },
    cancelEdit: () => send((path) => ({ type: 'edit.cancel', ...(path && { path }) })),
    on: (type: string, listener: (notification: Notification) => void) =>
      listen(link, slot, type, listener, (one) => 'path' in one),
    // What comes before the first computed key or spread is made in one step.
    [HOME]: { link, place } satisfies Home,
    ...(!shape.spec.admit && {
      field: (target: string | ((fields: never) => unknown)) =>
        connectorAt(
          link,
          locate(
            (latestWith(link, slot) ?? link.now()).context.tree,
            place,
            typeof target === 'function' ? selectedPath(shape, target) : target,
          ),
        ),
    }),
    ...(shape.item && listMethods(link, slot, send)),
  };
}

/** The part of an event that keeps issues hidden, if the options ask for that. */
export const revealing = (options: ValidateOptions | undefined) => options?.reveal === false && { reveal: false };

/** The one connector of a place. */
export function connectorAt(link: Link, place: Place): object {
  const slot = slotAt(link.root, place);
  return (slot.connector ??= createConnector(link, slot));
}
