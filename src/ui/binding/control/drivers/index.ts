// Picks the driver for a control and a field.
import { isObject } from '../../../../core/internal/definition.js';
import { isControl, isCustom, type ControlElement } from '../../page/elements.js';
import { isFileList, misuse, specOf, type AnyField } from '../../field/field.js';
import { isElement } from '../../page/nodes.js';
import { checkedDriver, selectDriver, valueDriver } from './choosing.js';
import type { Driver } from './driver.js';
import { fileDriver } from './files.js';
import { typedDriver } from './typed.js';

/** A control's type. That of a custom element is told from its members, and is `'value'` if it holds more than text. */
export function typeOf(element: ControlElement, field: AnyField): string {
  if (!isCustom(element)) return element.type;
  const { kind } = specOf(field);
  if ('checked' in element && kind === 'choice') return 'radio';
  if ('checked' in element && (kind === 'boolean' || kind === 'choices')) return 'checkbox';
  if ('files' in element && (kind === 'file' || isFileList(field))) return 'file';
  // Some text boxes hold null until they are typed into.
  const isTextBox = typeof element.value === 'string' || (element.value == null && 'setSelectionRange' in element);
  const holdsText = kind === 'text' || (isTextBox && !/^(choices?|file)$/.test(kind));
  return holdsText ? 'text' : 'value';
}

/** Why a control cannot hold a field, if it cannot. */
function misfit(element: ControlElement, field: AnyField, type: string): string | undefined {
  const { kind } = specOf(field);
  if (isFileList(field)) {
    const takesMany = type === 'file' && (element.hasAttribute('multiple') || element.hasAttribute('webkitdirectory'));
    return takesMany ? undefined : 'list(file()) needs <input type="file" multiple>, or an input in each row.';
  }
  if (kind === 'group' || kind === 'list') return `a ${kind} has no control. Bind a field in it.`;
  if (isCustom(element)) {
    const hasContent = 'value' in element || (type !== 'text' && type !== 'value');
    return hasContent ? undefined : `<${(element as Element).localName}> has no "value" property to bind.`;
  }
  if ((type === 'file') !== (kind === 'file')) return 'file() and <input type="file"> go only with each other.';
  if (type === 'checkbox' && kind !== 'boolean' && kind !== 'choices')
    return 'a checkbox needs boolean() or choices().';
  if (type === 'select-multiple' && kind !== 'choices') return 'a <select multiple> needs choices().';
  if ((type === 'select-one' || type === 'radio') && kind === 'choices')
    return 'choices() needs checkboxes or a <select multiple>.';
  return undefined;
}

/** Says what something that is no control is, and what to use for it. `remedy` is a function for widgets. */
export function notAControl(given: unknown, remedy: string): string {
  const got = isElement(given) ? `<${given.localName}>` : isObject(given) ? 'a component' : String(given);
  return `a control is an input, a textarea, a select or a form-associated custom element, not ${got}. For a component that takes a value and tells of changes, use ${remedy}.`;
}

/** The driver for a control. It throws if the control cannot hold the field. */
export function driverFor(element: ControlElement, field: AnyField): Driver {
  if (!isControl(element)) throw misuse(field, notAControl(element, 'bindWidget'));
  const type = typeOf(element, field);
  const advice = misfit(element, field, type);
  if (advice) throw misuse(field, advice);
  if (element.localName === 'select') return selectDriver(element as HTMLSelectElement, field);
  const input = element as HTMLInputElement;
  if (type === 'checkbox' || type === 'radio') return checkedDriver(input, field, type);
  return (type === 'file' ? fileDriver : type === 'value' ? valueDriver : typedDriver)(input, field);
}
