import type { ReactiveControllerHost } from 'lit';
import { connectWidget, valueOf, widgetSource, widgetState } from '../binding/index.js';
import type { MaybeGetter, WidgetHandlers, WidgetOptions, WidgetState } from '../binding/index.js';
import type { Field } from '../../index.js';
import { StateController } from './state-controller.js';

/** Updates its host with a field's state, and has the handlers for a component that `bind` does not fit. */
export class WidgetController<Value> {
  /** Takes a value, text to be read, an option's key, or a control's change event. */
  readonly onChange: WidgetHandlers<Value>['onChange'];
  /** Marks the field as touched. */
  readonly onBlur: WidgetHandlers<Value>['onBlur'];
  /** For Lit's `ref` directive. A failed submit focuses its element. */
  readonly ref: WidgetHandlers<Value>['ref'];
  readonly #read: () => WidgetState<Value>;

  constructor(
    host: ReactiveControllerHost,
    field: MaybeGetter<Field<Value>>,
    options: MaybeGetter<WidgetOptions<NoInfer<Value>>> = {},
  ) {
    const present = () => valueOf(field);
    const given = () => valueOf(options);
    const state = new StateController(host, () => widgetSource(present()));
    const { handlers, followField } = connectWidget<Value>(present, given);
    host.addController({ hostUpdated: followField });
    this.onChange = handlers.onChange;
    this.onBlur = handlers.onBlur;
    this.ref = handlers.ref;
    this.#read = () => widgetState(present(), state.value, given());
  }

  /** The field's state, with its message, offers and ARIA attributes. */
  get value(): WidgetState<Value> {
    return this.#read();
  }
}
