// Binds a whole <form> by the names of its controls.
import { allOf, awaitsDefinition, connectForm, elementsOf, findAll, isControl, isCustom } from '../binding/index.js';
import { listen, nameOf, observe, boundFormOf, requireInternals, windowOf } from '../binding/index.js';
import type { AnyField, ControlElement, FormElementOptions, Unbind } from '../binding/index.js';
import type { AnyDefinition } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { attributesOf } from './attributes.js';
import { bindMessage } from './bind-message.js';
import { bindSummary } from './bind-summary.js';
import { bindControl, bindings, type BindOptions } from './bind.js';
import { findField, reportUnbindable } from './unbindable.js';

/** The options of `bindForm`. */
export interface BindFormOptions extends BindOptions, FormElementOptions {}

const NOT_FOR_FIELDS = ['hidden', 'submit', 'reset', 'button', 'image'];

/** An element that was taken up, with the path that it had then. */
interface Taken {
  readonly path: string;
  readonly field?: AnyField | undefined;
  readonly unbind?: Unbind | undefined;
}

const controlsIn = (element: HTMLFormElement): ControlElement[] =>
  elementsOf(element)
    .filter(isControl)
    .filter(({ type }) => !NOT_FOR_FIELDS.includes(type));

/** Does the browser's reset for a control that belongs to no field. */
function resetByMarkup(control: ControlElement): void {
  if (isCustom(control)) (control as { formResetCallback?: () => void }).formResetCallback?.();
  else if ('options' in control)
    for (const option of control.options) option.selected = option.hasAttribute('selected');
  else if (control.type === 'checkbox' || control.type === 'radio') {
    (control as HTMLInputElement).checked = (control as HTMLInputElement).defaultChecked;
  } else control.value = control.type === 'file' ? '' : control.defaultValue;
}

/**
 * Binds a `<form>`: each control whose `name` is a field's path, each element with `data-message-for="path"` or
 * `data-summary`, and its submit and reset. What is added later is taken up. Returns the function that unbinds it all.
 */
export function bindForm<D extends AnyDefinition>(
  element: HTMLFormElement,
  form: FormArgument<D>,
  options: BindFormOptions = {},
): Unbind {
  const afterReset = () => controlsIn(element).forEach((one) => bindings.has(one) || resetByMarkup(one));
  const disconnect = connectForm(element, form, options, { afterReset });
  const { connection } = requireInternals(form);
  const reported = new WeakSet<Element>();
  const awaited = new Set<string>();
  const taken = new Map<Element, Taken>();
  const fieldAt = form.field as unknown as (path: string) => AnyField;

  function take(one: Element, path: string): Taken {
    try {
      if (one.hasAttribute('data-summary')) return { path, unbind: bindSummary(one as HTMLElement, form) };
      const field = fieldAt(path);
      return { path, field, unbind: isControl(one) ? bindControl(one, field, options) : bindMessage(one, field) };
    } catch (error) {
      // One wrong name must not leave the rest of the page dead.
      connection.report(error);
      return { path };
    }
  }

  function scan(): void {
    const found = new Map<Element, string>();
    for (const one of controlsIn(element)) if (nameOf(one)) found.set(one, nameOf(one));
    for (const one of findAll(element, '[data-message-for], [data-summary]'))
      found.set(one, one.dataset.messageFor ?? '');
    for (const one of found.keys()) if (one.closest('[data-unbound]')) found.delete(one);
    for (const [one, { path, field, unbind }] of taken) {
      const now = found.get(one);
      // A control's name follows its row. Any other new name means another field.
      if (now === (field && isControl(one) ? field.get().path : path)) continue;
      unbind?.();
      taken.delete(one);
    }
    for (const [one, path] of found) if (!taken.has(one) && !bindings.has(one)) taken.set(one, take(one, path));
    for (const { localName } of findAll(element, '[name]').filter(awaitsDefinition)) {
      if (awaited.has(localName)) continue;
      awaited.add(localName);
      void windowOf(element)
        .customElements.whenDefined(localName)
        .then(() => steps.length && scan());
    }
  }

  /** Lets go of what has no field, if a new definition has one at its path. A field that is only removed may come back. */
  function followDefinition(): void {
    for (const [one, { path, field, unbind }] of taken) {
      if ((field ? !field.get().removed : unbind) || !findField(form, path)) continue;
      unbind?.();
      taken.delete(one);
    }
    scan();
  }

  const { write, restore } = attributesOf(element);
  // The browser's own checks would stop the submit before the form could show its errors.
  write('novalidate', true);
  const steps = [
    restore,
    disconnect,
    () => taken.forEach(({ unbind }) => unbind?.()),
    // By the time of a submit, whatever else was going to bind a control has done so.
    connection.onCall((call) => call === 'submit' && reportUnbindable(element, form, reported)),
    boundFormOf(form).onRedefine(followDefinition),
    listen(element, { submit: scan }, true),
    observe(element, { subtree: true, childList: true, attributeFilter: ['name', 'data-message-for'] }, scan),
  ];
  scan();
  return allOf(steps);
}
