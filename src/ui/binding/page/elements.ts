// Which elements are controls, and which belong to a <form>.
import { isElement, memberOf, windowOf } from './nodes.js';
import { allOf, type Unbind } from './unbind.js';
import { requireInternals } from '../field/field.js';

/** An element that a field can be bound to. A form-associated custom element is used through the same members. */
export type ControlElement = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** Whether something is a custom element, whether or not its class is defined yet. */
export const isCustom = (element: unknown): boolean => isElement(element) && !!element.localName.includes?.('-');

/** Whether something is an input, a textarea, a select or a form-associated custom element, from whatever frame. */
export const isControl = (element: unknown): element is ControlElement =>
  isCustom(element)
    ? !!((element as Element).constructor as { formAssociated?: boolean }).formAssociated
    : isElement(element) && ['input', 'textarea', 'select'].includes(element.localName);

/** Whether something is a `<form>`, from whatever frame. Its `localName` could be a control of that name. */
export const isForm = (element: unknown): element is HTMLFormElement =>
  typeof element === 'object' && !!element && 'requestSubmit' in element;

/** Whether an element is a custom one whose class has yet to be defined. */
export const awaitsDefinition = (element: Element): boolean =>
  isCustom(element) && !windowOf(element).customElements.get(element.localName);

/** Binds an element now, or a custom element once its class is defined. What a late binding throws goes to `onError`. */
export function whenDefined(element: Element, field: object, bind: () => Unbind): Unbind {
  if (!isCustom(element)) return bind();
  const { customElements } = windowOf(element);
  if (!awaitsDefinition(element)) {
    customElements.upgrade(element);
    return bind();
  }
  const steps: Unbind[] = [() => {}];
  customElements
    .whenDefined(element.localName)
    .then(() => steps.length && steps.push(whenDefined(element, field, bind)))
    .catch((error: unknown) => requireInternals(field).connection.report(error));
  return allOf(steps);
}

/** An element's `name` attribute. A custom element need not have the property. */
export const nameOf = (element: Element): string => element.getAttribute('name') ?? '';

/** Whether an element, or one in its shadow root, has the focus. */
export const hasFocus = (element: Element): boolean => (element.getRootNode() as Document).activeElement === element;

/** A form's own `elements`, which a control of that name would hide. It has those with a `form` attribute too. */
export const elementsOf = (form: HTMLFormElement): Element[] => [...memberOf(form, 'elements')];
