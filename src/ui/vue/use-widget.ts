import { computed, onScopeDispose, toValue, useId, watch, type MaybeRefOrGetter } from 'vue';
import { connectWidget, widgetSource, widgetState } from '../binding/index.js';
import type { WidgetHandlers, WidgetOptions, WidgetState } from '../binding/index.js';
import type { Field } from '../../index.js';
import { refsOf, unwrap, useFormState, type FieldRefs } from './use-state.js';

/** What `useWidget` gives. */
export type Widget<Value> = FieldRefs<WidgetState<Value>> & WidgetHandlers<Value>;

/**
 * A field's state as refs, with the handlers for a component that takes a value and tells of changes. `v-model` on
 * `value` or `text` calls `onChange`.
 */
export function useWidget<Value>(
  field: MaybeRefOrGetter<Field<Value>>,
  options: MaybeRefOrGetter<WidgetOptions<NoInfer<Value>>> = {},
): Widget<Value> {
  const state = useFormState(() => widgetSource(unwrap(field)));
  const id = useId();
  const given = () => ({ ...toValue(options), id: toValue(options).id ?? id });
  const { handlers, followField } = connectWidget<Value>(() => unwrap(field), given);
  watch(() => unwrap(field), followField, { flush: 'sync' });
  onScopeDispose(() => handlers.ref(null), true);
  const view = computed(() => widgetState(unwrap(field), state.value, given()));
  return { ...refsOf(field, view, handlers.onChange as (given: unknown) => void), ...handlers };
}
