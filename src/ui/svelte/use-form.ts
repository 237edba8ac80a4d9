import { getContext, onDestroy, setContext, untrack } from 'svelte';
import { followInputs, providedForm, type UseForm, type UseFormContext, readInputs } from '../binding/index.js';
import { createForm, type AnyDefinition } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { storeOf } from './use-state.js';

/** A form that is stopped with the component. It follows the options that a getter gives. */
export const useForm: UseForm = (definition: unknown, options?: unknown) => {
  const steps: (() => void)[] = [];
  // First, because it throws outside a component, and no form must be running by then.
  onDestroy(() => steps.forEach((step) => step()));
  const read = () => readInputs(definition, options);
  const first = read();
  const form = createForm(first.definition, first.options);
  const follow = followInputs(form, first);
  steps.push(
    storeOf(read).subscribe((next) => untrack(() => follow(next))),
    form.stop,
  );
  return form as never;
};

const FORMS = Symbol('formchart');

const provided = () => getContext<readonly object[] | undefined>(FORMS) ?? [];

/** Passes a form down to `useFormContext`. */
export function provideForm<D extends AnyDefinition>(form: FormArgument<D>): void {
  setContext(FORMS, [form, ...provided()]);
}

/** The nearest provided form, of a definition if one is given. It throws if there is none. */
export const useFormContext: UseFormContext = (...given: AnyDefinition[]) =>
  providedForm<never>(provided(), given, 'provideForm(form)');
