import { assertInInjectionContext, DestroyRef, effect, inject, InjectionToken, Injector } from '@angular/core';
import { runInInjectionContext, untracked } from '@angular/core';
import type { Provider } from '@angular/core';
import { followInputs, providedForm, readInputs, type LiveOptions } from '../binding/index.js';
import { createForm, type AnyDefinition, type Form } from '../../index.js';

/**
 * A form that is stopped with its injector. With a function for the options, which may call `inject()` and read signals,
 * it follows their `locale`, `messages`, `labels`, `services`, `lastResult` and handlers; the others are read once.
 */
export function injectForm<D extends AnyDefinition>(definition: D, ...[options]: LiveOptions<NoInfer<D>>): Form<D> {
  assertInInjectionContext(injectForm);
  const injector = inject(Injector);
  const read = () => runInInjectionContext(injector, () => readInputs(definition, options));
  const first = untracked(read);
  const form = untracked(() => createForm(first.definition, first.options)) as unknown as Form<D>;
  inject(DestroyRef).onDestroy(form.stop);
  if (typeof options === 'function') {
    const follow = followInputs(form, first);
    effect(() => {
      const next = read();
      untracked(() => follow(next));
    });
  }
  return form;
}

const tokens = new Map<string, InjectionToken<object>>();

/** The token goes by the definition's name, which outlasts a hot reload. */
function tokenOf(definition: AnyDefinition): InjectionToken<object> {
  const name = definition?.name;
  if (typeof name !== 'string') throw new TypeError(`Expected a form's definition, but got ${String(definition)}.`);
  if (!tokens.has(name)) tokens.set(name, new InjectionToken(`form ${name}`));
  return tokens.get(name)!;
}

/** Provides a form to `injectFormContext`. It takes what `injectForm` takes, and makes the form on its first use. */
export const provideForm = <D extends AnyDefinition>(definition: D, ...options: LiveOptions<NoInfer<D>>): Provider => ({
  provide: tokenOf(definition),
  useFactory: () => injectForm<D>(definition, ...options),
});

/** The nearest provided form of a definition. It throws if there is none. */
export function injectFormContext<D extends AnyDefinition>(definition: D): Form<D> {
  assertInInjectionContext(injectFormContext);
  const form = inject(tokenOf(definition), { optional: true });
  return providedForm(
    form ? [form] : [],
    definition,
    'provideForm(definition) in the providers of a component or a route',
  );
}
