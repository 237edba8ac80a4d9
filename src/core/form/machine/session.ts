// What belongs to a running form but is no data, and so stays out of its context: services, handlers, waiting callers.
import type { AnyActorRef } from 'xstate';
import type { Settings } from './options.js';
import { createSetup, type Setup } from './setup.js';

interface Session {
  /** What `configure` has changed. */
  overrides?: Settings;
  configured?: { readonly from: Setup; readonly setup: Setup } | undefined;
  readonly callers: Map<number, (result?: unknown) => void>;
  nextCaller: number;
  /** How many journals of the inspector listen. */
  recorders: number;
  stopListeners?: Set<() => void>;
  /** What the latest call of a handler answers, also if the form has stopped by then. */
  response?: Promise<{ readonly rejected?: unknown }>;
  /** `lastResult` has changed while `sending` was true, and has yet to be taken. */
  isResultHeld?: boolean;
  /** A handler is on the stack. */
  isCallingHandler?: boolean;
  /** Stands in for a missing `onSubmit`. */
  defaultSubmit?: Settings['onSubmit'];
}

const sessions = new WeakMap<object, Session>();

/** The session of an actor. */
export function sessionOf(actor: AnyActorRef): Session {
  let session = sessions.get(actor);
  if (!session) sessions.set(actor, (session = { callers: new Map(), nextCaller: 0, recorders: 0 }));
  return session;
}

/** A machine's setup, with what `configure` has changed for one of its actors. */
export function setupFor(actor: AnyActorRef, from: Setup): Setup {
  const session = sessions.get(actor);
  if (!session?.overrides) return from;
  if (session.configured?.from !== from) {
    session.configured = {
      from,
      setup: createSetup(from.definition, { ...from.settings, ...session.overrides }, from.env.root.shape.plan),
    };
  }
  return session.configured.setup;
}
