import { untrack } from 'svelte';
import { createAttachmentKey } from 'svelte/attachments';
import { derived } from 'svelte/store';
import { connectControl, connectForm, controlState, controlView, markupOf, valueOf } from '../binding/index.js';
import type { AnyField, ControlAttributes, ControlElement, ControlOptions, ControlView } from '../binding/index.js';
import type { FormElementOptions, MaybeGetter, Part } from '../binding/index.js';
import type { AnyDefinition, Field } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { optionsStore, useFormState, withModels, type FieldStore } from './use-state.js';

/** What `useControl` gives. */
export type Control<Value> = FieldStore<ControlView<Value, ControlAttributes>>;

/** A store of a field's state, with what to spread on its control, its options and its message. */
export function useControl<Value>(
  field: MaybeGetter<Field<Value>>,
  options: MaybeGetter<ControlOptions<NoInfer<Value>>> = {},
): Control<Value> {
  // It is the same function in every state, so that Svelte runs it again only when one of the getters changes.
  const attachment = {
    [createAttachmentKey()](element: ControlElement) {
      const [present, { writeOn }] = [valueOf(field) as AnyField, valueOf(options)];
      return untrack(() => connectControl(element, present, writeOn));
    },
  };
  const toProps = (part: Part) => ({ ...markupOf(part), ...(part.controlKey !== undefined && attachment) });
  const source = () => controlState(valueOf(field));
  const state = useFormState(typeof field === 'function' ? source : source());
  const view = derived([state, optionsStore(options)], ([, given]) =>
    controlView(valueOf(field), source().get(), given, toProps),
  );
  return withModels(field, view);
}

/** What to spread on a `<form>`: it submits and resets the form, and focuses the first invalid control. */
export const useFormProps = <D extends AnyDefinition>(
  form: MaybeGetter<FormArgument<D>>,
  options: MaybeGetter<FormElementOptions> = {},
): { readonly novalidate: true } => ({
  novalidate: true,
  [createAttachmentKey()]: (element: HTMLFormElement) => connectForm(element, valueOf(form), valueOf(options)),
});
