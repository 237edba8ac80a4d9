import { createEffect, createMemo, createUniqueId, onCleanup, untrack } from 'solid-js';
import { connectControl, connectForm, controlState, controlView, markupOf, onServer } from '../binding/index.js';
import { valueOf } from '../binding/index.js';
import type { AnyField, ControlAttributes, ControlElement, ControlOptions, ControlView } from '../binding/index.js';
import type { FormElementOptions, MaybeGetter, Part } from '../binding/index.js';
import type { AnyDefinition, Field } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { live, steadyOffers } from './live.js';
import { useFormState } from './use-state.js';

/** What `useControl` gives. Like a component's props, its members are followed when they are read. */
export type Control<Value> = ControlView<Value, ControlAttributes>;

/** A field's state, with what to spread on its control, its options and its message. */
export function useControl<Value>(
  field: MaybeGetter<Field<Value>>,
  options: MaybeGetter<ControlOptions<NoInfer<Value>>> = {},
): Control<Value> {
  const state = useFormState(() => controlState(valueOf(field)));
  const id = createUniqueId();
  function toProps(part: Part): ControlAttributes {
    // Solid takes a textarea's text from its children.
    const isText = onServer() && valueOf(options).type === 'textarea';
    return isText ? { ...part.attributes, ...{ children: part.content?.value } } : markupOf(part);
  }
  const view = createMemo(() => {
    const given = valueOf(options);
    return controlView(valueOf(field), state(), { ...given, id: given.id ?? id }, toProps);
  });
  const writeOn = createMemo(() => valueOf(options).writeOn);
  // Solid would call a ref again whenever the props around it were replaced, so they are not.
  const propsFrom = (read: () => ControlAttributes) =>
    live(read, {
      ref: (element: ControlElement) =>
        createEffect(() => {
          const [present, when] = [valueOf(field) as AnyField, writeOn()];
          // A fieldset and an option have no name, and are not connected.
          untrack(() => read().name !== undefined && onCleanup(connectControl(element, present, when)));
        }),
    });

  const offers = steadyOffers(
    () => view().offers,
    (offer) => ({ props: propsFrom(() => offer().props) }),
  );
  return live(view, {
    controlProps: propsFrom(() => view().controlProps),
    get offers() {
      return offers();
    },
  });
}

/** What to spread on a `<form>`: it submits and resets the form, and focuses the first invalid control. */
export const useFormProps = <D extends AnyDefinition>(
  form: MaybeGetter<FormArgument<D>>,
  options: MaybeGetter<FormElementOptions> = {},
): { readonly novalidate: true; readonly ref: (element: HTMLFormElement) => void } => ({
  novalidate: true,
  ref: (element) => createEffect(() => onCleanup(connectForm(element, valueOf(form), valueOf(options)))),
});
