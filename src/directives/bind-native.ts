// Binds a native control that a template has rendered. Unlike `bind`, it leaves a select's options to the template.
import { connectControl, type WriteOn } from '../controls/connect-control.js';
import { awaitsDefinition, nameOf, whenDefined, type ControlElement } from '../controls/elements.js';
import { reportOn, requireInternals, type AnyField } from '../controls/field.js';
import { allOf, type Unbind } from '../controls/unbind.js';
import { describe, lock } from '../dom/bind.js';
import { bindAttribute } from '../dom/one-way.js';

/** Binds a control. With `hasOwnAria`, another directive writes its ARIA attributes. */
export function bindNative(element: ControlElement, field: AnyField, writeOn?: WriteOn, hasOwnAria = false): Unbind {
  return allOf([
    // The template may give the control to another field, which must not find the name that a server wrote for this one.
    () => nameOf(element) === field.get().path && element.removeAttribute('name'),
    connectControl(element, field, writeOn),
    hasOwnAria ? bindAttribute(element, 'name', field, ({ path }) => path) : describe(element, field),
    lock(element, field),
  ]);
}

/** Binds an element now, or a custom element once it is defined. A submit before that gives `advice` to `onError`. */
export function bindOnceDefined(element: Element, field: AnyField, bind: () => Unbind, advice: string): Unbind {
  const { connection } = requireInternals(field);
  const unbind = whenDefined(element, bind, (error) => connection.report(error));
  if (!awaitsDefinition(element)) return unbind;
  const check = (call: string) => call === 'submit' && awaitsDefinition(element) && reportOn(field, advice);
  return allOf([unbind, connection.onCall(check)]);
}
