// Keeps one control and one field in step. Every adapter uses this, so that all behave alike in the browser.
import { driverFor, isControl, type ControlElement } from './drivers.js';
import { requireInternals, misuse, type AnyField } from './field.js';
import { allOf, listen, observe, type Unbind } from './undo.js';

/** When typing reaches the field: on each key, on blur, or after so many milliseconds without a key. */
export type WriteOn = 'input' | 'blur' | number;

/** A control that is connected. */
export interface BoundControl {
  readonly element: ControlElement;
  readonly field: AnyField;
  /** Writes what the control holds, if the field has not been told. */
  readonly flush: () => void;
  /** Makes the control show the field, whatever it holds. */
  readonly show: () => void;
}

const connections = new WeakMap<object, Set<BoundControl>>();

/** What each control held when it last agreed with a field. It outlives a connection, as the control's content does. */
const known = new WeakMap<Element, unknown>();

/** The last connection of each control. */
const latest = new WeakMap<Element, { field: AnyField; writeOn: WriteOn; steps: Unbind[] }>();

/** What was in textareas before they were hydrated. */
const early = new WeakMap<Element, string>();

/** The connections of one field. */
export const connectionsOf = (field: object): BoundControl[] => [...(connections.get(field) ?? [])];

/** The connections of all of a form's fields. */
export const connectionsIn = (form: object): BoundControl[] => connectionsOf(requireInternals(form).connection);

function register(owner: object, connection: BoundControl): Unbind {
  const all = connections.get(owner) ?? new Set();
  connections.set(owner, all.add(connection));
  return () => void all.delete(connection);
}

/** A select loses its choice when its options are replaced, and a radio button when rows swap names. */
function whenDisturbed(element: ControlElement, show: () => void): Unbind {
  if (element.localName === 'select') {
    return observe(element, { subtree: true, childList: true, attributeFilter: ['value'] }, show);
  }
  const identity = () => JSON.stringify([element.name, element.getAttribute('value')]);
  let last = identity();
  // React takes the name off and puts it back in the middle of a click, before the field has been told.
  return observe(element, { attributeFilter: ['name', 'value'] }, () => last !== (last = identity()) && show());
}

/**
 * Notes a control from the server before a framework hydrates it. Svelte removes the attributes that tell whether it
 * was changed, and React writes over a textarea.
 */
export function noteBeforeHydration(element: unknown, field: AnyField): void {
  if (!isControl(element) || known.has(element) || element.name !== field.get().path) return;
  known.set(element, driverFor(element, field).held());
  if (element.localName === 'textarea') early.set(element, element.value);
}

/** Ends a control's connection, if it has one. */
export const disconnectControl = (element: Element): void => allOf(latest.get(element)?.steps ?? [])();

/**
 * Connects a control, in place of any other connection that it has. What was entered before, as in a page from a
 * server, goes to the field.
 */
export function connectControl(element: ControlElement, field: AnyField, writeOn: WriteOn = 'input'): Unbind {
  const before = latest.get(element);
  if (before?.steps.length && before.field === field && before.writeOn === writeOn) return allOf(before.steps);
  const driver = driverFor(element, field);
  if (writeOn !== 'input' && writeOn !== 'blur' && !(typeof writeOn === 'number' && writeOn >= 0)) {
    throw misuse(field, `writeOn must be 'input', 'blur' or a number of milliseconds, not ${writeOn}.`);
  }
  disconnectControl(element);
  let composing = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let last = field.get();

  function show(): void {
    clearTimeout(timer);
    driver.show((last = field.get()));
    known.set(element, driver.holds());
  }

  function write(): void {
    clearTimeout(timer);
    known.set(element, driver.holds());
    if (!field.get().readonly) driver.write();
    // The field may have refused, and a radio button has by then turned its neighbour off.
    if (element.type === 'radio') for (const each of connectionsOf(field)) each.show();
    else if (!composing) show();
  }

  function flush(): void {
    if (driver.holds() !== known.get(element)) write();
  }

  function input(): void {
    if (!driver.typed || writeOn === 'input') return flush();
    clearTimeout(timer);
    if (writeOn !== 'blur') timer = setTimeout(flush, writeOn);
  }

  function blur({ relatedTarget }: FocusEvent): void {
    composing = false;
    flush();
    const staysInGroup = !driver.typed && connectionsOf(field).some((each) => each.element === relatedTarget);
    // A browser also blurs a control that is being removed, in the middle of a framework's own update.
    if (!staysInGroup) queueMicrotask(() => steps.length && element.isConnected && field.blur());
  }

  const connection = { element, field, flush, show };
  const { unsubscribe } = field.subscribe((state) => {
    // Other changes, such as a check's answer, must not wipe out typing that has yet to be written.
    if (!composing && (state.text !== last.text || !Object.is(state.value, last.value))) show();
  });
  const steps = [
    unsubscribe,
    () => clearTimeout(timer),
    register(field, connection),
    register(requireInternals(field).connection, connection),
    listen(element, {
      input,
      change: flush,
      blur,
      compositionstart: () => (composing = true),
      compositionend() {
        composing = false;
        // The field may have been written meanwhile, and what was composed is the later word.
        if (field.get().text !== element.value) known.delete(element);
        input();
      },
      keydown(event: KeyboardEvent) {
        // Safari ends the composition first, and tells only by this code.
        const confirms = event.key === 'Enter' && (event.isComposing || event.keyCode === 229);
        if (confirms && element.localName === 'input') event.preventDefault();
      },
    }),
  ];
  if (!driver.typed) steps.push(whenDisturbed(element, show));
  latest.set(element, { field, writeOn, steps });

  if (!known.has(element)) known.set(element, driver.held());
  if (early.has(element) && element.value === known.get(element)) element.value = early.get(element)!;
  early.delete(element);
  // What a control holds for one field is never given to another.
  if ((before && before.field !== field) || driver.holds() === known.get(element)) show();
  else write();
  return allOf(steps);
}
