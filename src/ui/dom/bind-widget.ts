import { allOf, connectWidget, widgetSource, widgetState } from '../binding/index.js';
import type { Unbind, WidgetHandlers, WidgetOptions, WidgetState } from '../binding/index.js';
import type { Field } from '../../index.js';
import { messagesOf } from './bind-message.js';

/** The options of `bindWidget`. */
export interface BindWidgetOptions<Value> extends WidgetOptions<Value> {
  /** Makes the widget show the field. It is called at once, on every change, and after a change that was refused. */
  readonly show: (state: WidgetState<Value>) => void;
  /** Has the widget call the handlers. It may return a function that ends this. */
  readonly listen: (handlers: Omit<WidgetHandlers<Value>, 'ref'>) => unknown;
}

/**
 * Binds something that is no control, such as a date picker or an editor, to a field. `target` is an element or anything
 * with `focus()`. A failed submit focuses it, and nothing is written to it. Returns the function that unbinds it.
 */
export function bindWidget<Value>(
  target: object,
  field: Field<Value>,
  options: BindWidgetOptions<NoInfer<Value>>,
): Unbind {
  if (typeof target !== 'object' || !target) {
    throw new TypeError(`bindWidget needs an element or something with focus() first, but got ${target}.`);
  }
  if (typeof options?.show !== 'function' || typeof options.listen !== 'function') {
    throw new TypeError('bindWidget needs the functions `show` and `listen` in its options.');
  }
  const source = widgetSource(field);
  const messages = messagesOf(field);
  const { handlers } = connectWidget<Value>(
    () => field,
    () => options,
  );
  let showing = false;
  let shown: unknown;

  function show(): void {
    showing = true;
    try {
      shown = source.get();
      options.show(widgetState(field, source.get(), options, messages.get()));
    } finally {
      showing = false;
    }
  }

  function onChange(...given: Parameters<typeof handlers.onChange>): void {
    // Many widgets tell of a change when they are given a value.
    if (showing || !steps.length) return;
    const before = shown;
    handlers.onChange(...given);
    if (shown === before) show();
  }

  show();
  const steps = [source.subscribe(show).unsubscribe, messages.subscribe(show).unsubscribe, () => handlers.ref(null)];
  handlers.ref(target);
  const stop = options.listen({ onChange, onBlur: (event) => void (steps.length && handlers.onBlur(event)) });
  if (typeof stop === 'function') steps.push(stop as Unbind);
  return allOf(steps);
}
