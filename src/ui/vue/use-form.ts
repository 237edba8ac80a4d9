import { getCurrentInstance, inject, markRaw, provide, watch, watchSyncEffect, type InjectionKey } from 'vue';
import { followInputs, providedForm, type UseForm, type UseFormContext, readInputs } from '../binding/index.js';
import { createForm, type AnyDefinition, type Form } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { endOf, inheritedForm } from './hot-reload.js';

/** A form that is stopped with the component or the effect scope. It follows the options that a getter gives. */
export const useForm: UseForm = (definition: unknown, options?: unknown) => {
  const read = () => readInputs(definition, options);
  const first = read();
  const instance = getCurrentInstance();
  const inherited = inheritedForm(instance, first.definition?.name) as Form<AnyDefinition> | undefined;
  const form = inherited ?? markRaw(createForm(first.definition, first.options));
  const follow = followInputs(form, inherited ? { ...first, options: {} } : first);
  if (inherited) {
    follow(first);
    inherited.redefine(first.definition);
  }
  watch(read, (next) => follow(next));
  // Not onScopeDispose: on a server Vue ends no scope, but it does end sync watchers.
  watchSyncEffect((onCleanup) => onCleanup(endOf(instance, first.definition.name, form)));
  return form as never;
};

const FORMS: InjectionKey<readonly object[]> = Symbol('formchart');

/** What a component has provided so far. `inject` sees only what those above it have. */
const own = new WeakMap<object, readonly object[]>();

const provided = () => own.get(getCurrentInstance()!) ?? inject(FORMS, undefined) ?? [];

/** Passes a form down to `useFormContext`. */
export function provideForm<D extends AnyDefinition>(form: FormArgument<D>): void {
  const component = getCurrentInstance();
  if (!component) throw new Error("provideForm must be called in a component's setup.");
  own.set(component, [form, ...provided()]);
  provide(FORMS, provided());
}

/** The nearest provided form, of a definition if one is given. It throws if there is none. */
export const useFormContext: UseFormContext = (...given: AnyDefinition[]) =>
  providedForm<never>(provided(), given, 'provideForm(form)');
