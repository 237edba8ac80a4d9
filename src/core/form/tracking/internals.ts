// What a connector tells the subpaths about itself.
import type { AnyActorRef } from 'xstate';
import type { FormEvent, OwnEvent } from '../../../../machines/form-events.js';
import type { Context, Submission } from '../../model/tree/context.js';
import { placeUnder, type Place } from '../../model/tree/place.js';
import type { Settings } from '../machine/options.js';
import { setupAt, type Setup } from '../machine/setup.js';
import { fieldState, formState, type Snapshot } from './states.js';

/** Makes an event from the context as it is when its turn has come, or none if there is nothing to do any more. */
export type MakeEvent = (context: Context) => FormEvent | OwnEvent | undefined;

/** The calls that must not miss typing that was put off, and `configure`, which is told once it is done. */
export type Call = 'submit' | 'save' | 'reset' | 'cancelEdit' | 'configure';

/** The way to a form's actor that all of its connectors share. */
export interface Connection {
  readonly actor: AnyActorRef;
  readonly setup: Setup;
  readonly context: Context;
  readonly stopped: boolean;
  /** The submit or save that `form.stop()` cancelled. */
  readonly interruptedRequest: Submission | undefined;
  /** The actor's snapshot; once the connection has stopped, the last one. */
  snapshot(): Snapshot;
  /** Sends an event. From a listener it waits for its turn, and is made only then, when rows may have moved. */
  send(make: MakeEvent): void;
  /** Has a handler called in place of a missing `onSubmit`. Returns the function that ends this. */
  setDefaultSubmit(handler: NonNullable<Settings['onSubmit']>): () => void;
  /** Hears of a call before its event is sent, so that a control can write or drop typing that it has put off. */
  onCall(listener: (call: Call, place: Place) => void): () => void;
  /** Hands an error to the form's `onError`. */
  report(error: unknown): void;
}

/** Where a connector belongs. */
export interface ConnectorInternals {
  readonly connection: Connection;
  /** It follows `redefine`. A field that is removed keeps the place that it last had. */
  readonly place: Place;
}

/** The key under which a connector keeps its internals. */
export const INTERNALS = Symbol();

interface Kept {
  readonly connection: Connection & { peek(): Context };
  readonly entry: { readonly place: Place };
  internals?: ConnectorInternals;
}

/** Where a form's or a field's connector belongs, or `undefined` for anything else. */
export function internalsOf(connector: object): ConnectorInternals | undefined {
  const kept = (connector as { [INTERNALS]?: Kept } | undefined)?.[INTERNALS];
  if (!kept) return undefined;
  const { connection, entry } = kept;
  return (kept.internals ??= {
    connection,
    get place() {
      return placeUnder(setupAt(connection.setup, connection.peek()).env.root, entry.place) ?? entry.place;
    },
  });
}

/** The state that a form or a field had in a snapshot, unless its row was not there. */
export function stateAt(connector: object, snapshot: Snapshot): object | undefined {
  const { connection, place } = internalsOf(connector)!;
  const setup = setupAt(connection.setup, snapshot.context);
  if ('actor' in connector) return formState(snapshot, setup.env);
  const then = placeUnder(setup.env.root, place);
  return then && fieldState(snapshot, setup, then);
}

/** The state of the form that a connection leads to. */
export const formStateOf = (connection: Connection) =>
  formState(connection.snapshot(), setupAt(connection.setup, connection.context).env);

/** The prototype of connectors. Vue, Svelte and Solid put no proxy around an object that is not a plain one. */
export const CONNECTOR = { [Symbol.toStringTag]: 'Connector' };
