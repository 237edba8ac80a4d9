// A component has its control somewhere inside it, and ARIA attributes count only on that control.
import { keepShown, allOf, ariaFor, widgetSource, type AnyField, type Unbind } from '../binding/index.js';
import { attributesOf } from '../dom/attributes.js';
import { messagesOf } from '../dom/bind-message.js';

const ROLES = ['checkbox', 'switch', 'combobox', 'listbox', 'radiogroup', 'textbox', 'spinbutton', 'slider'];
const KINDS = `input, select, textarea, ${ROLES.map((role) => `[role="${role}"]`).join(', ')}`;
const CONTROL = `:is(${KINDS}):not([type="hidden"], [aria-hidden="true"])`;

/** The type of native control whose attributes a control may have. */
function typeOf(control: Element): string {
  const role = control.getAttribute('role');
  if (!role) return (control as HTMLInputElement).type;
  return role === 'slider' ? 'range' : role === 'checkbox' ? role : 'select';
}

/** Keeps the ARIA attributes of a rendered component's control equal to its field's. */
export function describeComponent(element: Element, field: AnyField): Unbind {
  const control = element.matches(CONTROL) ? element : (element.shadowRoot ?? element).querySelector(CONTROL);
  if (!control) return () => {};
  const { write, restore } = attributesOf(control);
  const always = control.getAttribute('aria-describedby');
  const source = widgetSource(field);
  const messages = messagesOf(field);
  function show(): void {
    // An id means nothing in another shadow root.
    const ids = control!.getRootNode() === element.getRootNode() ? messages.get() : [];
    const aria = ariaFor(field, source.get(), typeOf(control!), { always, messages: ids });
    for (const [name, value] of Object.entries(aria)) write(name, value);
  }
  return allOf([restore, keepShown(show, source, messages)]);
}
