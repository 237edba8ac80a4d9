import { createComponent, createComputed, createContext, onCleanup, untrack, useContext, type JSX } from 'solid-js';
import { followInputs, providedForm, readInputs, type LiveOptions } from '../binding/index.js';
import { createForm, type AnyDefinition, type Form } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';

/**
 * A form that is stopped with its owner. With a getter for the options, it follows their `locale`, `messages`, `labels`,
 * `services`, `lastResult` and handlers; the others are read once.
 */
export function useForm<D extends AnyDefinition>(definition: D, ...[options]: LiveOptions<NoInfer<D>>): Form<D> {
  const read = () => readInputs(definition, options);
  const first = untrack(read);
  const form = untrack(() => createForm(first.definition, first.options)) as unknown as Form<D>;
  const follow = followInputs(form, first);
  createComputed(() => {
    const next = read();
    untrack(() => follow(next));
  });
  onCleanup(form.stop);
  return form;
}

const Forms = /* @__PURE__ */ createContext<readonly object[]>([]);

/** Passes a form down to `useFormContext`. */
export const FormProvider = <D extends AnyDefinition>(props: {
  readonly form: FormArgument<D>;
  readonly children?: JSX.Element;
}): JSX.Element =>
  createComponent(Forms.Provider, {
    value: [props.form, ...useContext(Forms)],
    get children() {
      return props.children;
    },
  });

/** The nearest provided form of a definition. It throws if there is none. */
export const useFormContext = <D extends AnyDefinition>(definition: D): Form<D> =>
  providedForm(useContext(Forms), definition, '<FormProvider form={form}>');
