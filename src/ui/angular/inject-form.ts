import { assertInInjectionContext, DestroyRef, effect, inject, InjectionToken, Injector } from '@angular/core';
import { runInInjectionContext, untracked } from '@angular/core';
import type { Provider } from '@angular/core';
import {
  followInputs,
  providedForm,
  readInputs,
  type LiveOptions,
  type UseForm,
  type UseFormContext,
} from '../binding/index.js';
import { createForm, type AnyDefinition } from '../../index.js';

/** A form that is stopped with its injector. It follows the options that a getter gives, which may call `inject()`. */
export const injectForm: UseForm = (definition: unknown, options?: unknown) => {
  assertInInjectionContext(injectForm);
  const injector = inject(Injector);
  const read = () => runInInjectionContext(injector, () => readInputs(definition, options));
  const first = untracked(read);
  const form = untracked(() => createForm(first.definition, first.options));
  inject(DestroyRef).onDestroy(form.stop);
  if (typeof options === 'function' || typeof definition === 'function') {
    const follow = followInputs(form, first);
    effect(() => {
      const next = read();
      untracked(() => follow(next));
    });
  }
  return form as never;
};

const NEAREST = /* @__PURE__ */ new InjectionToken<object>('form');

const tokens = new Map<string, InjectionToken<object>>();

/** The token goes by the definition's name, which outlasts a hot reload. */
function tokenOf(definition: AnyDefinition): InjectionToken<object> {
  const name = definition?.name;
  if (typeof name !== 'string') throw new TypeError(`Expected a form's definition, but got ${String(definition)}.`);
  if (!tokens.has(name)) tokens.set(name, new InjectionToken(`form ${name}`));
  return tokens.get(name)!;
}

/** Provides a form to `injectFormContext`. It takes what `injectForm` takes, and makes the form on its first use. */
export const provideForm = <D extends AnyDefinition>(definition: D, ...options: LiveOptions<NoInfer<D>>): Provider => [
  { provide: tokenOf(definition), useFactory: () => injectForm<D>(definition, ...options) },
  { provide: NEAREST, useExisting: tokenOf(definition) },
];

/** The nearest provided form, of a definition if one is given. It throws if there is none. */
export const injectFormContext: UseFormContext = (...given: AnyDefinition[]) => {
  assertInInjectionContext(injectFormContext);
  const form = inject(given.length ? tokenOf(given[0]!) : NEAREST, { optional: true });
  const how = 'provideForm(definition) in the providers of a component or a route';
  return providedForm<never>(form ? [form] : [], given, how);
};
