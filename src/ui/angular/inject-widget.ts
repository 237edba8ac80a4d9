import { assertInInjectionContext, computed, DestroyRef, effect, inject, untracked, type Signal } from '@angular/core';
import { connectWidget, onServer, valueOf, widgetSource, widgetState } from '../binding/index.js';
import type { MaybeGetter, WidgetHandlers, WidgetOptions, WidgetState } from '../binding/index.js';
import type { Field } from '../../index.js';
import { injectFormState } from './inject-state.js';

/** The options of `injectWidget`. */
export interface InjectWidgetOptions<Value> extends WidgetOptions<Value> {
  /** What a failed submit focuses: a `viewChild` of an element, or of a component with `focus()`. */
  readonly target?: (() => object | null | undefined) | undefined;
}

/** A signal of what a widget shows, with the functions that it calls. */
export type WidgetSignal<Value> = Signal<WidgetState<Value>> & Omit<WidgetHandlers<Value>, 'ref'>;

/** A field for a component that has an input and an output for its value, and no `ControlValueAccessor`. */
export function injectWidget<Value>(
  field: MaybeGetter<Field<Value>>,
  options: MaybeGetter<InjectWidgetOptions<NoInfer<Value>>> = {},
): WidgetSignal<Value> {
  assertInInjectionContext(injectWidget);
  const present = () => valueOf(field);
  const given = () => valueOf(options);
  const state = injectFormState(() => widgetSource(present()));
  const { ref, onChange, onBlur } = connectWidget<Value>(present, given).handlers;
  effect(() => {
    // The target moves with the field.
    present();
    const target = given().target?.();
    if (!onServer()) untracked(() => ref(target));
  });
  inject(DestroyRef).onDestroy(() => ref(null));
  const view = computed(() => widgetState(present(), state(), given()));
  return Object.assign(view, { onChange, onBlur });
}
