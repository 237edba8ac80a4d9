// Finds what stands for a field on the page but could not be bound, so that its content is not dropped in silence.
import { awaitsDefinition, boundFormOf, findAll, isControl, isCustom, keyOf } from '../binding/index.js';
import { nameOf, reportOn, specOf } from '../binding/index.js';
import type { AnyField } from '../binding/index.js';
import { isLeaf } from '../../core/internal/definition.js';

/** The field at a path, if there is one. */
export function findField(form: object, path: string): AnyField | undefined {
  try {
    return (form as { field: (path: string) => AnyField }).field(path);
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
    const field = findField(form, nameOf(element));
    if (!field || !isLeaf(specOf(field))) continue;
    const { controls, hadWidget } = boundFormOf(form).historyOf(field);
    const advice = !controls.size && !hadWidget && adviceOn(element, field);
    if (!advice) continue;
    reported.add(element);
    reportOn(field, advice);
  }
}
