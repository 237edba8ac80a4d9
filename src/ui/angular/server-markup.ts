// A server's elements are only serialised, so they get a field's state as attributes and text.
import { keepShown, controlState, controlView } from '../binding/index.js';
import type { AnyField, ControlType, Part, Unbind } from '../binding/index.js';
import { attributesOf } from '../dom/attributes.js';
import { messagesOf } from '../dom/bind-message.js';

const viewOf = (field: AnyField, type?: string) =>
  controlView(field, controlState(field).get(), { type: type as ControlType }, (part: Part) => part);

function writeState(element: HTMLElement, field: AnyField, hints: string | null): void {
  const tag = element.localName;
  const type = tag === 'input' ? (element.getAttribute('type') ?? 'text') : tag.includes('-') ? 'custom' : tag;
  const { controlProps, offers, shownIssues } = viewOf(field, type);
  const key = element.getAttribute('value');
  // A radio button may stand for a value that is not among the field's options, such as yes or no.
  const own: Part = { attributes: { name: field.get().path }, content: { checked: key === String(field.get().value) } };
  const isInGroup = controlProps.controlKey === undefined;
  const { attributes, content, chosen } = isInGroup
    ? (offers.find((one) => one.key === key)?.props ?? own)
    : controlProps;
  const { id: _id, type: _type, ...described } = attributes;
  const { write } = attributesOf(element);
  for (const [name, value] of Object.entries(described)) if (value) write(name, value);
  write('aria-describedby', [hints ?? [], shownIssues.length ? messagesOf(field).get() : []].flat().join(' ') || null);
  if (tag === 'textarea') element.textContent = content?.value ?? '';
  else for (const [name, value] of Object.entries(content ?? {})) write(name, value);
  for (const option of chosen === undefined ? [] : Array.from(element.querySelectorAll('option'))) {
    attributesOf(option).write(
      'selected',
      [chosen].flat().includes(option.getAttribute('value') ?? option.textContent),
    );
  }
}

/** Keeps a native control's markup equal to its field until the page is sent. */
export function writeControl(element: HTMLElement, field: AnyField): Unbind {
  const hints = element.getAttribute('aria-describedby');
  return keepShown(() => writeState(element, field, hints), controlState(field), messagesOf(field));
}

/** The same for a message. Its id is not a counted one, which the browser would count again. */
export function writeMessage(element: HTMLElement, field: AnyField): Unbind {
  element.id ||= viewOf(field).messageProps.id;
  messagesOf(field).set((all) => [...all, element.id]);
  function write(): void {
    const { message, messageProps } = viewOf(field);
    attributesOf(element).write('data-severity', messageProps['data-severity']);
    element.textContent = message ?? '';
  }
  return keepShown(write, controlState(field));
}
