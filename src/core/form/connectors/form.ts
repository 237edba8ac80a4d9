// The connector of a whole form.
import type { FormEvent } from '../../../../machines/form-events.js';
import { planOf } from '../../definition/compile.js';
import { isObject } from '../../definition/equal.js';
import { mistake } from '../../definition/mistake.js';
import { configure } from './configure.js';
import type { FieldSpec } from '../../definition/types.js';
import { idOfConflict, type Conflict } from '../../model/tree/conflicts.js';
import { changesAt } from '../../model/tree/compare.js';
import type { Context, Notification, SubmitResult } from '../../model/tree/context.js';
import { issuesBeneath } from '../../model/tree/issue-lists.js';
import { patchesFrom } from '../../model/tree/patches.js';
import { pathOf, placeAtPath, type Place } from '../../model/tree/place.js';
import type { ActorConnection } from '../tracking/actor-connection.js';
import { ask } from '../tracking/callers.js';
import { Cell } from '../tracking/cell.js';
import type { GroupOf, WriteOptions } from '../tracking/field-types.js';
import { CONNECTOR, INTERNALS } from '../tracking/internals.js';
import { formState } from '../tracking/states.js';
import type { Settings } from '../machine/options.js';
import { batch } from './batch.js';
import { watchForDeadlock } from './deadlock.js';
import { connectorIn, listen, revealing, valueIn } from './field.js';
import type { SubmitOptions } from './form-types.js';
import { createSection } from './section.js';
import { findField } from './entry-state.js';

const CANCELLED: SubmitResult = { status: 'cancelled' };

/** The connector of a whole form. */
export function createFormConnector(connection: ActorConnection, stop: () => void): object {
  const top = () => connection.subscribers.root.place;
  const root = connectorIn(connection, connection.subscribers.root) as GroupOf<Record<string, FieldSpec>>;
  const cell = new Cell(connection, (snapshot) => formState(snapshot, connection.setup.env));
  connection.subscribers.cells.add(cell);
  const sections = new Map<string, object>();
  const submission = (make: (context: Context, caller: number) => FormEvent | undefined) =>
    watchForDeadlock(connection, ask(connection, CANCELLED, make));
  const send = (event: FormEvent) => connection.send(() => event);
  const form: object = {
    __proto__: CONNECTOR,
    [INTERNALS]: { connection, entry: connection.subscribers.root },
    actor: connection.actor,
    get: cell.get,
    subscribe: cell.subscribe,
    field: root.field,
    section(...paths: string[]) {
      const places = paths.map((path) => placeAtPath(connection.context.tree, top(), path));
      const key = JSON.stringify(places.map(({ id }) => id));
      if (!sections.has(key)) sections.set(key, createSection(connection, places));
      return sections.get(key);
    },
    update: (recipe: (draft: never) => unknown, options?: WriteOptions) =>
      connection.send(() => {
        const patches = patchesFrom(top().shape, connection.context.tree, '', recipe);
        return patches.length ? { type: 'update', patches, ...(options?.skipHooks && { skipHooks: true }) } : undefined;
      }),
    batch: (work: () => unknown) => batch(connection, work),
    beginEdit: root.beginEdit,
    endEdit: root.endEdit,
    cancelEdit: root.cancelEdit,
    undo: () => send({ type: 'undo' }),
    redo: () => send({ type: 'redo' }),
    validate: root.validate,
    submit(options?: SubmitOptions) {
      connection.announce('submit');
      return submission((_, caller) => ({
        type: 'submit',
        ...intending(options),
        ...revealing(options),
        caller,
      }));
    },
    save(options?: { path?: string; intent?: unknown }) {
      let scope: Place;
      connection.announce('save');
      // An autosave hears of what its own save accepted, and must not save that again.
      const isEcho = connection.queues && connection.context.acceptedRevision === connection.context.revision;
      try {
        scope = placeAtPath(connection.context.tree, top(), options?.path ?? '');
      } catch (error) {
        connection.report(error);
        return Promise.resolve({ status: 'failed', error });
      }
      return submission((context, caller) => {
        const place = findField(connection, { place: scope }, context)?.place;
        const path = place?.id && { path: pathOf(context.tree, place) };
        return place && { type: 'save', ...path, ...intending(options), ...(isEcho && { onlyIfDirty: true }), caller };
      });
    },
    cancelSubmit: () => send({ type: 'submit.cancel' }),
    setErrors: (errors: unknown) => send({ type: 'errors.set', errors }),
    clearErrors: () => send({ type: 'errors.clear' }),
    summary: () => issuesBeneath(connection.context, top().shape, connection.context.tree, ''),
    changes: () => changesAt(connection.context, top()),
    reset(values?: unknown) {
      connection.announce('reset');
      send({ type: 'reset', ...valueIn('values', values) });
    },
    refresh: (values: unknown, options?: { whole?: boolean }) =>
      send({ type: 'refresh', values, ...(options?.whole && { whole: true }) }),
    resolve: (target: string | Conflict, side: 'mine' | 'theirs') =>
      connection.send(() => {
        if (!isObject(target)) return { type: 'conflict.resolve', path: target as string, side };
        const id = idOfConflict(connection.context, connection.setup.env, target as Conflict);
        if (id === undefined) throw mistake(top().shape.form, '', 'not a conflict');
        return { type: 'conflict.resolve', path: '', side, id };
      }),
    configure: (given: Settings) => (connection.stopped ? undefined : configure(connection, given)),
    on: (type: string, listener: (notification: Notification) => void) =>
      listen(connection, connection.subscribers.root, type, listener),
    redefine(definition: object) {
      // Now, so that a mistake in it is thrown where it was made.
      planOf(definition);
      connection.send(() =>
        definition === connection.setup.definition ? undefined : { type: 'redefine', definition },
      );
      return form;
    },
    stop,
  };
  return form;
}

const intending = (options: { readonly intent?: unknown } | undefined) =>
  options?.intent !== undefined && { intent: options.intent };
