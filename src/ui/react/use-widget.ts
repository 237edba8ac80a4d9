import { useId, useMemo } from 'react';
import { connectWidget, widgetSource, widgetState, type WidgetOptions, type WidgetView } from '../binding/index.js';
import type { Field } from '../../index.js';
import { useLatest } from './use-latest.js';
import { useFormState } from './use-state.js';

/** What `useWidget` gives. */
export type Widget<Value> = WidgetView<Value>;

/** A field's state, with the props for a component that takes a value and tells of changes. */
export function useWidget<Value>(field: Field<Value>, options: WidgetOptions<NoInfer<Value>> = {}): Widget<Value> {
  const state = useFormState(widgetSource(field));
  const id = useId();
  const given = { ...options, id: options.id ?? id };
  const latest = useLatest(given);
  const { handlers } = useMemo(() => connectWidget<Value>(() => field, latest), [field, latest]);
  return { ...widgetState(field, state, given), ...handlers };
}
