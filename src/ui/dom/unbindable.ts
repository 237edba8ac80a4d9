// Finds what stands for a field on the page but could not be bound, so that its content is not dropped in silence.
import { awaitsDefinition, boundFormOf, findAll, isControl, isCustom, keyOf } from '../binding/index.js';
import { nameOf, reportOn, specOf } from '../binding/index.js';
import type { AnyField } from '../binding/index.js';
import { isLeaf } from '../../core/internal/definition.js';

function fieldNamedBy(element: Element, form: object): AnyField | undefined {
  try {
    const field = (form as { field: (path: string) => AnyField }).field(nameOf(element));
    return isLeaf(specOf(field)) ? field : undefined;
  } catch {
    // Icons and tokens have names too.
    return undefined;
  }
}

function adviceOn(element: HTMLElement, field: AnyField): string | undefined {
  const tag = `<${element.localName}>`;
  if (element.matches('input[type="hidden"]')) {
    const { value } = element as HTMLInputElement;
    const state = field.get();
    const agrees = !value || value === state.text || value === keyOf(field, state.value);
    return agrees ? undefined : 'a hidden input holds another value for it, but is not bound. Bind it with bind().';
  }
  if (awaitsDefinition(element)) return `${tag} is not bound, because that custom element has not been defined.`;
  const takesInput = isCustom(element) || element.matches('[contenteditable], [role], [tabindex]');
  if (!takesInput || isControl(element) || element.matches('button, fieldset, output, a')) return undefined;
  return `${tag} cannot be bound, because it is no form control. Use bindWidget, or mark it data-unbound.`;
}

/** Reports each element in a `<form>` that is named after a field with no control, once. */
export function reportUnbindable(root: HTMLFormElement, form: object, reported: WeakSet<Element>): void {
  for (const element of findAll(root, '[name]')) {
    if (reported.has(element) || element.closest('[data-unbound]')) continue;
    const field = fieldNamedBy(element, form);
    const advice =
      field &&
      !boundFormOf(field).controlsOf(field).length &&
      !boundFormOf(field).historyOf(field).hadWidget &&
      adviceOn(element, field);
    if (!advice) continue;
    reported.add(element);
    reportOn(field, advice);
  }
}
