// A definition joined with its options, as the model needs them.
import { mistake } from '../../definition/mistake.js';
import { planOf } from '../../definition/compile.js';
import type { Plan } from '../../definition/shape.js';
import type { AnyDefinition } from '../../definition/types.js';
import type { Context, Environment } from '../../model/tree/context.js';
import { rootPlace } from '../../model/tree/place.js';
import type { Followable, Settings } from './options.js';
import { isObject } from '../../definition/equal.js';

/** A definition with its options. */
export interface Setup {
  readonly definition: AnyDefinition;
  readonly settings: Settings;
  readonly env: Environment;
  /** The setup that the form began with, if this is that of a later definition. */
  readonly first?: Setup;
}

const serviceUse = new WeakMap<Plan, boolean[]>();

/** Joins a definition and options. It throws if an option is none that a form can have. */
export function createSetup(definition: AnyDefinition, settings: Settings, plan = planOf(definition)): Setup {
  const { root, tasks } = plan;
  const { services, messages, labels, locale, conflicts, follow, showErrors = 'blur', history = 100 } = settings;
  const isSound: Record<string, boolean> = {
    showErrors: /^(blur|change|submit|always)$/.test(showErrors),
    messages: isObject(messages ?? {}),
    labels: isObject(labels ?? {}),
    conflicts: (conflicts ?? 'block') === 'block',
    history: history >= 0,
    follow: !follow || (Array.isArray(follow) && follow.every((one?: Partial<Followable>) => one?.subscribe)),
  };
  try {
    if (locale !== undefined) Intl.getCanonicalLocales(String(locale ?? ''));
  } catch {
    isSound.locale = false;
  }
  for (const name in isSound) if (!isSound[name]) throw mistake(root.form, '', `bad ${name}`, locale);
  const usesServices = follow && services !== undefined ? (serviceUse.get(plan) ?? []) : undefined;
  if (usesServices) serviceUse.set(plan, usesServices);
  return {
    definition,
    settings,
    env: { usesServices, ...settings, root: rootPlace(root), tasks, showErrors, history },
  };
}

const redefinitions = new WeakMap<object, { readonly plan: Plan; readonly definition: AnyDefinition; last?: Setup }>();

/** What a context names a later definition by. It throws if that is none. */
export function tokenFor(definition: AnyDefinition): object {
  const token = {};
  redefinitions.set(token, { definition, plan: planOf(definition) });
  return token;
}

/** A form's setup with the definition that it has in a context. */
export function setupAt(setup: Setup, { definition: token }: Pick<Context, 'definition'>): Setup {
  const first = setup.first ?? setup;
  const later = token && redefinitions.get(token);
  if (!later) return first;
  if (later.last?.first !== first) later.last = { ...createSetup(later.definition, first.settings, later.plan), first };
  return later.last;
}

/** Hands an error to `onError`. Whatever that throws must not stop the form either. */
export function report({ settings }: Setup, error: unknown): void {
  try {
    (settings.onError ?? console.error)(error);
  } catch (another) {
    console.error(another);
  }
}
