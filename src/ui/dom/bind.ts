// Binds one control to one field.
import {
  keepShown,
  allOf,
  ariaFor,
  connectControl,
  controlState,
  driverFor,
  lockFor,
  nameOf,
} from '../binding/index.js';
import { offersIn, requireInternals, typeOf, whenDefined } from '../binding/index.js';
import type { AnyField, ControlElement, Unbind, WriteOn } from '../binding/index.js';
import type { Field } from '../../index.js';
import { sameItems } from '../../core/internal/definition.js';
import { attributesOf, expectElement } from './attributes.js';
import { messagesOf } from './bind-message.js';
import { watch } from './one-way.js';

/** The options of `bind`. */
export interface BindOptions {
  /** When typing reaches the field: on each key (`'input'`, the default), on `'blur'`, or after so many milliseconds. */
  readonly writeOn?: WriteOn | undefined;
}

/** The binding that each control has. */
export const bindings = new WeakMap<Element, Unbind>();

/** Keeps a control's name and ARIA attributes equal to its field's. */
export function describe(element: ControlElement, field: AnyField): Unbind {
  const { write, restore } = attributesOf(element);
  const always = element.getAttribute('aria-describedby');
  const isNamedByPath = !nameOf(element) || nameOf(element) === field.get().path;
  const type = typeOf(element, field);
  const source = controlState(field);
  // ARIA lets only the group say that radio buttons are required or read-only.
  const around = type === 'radio' && element.closest('[role="radiogroup"]');
  const group = around ? attributesOf(around) : undefined;
  const messages = messagesOf(field);
  let path: string | undefined;
  function show(): void {
    const state = source.get();
    const aria = ariaFor(field, state, type, { always, messages: messages.get() });
    for (const [name, value] of Object.entries(aria)) write(name, value);
    if (isNamedByPath && path !== state.path) write('name', (path = state.path));
    group?.write('aria-required', state.required || undefined);
    group?.write('aria-readonly', state.readonly || undefined);
  }
  return allOf([
    () => {
      const name = nameOf(element);
      restore();
      group?.restore();
      // Its row may have moved, and the old name would then be another row's.
      if (nameOf(element)) element.setAttribute('name', name);
    },
    keepShown(show, source, messages),
  ]);
}

/** Locks a control while its field is read-only. At other times the attribute is the app's. */
export function lock(element: ControlElement, field: AnyField): Unbind {
  const name = lockFor(typeOf(element, field));
  if (!name || name === 'aria-readonly') return () => {};
  const [markup, { write, restore }] = [attributesOf(element), attributesOf(element)];
  // Markup from a server has the lock of a read-only field, and that one must open with the field.
  if (field.get().readonly) markup.write(name, null);
  return allOf([
    markup.restore,
    restore,
    watch(
      field,
      ({ readonly }) => readonly,
      (readonly) => (readonly ? write(name, true) : restore()),
    ),
  ]);
}

/** Gives a select that has no options of its own, beside an empty one, those of its field. */
function fill(select: HTMLSelectElement, field: AnyField): Unbind {
  let added: HTMLOptionElement[] = [];
  const clear = () => added.forEach((option) => option.remove());
  let last: readonly unknown[] | undefined;
  function show(): void {
    const state = field.get();
    const now = [state.options, state.optionLabels];
    if (last && sameItems(last, now)) return;
    last = now;
    clear();
    added = offersIn(field, state).map(({ key, label, selected }) => {
      const option = Object.assign(select.ownerDocument.createElement('option'), { value: key, textContent: label });
      option.toggleAttribute('selected', selected);
      return option;
    });
    select.append(...added);
  }
  return allOf([clear, keepShown(show, field)]);
}

/** Binds a control, in place of any binding that it has. */
export function bindControl(element: ControlElement, field: AnyField, options: BindOptions): Unbind {
  // A control that does not fit is refused before anything is changed.
  driverFor(element, field);
  bindings.get(element)?.();
  const steps: Unbind[] = [() => bindings.delete(element)];
  const unbind = allOf(steps);
  try {
    const select = element.localName === 'select' && (element as HTMLSelectElement);
    if (select && [...select.options].every(({ value }) => !value)) steps.push(fill(select, field));
    steps.push(connectControl(element, field, options.writeOn), describe(element, field), lock(element, field));
  } catch (error) {
    unbind();
    throw error;
  }
  bindings.set(element, unbind);
  return unbind;
}

/** A custom element that holds a value, or that can be checked. */
type CustomControl = HTMLElement & ({ value: unknown } | { checked: boolean });

/** The controls that can hold a value. A file needs an input. */
type ControlFor<Value, Other = never> = [NonNullable<Value>] extends [File] ? HTMLInputElement : ControlElement | Other;

/**
 * Binds an input, a textarea, a select or a form-associated custom element to a field, in both directions. In a group of
 * radio buttons or checkboxes, bind each to the same field. Returns the function that unbinds it.
 */
export function bind<Value>(
  element: ControlFor<NoInfer<Value>, CustomControl>,
  field: Field<Value>,
  options?: BindOptions,
): Unbind;
export function bind<Value>(element: ControlFor<NoInfer<Value>>, field: Field<Value>, options?: BindOptions): Unbind;
export function bind<Value>(element: HTMLElement, field: Field<Value>, options: BindOptions = {}): Unbind {
  expectElement(element, 'bind');
  requireInternals(field);
  return whenDefined(element, field, () => bindControl(element as ControlElement, field as AnyField, options));
}
