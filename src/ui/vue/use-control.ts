import { computed, shallowRef, toValue, useId, watch, type MaybeRefOrGetter, type VNode } from 'vue';
import { connectControl, connectForm, controlState, controlView, disconnectControl } from '../binding/index.js';
import { markupOf } from '../binding/index.js';
import type { AnyField, ControlAttributes, ControlElement, ControlOptions, ControlView } from '../binding/index.js';
import type { FormElementOptions, Part } from '../binding/index.js';
import type { AnyDefinition, Field } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { refsOf, unwrap, useFormState, type FieldRefs } from './use-state.js';

/** What `useControl` gives. */
export type Control<Value> = FieldRefs<ControlView<Value, ControlAttributes>>;

/** A field's state as refs, with what to `v-bind` on its control, its options and its message. */
export function useControl<Value>(
  field: MaybeRefOrGetter<Field<Value>>,
  options: MaybeRefOrGetter<ControlOptions<NoInfer<Value>>> = {},
): Control<Value> {
  const state = useFormState(() => controlState(unwrap(field)));
  const id = useId();
  const connect = ({ el }: VNode) =>
    void connectControl(el as ControlElement, unwrap(field) as AnyField, toValue(options).writeOn);
  // These hooks leave `ref` to the app. Connecting again to the same field does nothing.
  const hooks = {
    onVnodeMounted: connect,
    onVnodeUpdated: connect,
    onVnodeBeforeUnmount: ({ el }: VNode) => disconnectControl(el as Element),
  };
  const toProps = (part: Part) => ({ ...markupOf(part), ...(part.controlKey !== undefined && hooks) });
  const view = computed(() => {
    const given = toValue(options);
    return controlView(unwrap(field), state.value, { ...given, id: given.id ?? id }, toProps);
  });
  return refsOf(field, view);
}

/** What to `v-bind` on a `<form>`: it submits and resets the form, and focuses the first invalid control. */
export function useFormProps<D extends AnyDefinition>(
  form: MaybeRefOrGetter<FormArgument<D>>,
  options: MaybeRefOrGetter<FormElementOptions> = {},
): { readonly novalidate: true } {
  const element = shallowRef<HTMLFormElement>();
  const read = () => toValue(options);
  const latest = (path: string) => read().bringIntoView?.(path);
  watch(
    [element, () => unwrap(form), () => read().focusInvalid, () => read().warnOnLeave, () => !!read().bringIntoView],
    ([found, present, focusInvalid, warnOnLeave, brings], _, onCleanup) => {
      const bringIntoView = brings ? latest : undefined;
      if (found) onCleanup(connectForm(found, present, { focusInvalid, warnOnLeave, bringIntoView }));
    },
    { flush: 'sync' },
  );
  const hooks = {
    onVnodeMounted: ({ el }: VNode) => void (element.value = el as HTMLFormElement),
    onVnodeBeforeUnmount: () => void (element.value = undefined),
  };
  return { novalidate: true, ...hooks };
}
