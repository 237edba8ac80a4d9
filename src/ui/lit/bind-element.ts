// Binds the element that has `${bind(field)}`, in the way that fits it.
import { allOf, isControl, isCustom, listen, misuse, specOf } from '../binding/index.js';
import type { AnyField, ControlElement, Unbind, WidgetState } from '../binding/index.js';
import type { BindOptions } from '../dom/bind.js';
import { bindComponent, type Conversion } from '../directives/bind-component.js';
import { bindNative, bindOnceDefined } from '../directives/bind-native.js';
import { describeComponent } from '../directives/describe-component.js';

/** The options of `bind` for a field. With any but `writeOn`, the element is bound by one property and one event. */
export interface FieldOptions<Value> extends Conversion<Value>, BindOptions {
  /** The event with which the component tells of a change. By default `change`. */
  readonly event?: string | undefined;
  /** The property that holds its value. By default `checked` for `boolean()`, and otherwise `value`. */
  readonly property?: string | undefined;
}

/** What web components usually hold: the keys of options, and text. A slider holds its number. */
function usualValue(field: AnyField, state: WidgetState<unknown>, holdsText: boolean): unknown {
  const { kind } = specOf(field);
  if (kind === 'choice' || kind === 'choices') return kind === 'choice' ? state.selectedKey : state.selectedKeys;
  if (kind === 'number' || kind === 'integer') return holdsText ? state.text : state.value;
  return /^(text|date|time|dateTime)$/.test(kind) ? state.text : state.value;
}

function bindProperty(element: HTMLElement, field: AnyField, options: FieldOptions<unknown>): Unbind {
  const { event = 'change', property = specOf(field).kind === 'boolean' ? 'checked' : 'value' } = options;
  if (!(property in element)) throw misuse(field, `<${element.localName}> has no "${property}" property to bind.`);
  const holdsText = typeof Reflect.get(element, property) === 'string';
  return bindComponent(element, field, {
    toControl: options.toControl ?? ((state) => usualValue(field, state, holdsText)),
    fromControl: options.fromControl ?? ((held) => held),
    write: (held) => Reflect.set(element, property, held),
    listen: (change, blur) =>
      allOf([
        listen(element, { [event]: () => change(Reflect.get(element, property)) }),
        listen(element, { focusout: blur }),
      ]),
  });
}

/** A component has its control only once it has rendered. */
function describeOnceRendered(element: HTMLElement, field: AnyField): Unbind {
  const steps: Unbind[] = [() => {}];
  const describe = () => steps.length && steps.push(describeComponent(element, field));
  Promise.resolve((element as { updateComplete?: unknown }).updateComplete).then(describe, describe);
  return allOf(steps);
}

function bindNow(element: HTMLElement, field: AnyField, options: FieldOptions<unknown>): Unbind {
  const { localName } = element;
  if (options.event ?? options.property ?? options.toControl ?? options.fromControl) {
    return allOf([bindProperty(element, field, options), describeOnceRendered(element, field)]);
  }
  if (!isControl(element)) {
    const what = isCustom(element) ? 'is not form-associated' : 'is no control';
    throw misuse(field, `<${localName}> ${what}. Name the event that tells of a change: bind(field, { event }).`);
  }
  const unbind = bindNative(element as ControlElement, field, options.writeOn);
  return isCustom(element) && element.shadowRoot ? allOf([unbind, describeOnceRendered(element, field)]) : unbind;
}

/** Binds an element now, or a custom element once its class is defined. */
export function bindElement(element: HTMLElement, field: AnyField, options: FieldOptions<unknown>): Unbind {
  const advice = `<${element.localName}> is not defined, so it is not bound. Import its module.`;
  return bindOnceDefined(element, field, () => bindNow(element, field, options), advice);
}
