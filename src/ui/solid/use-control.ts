import { createMemo, createUniqueId } from 'solid-js';
import { connectingRef, spelled, type Spelled } from './versions.js';
import { connectControl, connectForm, controlState, controlView, markupOf, onServer } from '../binding/index.js';
import { valueOf } from '../binding/index.js';
import type { AnyField, ControlAttributes, ControlElement, ControlOptions, ControlView } from '../binding/index.js';
import type { FormElementOptions, MaybeGetter, Part } from '../binding/index.js';
import type { AnyDefinition, Field } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { live, steadyOffers } from './live.js';
import { useFormState } from './use-state.js';

/** What `useControl` gives. Like a component's props, its members are followed when they are read. */
export type Control<Value> = ControlView<Value, Spelled<ControlAttributes>>;

/** A field's state, with what to spread on its control, its options and its message. */
export function useControl<Value>(
  field: MaybeGetter<Field<Value>>,
  options: MaybeGetter<ControlOptions<NoInfer<Value>>> = {},
): Control<Value> {
  const state = useFormState(() => controlState(valueOf(field)));
  const id = createUniqueId();
  function toProps(part: Part): Spelled<ControlAttributes> {
    // Solid takes a textarea's text from its children.
    const isText = onServer() && valueOf(options).type === 'textarea';
    return spelled(isText ? { ...part.attributes, ...{ children: part.content?.value } } : markupOf(part));
  }
  const view = createMemo(() => {
    const given = valueOf(options);
    return controlView(valueOf(field), state(), { ...given, id: given.id ?? id }, toProps);
  });
  const writeOn = createMemo(() => valueOf(options).writeOn);
  // Solid would call a ref again whenever the props around it were replaced, so they are not.
  const propsFrom = (read: () => Spelled<ControlAttributes>) =>
    live(read, {
      ref: connectingRef(
        () => [valueOf(field) as AnyField, writeOn()] as const,
        // A fieldset and an option have no name, and are not connected.
        (element: ControlElement, given) => (read().name === undefined ? undefined : connectControl(element, ...given)),
      ),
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
  ref: connectingRef(
    () => [valueOf(form), { ...valueOf(options) }] as const,
    (element: HTMLFormElement, given) => connectForm(element, ...given),
  ),
});
