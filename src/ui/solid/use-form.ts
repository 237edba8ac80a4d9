import { createComponent, onCleanup, untrack, useContext } from 'solid-js';
import { follow, Forms, provider } from './versions.js';
import { followInputs, providedForm, type UseForm, type UseFormContext, readInputs } from '../binding/index.js';
import { createForm, type AnyDefinition } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';

/** A form that is stopped with its owner. It follows the options that a getter gives. */
export const useForm: UseForm = (definition: unknown, options?: unknown) => {
  const read = () => readInputs(definition, options);
  const first = untrack(read);
  const form = untrack(() => createForm(first.definition, first.options));
  follow(read, followInputs(form, first));
  onCleanup(form.stop);
  return form as never;
};

/** Passes a form down to `useFormContext`. */
export const FormProvider = <D extends AnyDefinition>(props: {
  readonly form: FormArgument<D>;
  readonly children?: ReturnType<typeof createComponent>;
}): ReturnType<typeof createComponent> =>
  createComponent(provider(), {
    value: [props.form, ...useContext(Forms)],
    get children() {
      return props.children;
    },
  });

/** The nearest provided form, of a definition if one is given. It throws if there is none. */
export const useFormContext: UseFormContext = (...given: AnyDefinition[]) =>
  providedForm<never>(useContext(Forms), given, '<FormProvider form={form}>');
