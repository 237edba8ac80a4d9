// What belongs to a running form but is no data, and so stays out of its context: services, handlers, waiting callers.
import type { AnyActorRef } from 'xstate';
import { mistake } from '../definition/mistake.js';
import { planOf } from '../definition/shape.js';
import type { AnyDefinition } from '../definition/types.js';
import type { Environment } from '../model/tree/context.js';
import { rootPlace } from '../model/tree/place.js';
import type { Settings } from './options.js';

/** A definition with its options. */
export interface Setup {
  readonly definition: AnyDefinition;
  readonly settings: Settings;
  readonly env: Environment;
}

const SHOW_ERRORS = ['blur', 'change', 'submit', 'always'];

/** Joins a definition and options. It throws if an option is none that a form can have. */
export function createSetup(definition: AnyDefinition, settings: Settings): Setup {
  const { root, tasks } = planOf(definition);
  const { services, messages, locale, showErrors = 'blur', history = 100 } = settings;
  const refuse = (advice: string) => mistake(root.form, '', advice);
  if (!SHOW_ERRORS.includes(showErrors)) throw refuse(`showErrors must be one of: ${SHOW_ERRORS.join(', ')}.`);
  if (typeof (messages ?? {}) !== 'object') throw refuse('messages must be an object, as in formchart/locales/de.');
  if (!(history >= 0)) throw refuse('history must be a number of steps, 0 or more.');
  try {
    if (locale !== undefined) Intl.getCanonicalLocales(locale === null ? '' : String(locale));
  } catch {
    throw refuse(`"${locale}" is no locale. Use a tag such as "en-GB".`);
  }
  return { definition, settings, env: { root: rootPlace(root), tasks, services, messages, showErrors, history } };
}

interface Session {
  /** What `configure` has changed. */
  overrides?: Settings;
  configured?: { readonly from: Setup; readonly setup: Setup } | undefined;
  readonly callers: Map<number, (result: unknown) => void>;
  nextCaller: number;
  /** What the latest call of a handler answers. */
  response?: Promise<{ readonly rejected?: unknown }>;
  /** Stands in for a missing `onSubmit`. */
  defaultSubmit?: Settings['onSubmit'];
}

const sessions = new WeakMap<object, Session>();

/** The session of an actor. */
export function sessionOf(actor: AnyActorRef): Session {
  let session = sessions.get(actor);
  if (!session) sessions.set(actor, (session = { callers: new Map(), nextCaller: 0 }));
  return session;
}

/** A machine's setup, with what `configure` has changed for one of its actors. */
export function setupFor(actor: AnyActorRef, from: Setup): Setup {
  const session = sessions.get(actor);
  if (!session?.overrides) return from;
  if (session.configured?.from !== from) {
    session.configured = { from, setup: createSetup(from.definition, { ...from.settings, ...session.overrides }) };
  }
  return session.configured.setup;
}

/** Hands an error to `onError`. Whatever that throws must not stop the form either. */
export function report({ settings }: Setup, error: unknown): void {
  try {
    (settings.onError ?? console.error)(error);
  } catch (another) {
    console.error(another);
  }
}
