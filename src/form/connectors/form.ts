// The connector of a whole form.
import { defaultLocale } from '../../definition/locale.js';
import { isWithin } from '../../definition/path.js';
import { createActor, type ActorRefFrom, type AnyActorRef, type AnyStateMachine } from 'xstate';
import type { checkChart } from '../../../machines/check.js';
import type { FormEvent } from '../../../machines/form-events.js';
import { isPlain } from '../../definition/equal.js';
import type { AnyDefinition, FieldSpec } from '../../definition/types.js';
import { changesAt } from '../../model/tree/compare.js';
import type { Context, Notification, SubmitResult } from '../../model/tree/context.js';
import { issuesBeneath } from '../../model/tree/issue-lists.js';
import { patchesFrom } from '../../model/tree/patches.js';
import { placeAtPath, nodeAt, pathOf, type Place } from '../../model/tree/place.js';
import { Cell } from '../connection/cell.js';
import type { GroupOf, ValidateOptions, WriteOptions } from '../connection/field-types.js';
import { connectorAt, listen, revealing } from './field.js';
import { reportDeadlock } from './deadlock.js';
import { CONNECTOR, INTERNALS, type ConnectorInternals } from '../connection/internals.js';
import type { Form, SubmitOptions } from './form-types.js';
import { ActorConnection } from '../connection/actor-connection.js';
import type { FormActor, FormMachine } from '../machine/types.js';
import { formMachine } from '../machine/form-machine.js';
import { setupOf } from '../machine/state-machine.js';
import { refusalIn, type FormOptions, type OptionsArgument, type Settings } from '../machine/options.js';
import { sessionOf } from '../machine/session.js';
import { createSetup } from '../machine/setup.js';
import { formState, sectionState } from '../connection/states.js';

const CANCELLED: SubmitResult = { status: 'cancelled' };

function createSection(connection: ActorConnection, places: readonly Place[]) {
  const cell = new Cell(connection, (snapshot) => sectionState(snapshot, connection.setup.env, places));
  connection.cells.add(cell);
  const paths = ({ tree } = connection.context) =>
    places.filter((at) => nodeAt(tree, at)).map((at) => pathOf(tree, at));
  return {
    __proto__: CONNECTOR,
    get: cell.get,
    subscribe: cell.subscribe,
    validate: (options?: ValidateOptions) =>
      connection.ask(false, (context, caller) => ({
        type: 'validate',
        paths: paths(context),
        ...revealing(options),
        caller,
      })),
    on: (type: string, listener: (notification: Notification) => void) =>
      listen(
        connection,
        connection.root,
        type,
        listener,
        (one) => 'path' in one && paths().some((path) => isWithin(one.path, path)),
      ),
  };
}

/** Whether two sets of services or messages have the same members. Components make theirs anew on each render. */
const sameMembers = (a: unknown, b: unknown): boolean =>
  a === b || (isPlain(a) && isPlain(b) && Object.keys({ ...a, ...b }).every((key) => a[key] === b[key]));

function configure(connection: ActorConnection, given: Settings): void {
  const { definition, settings } = connection.setup;
  const names = (['locale', 'messages', 'services', 'onSubmit', 'onSave', 'lastResult'] as const).filter(
    (name) => name in given,
  );
  const changes = Object.fromEntries(names.map((name) => [name, given[name]]));
  const next = createSetup(definition, { ...settings, ...changes }).settings;
  const session = sessionOf(connection.actor);
  session.overrides = { ...session.overrides, ...changes };
  session.configured = undefined;

  const services = !sameMembers(next.services, settings.services);
  const reworded = !sameMembers(next.messages, settings.messages);
  const locale = given.locale ?? (next.locale !== settings.locale ? defaultLocale() : undefined);
  connection.send((context) =>
    services || reworded || (locale && locale !== context.locale)
      ? { type: 'configure', ...(locale && { locale }), ...(services && { services }) }
      : undefined,
  );
  const refused = next.lastResult !== settings.lastResult && refusalIn(next.lastResult);
  if (refused) connection.send(() => ({ type: 'lastResult', ...refused }));
}

function createConnector(connection: ActorConnection, stop: () => void) {
  const { place } = connection.root;
  const root = connectorAt(connection, place) as GroupOf<Record<string, FieldSpec>>;
  const cell = new Cell(connection, (snapshot) => formState(snapshot, connection.setup.env));
  connection.cells.add(cell);
  const sections = new Map<string, object>();
  const request = (make: (context: Context, caller: number) => FormEvent | undefined) =>
    reportDeadlock(connection, connection.ask(CANCELLED, make));
  const send = (event: FormEvent) => connection.send(() => event);
  return {
    __proto__: CONNECTOR,
    [INTERNALS]: { connection, place } satisfies ConnectorInternals,
    actor: connection.actor,
    get: cell.get,
    subscribe: cell.subscribe,
    field: root.field,
    section(...paths: string[]) {
      const places = paths.map((path) => placeAtPath(connection.context.tree, place, path));
      const key = JSON.stringify(places.map(({ id }) => id));
      if (!sections.has(key)) sections.set(key, createSection(connection, places));
      return sections.get(key);
    },
    update: (recipe: (draft: never) => unknown, options?: WriteOptions) =>
      connection.send(({ tree }) => {
        const patches = patchesFrom(place.shape, tree, '', recipe);
        return patches.length ? { type: 'update', patches, ...(options?.skipHooks && { skipHooks: true }) } : undefined;
      }),
    beginEdit: root.beginEdit,
    endEdit: root.endEdit,
    cancelEdit: root.cancelEdit,
    undo: () => send({ type: 'undo' }),
    redo: () => send({ type: 'redo' }),
    validate: root.validate,
    submit(options?: SubmitOptions) {
      connection.announce('submit');
      return request((_, caller) => ({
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
        scope = placeAtPath(connection.context.tree, place, options?.path ?? '');
      } catch (error) {
        connection.report(error);
        return Promise.resolve({ status: 'failed', error });
      }
      return request(
        ({ tree }, caller) =>
          nodeAt(tree, scope) && {
            type: 'save',
            ...(scope.id && { path: pathOf(tree, scope) }),
            ...intending(options),
            ...(isEcho && { onlyIfDirty: true }),
            caller,
          },
      );
    },
    cancelSubmit: () => send({ type: 'submit.cancel' }),
    setErrors: (errors: unknown) => send({ type: 'errors.set', errors }),
    clearErrors: () => send({ type: 'errors.clear' }),
    summary: () => issuesBeneath(connection.context, place.shape, connection.context.tree, ''),
    changes: () => changesAt(connection.context, place),
    // As a button's handler it is given an event, which would otherwise wipe the committed values.
    reset(values?: { preventDefault?: unknown }) {
      connection.announce('reset');
      send({ type: 'reset', ...(values !== undefined && typeof values?.preventDefault !== 'function' && { values }) });
    },
    refresh: (values: unknown) => send({ type: 'refresh', values }),
    resolve: (path: string, side: 'mine' | 'theirs') => send({ type: 'conflict.resolve', path, side }),
    configure: (given: Settings) => (connection.stopped ? undefined : configure(connection, given)),
    on: (type: string, listener: (notification: Notification) => void) =>
      listen(connection, connection.root, type, listener),
    stop,
  };
}

const intending = (options: { readonly intent?: unknown } | undefined) =>
  options?.intent !== undefined && { intent: options.intent };

/** A `Form` for a running actor of `formMachine`. Its `stop` only disconnects. */
export function connect<D extends AnyDefinition>(actor: ActorRefFrom<FormMachine<D>> | FormActor<D>): Form<D> {
  if (!setupOf(actor as AnyActorRef)) throw new Error('connect() takes an actor of a machine from formMachine().');
  const connection = new ActorConnection(actor as AnyActorRef);
  return createConnector(connection, () => connection.close()) as unknown as Form<D>;
}

function assemble<D extends AnyDefinition>(
  definition: D,
  ...[options]: OptionsArgument<D, FormOptions<NoInfer<D>>>
): Form<D> {
  const { inspect, clock, snapshot } = options ?? {};
  const machine = formMachine<AnyDefinition>(definition, options as object) as AnyStateMachine;
  const actor = createActor(machine, {
    ...(inspect && { inspect }),
    ...(clock && { clock }),
    ...(snapshot != null && { snapshot: snapshot as never }),
  });
  const first = actor.getSnapshot();
  if (first.status === 'error') throw first.error;
  const connection = new ActorConnection(actor);
  function stop(): void {
    const { request } = connection.context;
    if (!connection.stopped && request) {
      connection.interruptedRequest = request;
      actor.send({ type: 'submit.cancel' });
    }
    connection.close();
    actor.stop();
  }
  return createConnector(connection, stop) as unknown as Form<D>;
}

/** A form whose actor has yet to be started, and may never be. Until then it has no request and no timer open. */
export function prepareForm<D extends AnyDefinition>(
  definition: D,
  ...options: OptionsArgument<D, FormOptions<NoInfer<D>>>
): Form<D> {
  const form = assemble<D>(definition, ...options);
  const checks = form.actor.getSnapshot().children as Record<string, ActorRefFrom<typeof checkChart>>;
  for (const check of Object.values(checks)) check.getSnapshot().context.withdraw();
  return form;
}

/** Starts a form. */
export function createForm<D extends AnyDefinition>(
  definition: D,
  ...options: OptionsArgument<D, FormOptions<NoInfer<D>>>
): Form<D> {
  const form = assemble<D>(definition, ...options);
  form.actor.start();
  return form;
}
