// Which controls are connected to which fields, and what is done to all the controls of a form at once.
import { isWithin } from '../../../core/internal/definition.js';
import { targetChanges } from './arrivals.js';
import type { ControlElement } from '../page/elements.js';
import { requireInternals, type AnyField } from '../field/field.js';
import { windowOf } from '../page/nodes.js';
import { onRedefine } from '../field/redefinitions.js';
import { allOf, listen, type Unbind } from '../page/unbind.js';

/** A control that is connected. */
export interface BoundControl {
  readonly element: ControlElement;
  readonly field: AnyField;
  /** Writes what the control holds, if the field has not been told. */
  readonly flush: () => void;
  /** Makes the control show the field, whatever it holds. */
  readonly show: () => void;
  /** Reports it if the control cannot show the field's value. */
  readonly check: () => void;
  /** Connects the control anew if its field has become one of another kind. */
  readonly followKind: () => void;
}

const byField = new WeakMap<object, Set<BoundControl>>();
const byForm = new WeakMap<object, { readonly controls: Set<BoundControl>; readonly stop: Unbind }>();
const byElement = new WeakMap<Element, BoundControl>();
const lastTypes = new WeakMap<object, string>();

/** The connections of one field. */
export const connectionsOf = (field: object): BoundControl[] => [...(byField.get(field) ?? [])];

/** The connections of all of a form's fields. */
export const connectionsIn = (form: object): BoundControl[] => [
  ...(byForm.get(requireInternals(form).connection)?.controls ?? []),
];

/** The connection of an element. */
export const connectionAt = (element: Element): BoundControl | undefined => byElement.get(element);

/** The type of the control that a field had last, if it ever had one. */
export const lastTypeOf = (field: object): string | undefined => lastTypes.get(field);

/** Writes what controls hold and have not told: typing that was put off, and what a browser filled in silently. */
export function flushAll(form: object): void {
  for (const { flush } of connectionsIn(form)) flush();
}

/** Listens for what concerns all the controls of a form. `member` is any of its connectors. */
function watchForm(member: object, page: Window): Unbind {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return allOf([
    () => clearTimeout(timer),
    onRedefine(member, () => connectionsIn(member).forEach(({ followKind }) => followKind())),
    listen(page, {
      // A browser refills the controls of a page from its history at about this time, and may send no events.
      pageshow() {
        clearTimeout(timer);
        timer = setTimeout(() => flushAll(member));
      },
    }),
    requireInternals(member).connection.onCall((call, scope) => {
      if (call === 'save') return;
      if (call === 'submit') flushAll(member);
      for (const { field, show, check } of connectionsIn(member)) {
        if (call === 'submit') check();
        // Typing that was put off is taken back with the rest.
        else if (isWithin(requireInternals(field).place.id, scope.id)) show();
      }
    }),
  ]);
}

/** Records a connection until the function that it returns is called. */
export function register(control: BoundControl): Unbind {
  const { element, field } = control;
  const { connection } = requireInternals(field);
  const ofField = byField.get(field) ?? new Set();
  const ofForm = byForm.get(connection) ?? { controls: new Set(), stop: watchForm(field, windowOf(element)) };
  byField.set(field, ofField.add(control));
  byForm.set(connection, ofForm);
  ofForm.controls.add(control);
  byElement.set(element, control);
  lastTypes.set(field, element.type ?? 'text');
  if (connection.context.submitCount) targetChanges(field).note();
  return () => {
    byElement.delete(element);
    ofField.delete(control);
    ofForm.controls.delete(control);
    if (ofForm.controls.size) return;
    ofForm.stop();
    byForm.delete(connection);
  };
}
