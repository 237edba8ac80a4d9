import { createComponent, onCleanup, untrack, useContext } from 'solid-js';
import { follow, Forms, provider } from './versions.js';
import { followInputs, providedForm, type UseFormContext, readInputs, type LiveOptions } from '../binding/index.js';
import { createForm, type AnyDefinition, type Form } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';

/**
 * A form that is stopped with its owner. With a getter for the options, it follows those that `form.configure` takes.
 * With a getter for the definition and `redefine: true`, it follows that too.
 */
export function useForm<D extends AnyDefinition>(definition: () => D, ...[options]: LiveOptions<NoInfer<D>>): Form<D>;
export function useForm<D extends AnyDefinition>(definition: D, ...[options]: LiveOptions<NoInfer<D>>): Form<D>;
export function useForm<D extends AnyDefinition>(
  definition: D | (() => D),
  ...[options]: LiveOptions<NoInfer<D>>
): Form<D> {
  const read = () => readInputs(definition, options);
  const first = untrack(read);
  const form = untrack(() => createForm(first.definition, first.options)) as unknown as Form<D>;
  follow(read, followInputs(form, first));
  onCleanup(form.stop);
  return form;
}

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
