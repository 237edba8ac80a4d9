// Binds a component that keeps a value of its own. It is written to only when it differs from its field, because a
// write moves the caret and ends a composition.
import type { AnyField, Unbind, WidgetChange, WidgetState } from '../binding/index.js';
import { bindWidget } from '../dom/bind-widget.js';
import type { Field } from '../../index.js';
import { equal, PARTIAL_TEXT, sameItems } from '../../core/internal/definition.js';

/** How a component's value differs from its field's. */
export interface Conversion<Value> {
  /** What the component is given in a state. */
  readonly toControl?: ((state: WidgetState<Value>) => unknown) | undefined;
  /** Turns what the component holds into a value, an option's key, or text to be read. */
  readonly fromControl?: ((held: never) => WidgetChange<Value>) | undefined;
}

/** One layer's way to reach a component. */
export interface Component {
  readonly toControl: (state: WidgetState<unknown>) => unknown;
  readonly fromControl: (held: never) => unknown;
  readonly write: (held: unknown) => void;
  /** Has the component call these two. It may return a function that ends this. */
  readonly listen: (change: (held: unknown) => void, blur: (event?: unknown) => void) => unknown;
}

/** Keeps a component and a field in step. */
export function bindComponent(element: HTMLElement, field: AnyField, component: Component): Unbind {
  let state: WidgetState<unknown>;
  let last: ReturnType<AnyField['get']> | undefined;
  let isBusy = false;
  let isBound = true;

  /** A component may answer a write with a change, which must not come back as the person's. */
  function alone(work: () => void): void {
    if (isBusy || !isBound) return;
    isBusy = true;
    try {
      work();
    } finally {
      isBusy = false;
    }
  }

  const write = () => alone(() => component.write(component.toControl(state)));

  function show(next: WidgetState<unknown>): void {
    const before = last;
    const { value, text, options } = (last = field.get());
    state = next;
    if (!before) return write();
    // Only the component knows its half-typed input.
    if (text === PARTIAL_TEXT) return;
    const hasNewOptions = value !== null && !sameItems(options, before.options);
    if (text !== before.text || !Object.is(value, before.value) || hasNewOptions) write();
  }

  function change(held: unknown, onChange: (given: unknown) => void): void {
    if (isBusy || !isBound) return;
    const given = component.fromControl(held as never);
    alone(() => onChange(given));
    const { text, value } = field.get();
    // What was taken stays as it is spelt.
    if (equal(given, text) || equal(given, value) || equal(held, component.toControl(state))) return;
    if (text === PARTIAL_TEXT || equal(given, component.toControl(state))) return;
    // What was refused is put back twice: some components read their value after they have told of it, and others write it.
    write();
    queueMicrotask(write);
  }

  const unbind = bindWidget(element, field as unknown as Field<unknown>, {
    show,
    listen: ({ onChange, onBlur }) => component.listen((held) => change(held, onChange), onBlur),
  });
  return () => ((isBound = false), unbind());
}
