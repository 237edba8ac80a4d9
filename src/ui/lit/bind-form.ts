import { allOf, connectForm, boundFormOf, elementsOf, listen } from '../binding/index.js';
import type { FormElementOptions, Unbind } from '../binding/index.js';
import { attributesOf } from '../dom/attributes.js';
import type { AnyDefinition, Form } from '../../index.js';

/** A control in another shadow root belongs to no `<form>`, so the browser does not submit on Enter. This does. */
function submitOnEnter(event: KeyboardEvent, element: HTMLFormElement, form: object): void {
  if (event.key !== 'Enter' || event.defaultPrevented) return;
  const path = event.composedPath();
  const { localName, type } = path[0] as HTMLInputElement;
  if (localName !== 'input' || type === 'file' || type === 'color') return;
  const own = elementsOf(element) as HTMLButtonElement[];
  const control = [...boundFormOf(form).controls].find((one) => path.includes(one.element))?.element;
  if (!control || control.form || own.includes(control as never)) return;
  const button = own.find((one) => one.type === 'submit');
  if (button) button.click();
  else HTMLFormElement.prototype.requestSubmit.call(element);
}

/** Binds a `<form>` whose controls may be in shadow roots beneath it. */
export function bindFormElement(
  element: HTMLFormElement,
  form: Form<AnyDefinition>,
  options: FormElementOptions,
): Unbind {
  const disconnect = connectForm(element, form, options);
  const { write, restore } = attributesOf(element);
  write('novalidate', true);
  // Unlike keydown, keypress is not sent for a key that was prevented or that ends a composition.
  const keypress = (event: KeyboardEvent) => submitOnEnter(event, element, form);
  return allOf([disconnect, restore, listen(element, { keypress })]);
}
