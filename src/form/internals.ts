// What a connector tells the subpaths about itself.
import type { AnyActorRef } from 'xstate';
import type { FormEvent, OwnEvent } from '../../machines/form-events.js';
import type { Context } from '../model/tree/context.js';
import type { Place } from '../model/tree/place.js';
import type { Setup } from './session.js';
import { fieldState, formState, type Snapshot } from './states.js';

/** Makes an event from the context as it is when its turn has come, or none if there is nothing to do any more. */
export type MakeEvent = (context: Context) => FormEvent | OwnEvent | undefined;

/** The way to a form's actor that all of its connectors share. */
export interface Connection {
  readonly actor: AnyActorRef;
  readonly setup: Setup;
  readonly context: Context;
  readonly stopped: boolean;
  /** The actor's snapshot; once the connection has stopped, the last one. */
  snapshot(): Snapshot;
  /** Sends an event. From a listener it waits for its turn, and is made only then, when rows may have moved. */
  send(make: MakeEvent): void;
  /** Hands an error to the form's `onError`. */
  report(error: unknown): void;
}

/** Where a connector belongs. */
export interface ConnectorInternals {
  readonly connection: Connection;
  readonly place: Place;
}

/** The key under which a connector keeps its internals. */
export const INTERNALS = Symbol('formchart.internals');

/** Where a form's or a field's connector belongs, or `undefined` for anything else. */
export const internalsOf = (connector: object): ConnectorInternals | undefined =>
  (connector as { [INTERNALS]?: ConnectorInternals } | undefined)?.[INTERNALS];

/** The state that a form or a field had in a snapshot, unless its row was not there. */
export function stateAt(connector: object, snapshot: Snapshot): object | undefined {
  const { connection, place } = internalsOf(connector)!;
  const { setup } = connection;
  return 'actor' in connector ? formState(snapshot, setup.env) : fieldState(snapshot, setup, place);
}
