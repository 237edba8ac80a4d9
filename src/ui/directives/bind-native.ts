// Binds a native control that a template has rendered. Unlike `bind`, it leaves a select's options to the template.
import { allOf, awaitsDefinition, connectControl, nameOf, reportOn, requireInternals } from '../binding/index.js';
import { whenDefined } from '../binding/index.js';
import type { AnyField, ControlElement, Unbind, WriteOn } from '../binding/index.js';
import { describe, lock } from '../dom/bind.js';
import { bindAttribute } from '../dom/one-way.js';

/** Binds a control. With `hasOwnAria`, another directive writes its ARIA attributes. */
export function bindNative(element: ControlElement, field: AnyField, writeOn?: WriteOn, hasOwnAria = false): Unbind {
  const disconnect = connectControl(element, field, writeOn);
  // Unbinding would put back a name that a server wrote. By then it may be another field's, and a radio button that
  // takes it turns that field's button off.
  if (nameOf(element) === field.get().path) element.removeAttribute('name');
  return allOf([
    disconnect,
    hasOwnAria ? bindAttribute(element, 'name', field, ({ path }) => path) : describe(element, field),
    lock(element, field),
  ]);
}

/** Binds an element now, or a custom element once it is defined. A submit before that gives `advice` to `onError`. */
export function bindOnceDefined(element: Element, field: AnyField, bind: () => Unbind, advice: string): Unbind {
  const { connection } = requireInternals(field);
  const unbind = whenDefined(element, field, bind);
  if (!awaitsDefinition(element)) return unbind;
  const check = (call: string) => call === 'submit' && awaitsDefinition(element) && reportOn(field, advice);
  return allOf([unbind, connection.onCall(check)]);
}
