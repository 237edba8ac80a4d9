import { getContext, onDestroy, setContext, untrack } from 'svelte';
import { followInputs, providedForm, type UseFormContext, readInputs, type LiveOptions } from '../binding/index.js';
import { createForm, type AnyDefinition, type Form } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { storeOf } from './use-state.js';

/**
 * A form that is stopped with the component. With a getter for the options, it follows those that `form.configure` takes.
 * With a getter for the definition and `redefine: true`, it follows that too.
 */
export function useForm<D extends AnyDefinition>(definition: () => D, ...[options]: LiveOptions<NoInfer<D>>): Form<D>;
export function useForm<D extends AnyDefinition>(definition: D, ...[options]: LiveOptions<NoInfer<D>>): Form<D>;
export function useForm<D extends AnyDefinition>(
  definition: D | (() => D),
  ...[options]: LiveOptions<NoInfer<D>>
): Form<D> {
  const steps: (() => void)[] = [];
  // First, because it throws outside a component, and no form must be running by then.
  onDestroy(() => steps.forEach((step) => step()));
  const read = () => readInputs(definition, options);
  const first = read();
  const form = createForm(first.definition, first.options) as unknown as Form<D>;
  const follow = followInputs(form, first);
  steps.push(
    storeOf(read).subscribe((next) => untrack(() => follow(next))),
    form.stop,
  );
  return form;
}

const FORMS = Symbol('formchart');

const provided = () => getContext<readonly object[] | undefined>(FORMS) ?? [];

/** Passes a form down to `useFormContext`. */
export function provideForm<D extends AnyDefinition>(form: FormArgument<D>): void {
  setContext(FORMS, [form, ...provided()]);
}

/** The nearest provided form, of a definition if one is given. It throws if there is none. */
export const useFormContext: UseFormContext = (...given: AnyDefinition[]) =>
  providedForm<never>(provided(), given, 'provideForm(form)');
