import { nothing } from 'lit';
import { directive, PartType, type DirectiveResult, type ElementPart, type PartInfo } from 'lit/directive.js';
import { isForm, requireInternals, type AnyField, type FormElementOptions } from '../binding/index.js';
import type { AnyDefinition, Field, Form } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { bindElement, type FieldOptions } from './bind-element.js';
import { bindFormElement } from './bind-form.js';
import { BindingDirective } from './binding.js';

type Options = Record<string, unknown>;

/** Options with something else in the place of each function. */
const mapFunctions = (options: Options, replace: (name: string) => unknown): Options =>
  Object.fromEntries(
    Object.entries(options).map(([name, one]) => [name, typeof one === 'function' ? replace(name) : one]),
  );

class BindDirective extends BindingDirective {
  #options: Options = {};

  constructor(part: PartInfo) {
    super(part);
    if (part.type !== PartType.ELEMENT) throw new TypeError('bind() goes on an element: <input ${bind(field)}>.');
  }

  render(_connector: object, _options: object): unknown {
    return nothing;
  }

  override update({ element }: ElementPart, [connector, options]: [object, object]): unknown {
    requireInternals(connector);
    // A function that is written inline is new on each render. The binding stays, and calls the newest.
    this.#options = options as Options;
    const newest = (name: string) => (given: unknown) => (this.#options[name] as (given: unknown) => unknown)(given);
    this.keep([connector, mapFunctions(this.#options, () => true)], () => {
      const steady = mapFunctions(this.#options, newest);
      return isForm(element)
        ? bindFormElement(element, connector as Form<AnyDefinition>, steady)
        : bindElement(element as HTMLElement, connector as AnyField, steady);
    });
    return nothing;
  }
}

/** `<form ${bind(form)}>` submits and resets the form, and focuses the first invalid control. */
export function bind<D extends AnyDefinition>(form: FormArgument<D>, options?: FormElementOptions): DirectiveResult;
/** `<input ${bind(field)}>` binds a native control or a web component to a field, in both directions. */
export function bind<Value>(field: Field<Value>, options?: FieldOptions<NoInfer<Value>>): DirectiveResult;
export function bind(connector: object, options: object = {}): DirectiveResult {
  return directive(BindDirective)(connector, options);
}
