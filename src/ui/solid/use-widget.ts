import { createMemo, createUniqueId, getOwner, onCleanup } from 'solid-js';
import { follow, isSolid2, spelled, type Spelled } from './versions.js';
import { connectWidget, valueOf, widgetSource, widgetState } from '../binding/index.js';
import type { MaybeGetter, WidgetOptions, WidgetView } from '../binding/index.js';
import type { Field } from '../../index.js';
import { live, steadyOffers } from './live.js';
import { useFormState } from './use-state.js';

/** What `useWidget` gives. Like a component's props, its members are followed when they are read. */
export type Widget<Value> = Omit<WidgetView<Value>, 'ariaProps'> & {
  readonly ariaProps: Spelled<WidgetView<Value>['ariaProps']>;
};

/** A field's state, with the props for a component that takes a value and tells of changes. */
export function useWidget<Value>(
  field: MaybeGetter<Field<Value>>,
  options: MaybeGetter<WidgetOptions<NoInfer<Value>>> = {},
): Widget<Value> {
  // Handlers run outside the component, where its props may be stale.
  const present = createMemo(() => valueOf(field));
  const state = useFormState(() => widgetSource(present()));
  const id = createUniqueId();
  const given = createMemo(() => ({ ...valueOf(options), id: valueOf(options).id ?? id }));
  const { handlers, followField, release } = connectWidget<Value>(present, given);
  follow(present, followField);
  onCleanup(() => handlers.ref(null));
  function ref(target: object | null | undefined): void {
    handlers.ref(target);
    // Solid does not call a ref when its element goes.
    if (getOwner() && !isSolid2()) onCleanup(() => release(target));
  }
  const view = createMemo(() => widgetState(present(), state(), given()));
  const offers = steadyOffers(() => view().offers);
  return live(view, {
    ...handlers,
    ref,
    get ariaProps() {
      return spelled(view().ariaProps);
    },
    get offers() {
      return offers();
    },
  }) as Widget<Value>;
}
