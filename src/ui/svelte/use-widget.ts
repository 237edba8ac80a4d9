import { untrack } from 'svelte';
import { derived } from 'svelte/store';
import { connectWidget, valueOf, widgetSource, widgetState } from '../binding/index.js';
import type { MaybeGetter, WidgetHandlers, WidgetOptions, WidgetState } from '../binding/index.js';
import type { Field } from '../../index.js';
import { optionsStore, useFormState, withModels, type FieldStore } from './use-state.js';

/** What `useWidget` gives. The handlers are members of the store, and of its state too. */
export type Widget<Value> = FieldStore<WidgetState<Value> & WidgetHandlers<Value>> & WidgetHandlers<Value>;

/**
 * A store of a field's state, with the handlers for a component that takes a value and tells of changes. `ref` is an
 * attachment too, and `bind:value` on `value` or `text` calls `onChange`.
 */
export function useWidget<Value>(
  field: MaybeGetter<Field<Value>>,
  options: MaybeGetter<WidgetOptions<NoInfer<Value>>> = {},
): Widget<Value> {
  const widget = connectWidget<Value>(
    () => valueOf(field),
    () => valueOf(options),
  );
  function ref(target: object | null | undefined) {
    untrack(() => widget.handlers.ref(target));
    return () => widget.release(target);
  }
  const handlers = { ...widget.handlers, ref };
  const source = () => widgetSource(valueOf(field));
  const state = useFormState(typeof field === 'function' ? source : source());
  const view = derived([state, optionsStore(options)], ([, given]) => {
    untrack(widget.followField);
    return { ...widgetState(valueOf(field), source().get(), given), ...handlers };
  });
  return { ...withModels(field, view, handlers.onChange as (given: unknown) => void), ...handlers };
}
