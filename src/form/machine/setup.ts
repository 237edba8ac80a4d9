// A definition joined with its options, as the model needs them.
import { mistake } from '../../definition/mistake.js';
import { planOf } from '../../definition/shape.js';
import type { AnyDefinition } from '../../definition/types.js';
import type { Environment } from '../../model/tree/context.js';
import { rootPlace } from '../../model/tree/place.js';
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

/** Hands an error to `onError`. Whatever that throws must not stop the form either. */
export function report({ settings }: Setup, error: unknown): void {
  try {
    (settings.onError ?? console.error)(error);
  } catch (another) {
    console.error(another);
  }
}
