// Connecting and disconnecting a control, which a framework may ask for on every render.
import { misuse, reportOn, requireInternals, specOf, type AnyField } from '../field/field.js';
import { isControl, nameOf, whenDefined, type ControlElement } from '../page/elements.js';
import { windowOf } from '../page/nodes.js';
import { trackPresses } from '../page/press.js';
import { allOf, type Unbind } from '../page/unbind.js';
import { BoundControl } from './bound-control.js';
import { driverFor, notAControl } from './drivers/index.js';
import { hearOwnerOf } from './form-events.js';
import { memoryOf, type WriteOn } from './memory.js';

/**
 * Notes a control from the server before a framework hydrates it. Svelte removes the attributes that tell whether it
 * was changed, and React writes over a textarea.
 */
export function noteBeforeHydration(element: unknown, field: AnyField): void {
  if (!isControl(element) || memoryOf(element).agreed || nameOf(element) !== field.get().path) return;
  memoryOf(element).agreed = { held: driverFor(element, field).holdsByDefault() };
  if (element.localName === 'textarea') memoryOf(element).earlyText = element.value;
}

/** Ends a control's connection, if it has one. */
export const disconnectControl = (element: Element): void => allOf(memoryOf(element).latest?.steps ?? [])();

/** Keeps a control in step, through any change of its field's kind, until the function that it returns is called. */
function keepBound(element: ControlElement, field: AnyField, writeOn: WriteOn, mayBeEntered: boolean): Unbind {
  const control = new BoundControl(element, field, writeOn, () => {
    stop();
    // A framework must first render the control that goes with the new kind.
    const timer = setTimeout(() => {
      try {
        stop = keepBound(element, field, writeOn, false);
      } catch (error) {
        requireInternals(field).connection.report(error);
      }
    });
    stop = () => clearTimeout(timer);
  });
  let { stop } = control;
  trackPresses(windowOf(element).document);
  hearOwnerOf(element);
  if (!element.isConnected) queueMicrotask(() => hearOwnerOf(element));
  control.start(mayBeEntered);
  return () => stop();
}

function connect(element: ControlElement, field: AnyField, writeOn: WriteOn): Unbind {
  const memory = memoryOf(element);
  const before = memory.latest;
  const { kind } = specOf(field);
  const isSameField = before?.field === field && before.kind === kind;
  if (isSameField && before.steps.length && before.writeOn === writeOn) return allOf(before.steps);
  if (!isControl(element)) {
    // This is not thrown, because a framework would take the whole page down.
    if (!memory.isRefused) reportOn(field, notAControl(element, 'useWidget in place of controlProps'));
    memory.isRefused = true;
    return () => {};
  }
  // A control that does not fit is refused before anything is changed.
  driverFor(element, field);
  if (writeOn !== 'input' && writeOn !== 'blur' && !(typeof writeOn === 'number' && writeOn >= 0)) {
    throw misuse(field, `writeOn must be 'input', 'blur' or a number of milliseconds, not ${writeOn}.`);
  }
  disconnectControl(element);
  // What a control holds for one field is never given to another, and nobody has typed into one that is on no page.
  const steps = [keepBound(element, field, writeOn, before ? isSameField : element.isConnected)];
  memory.latest = { field, kind, writeOn, steps };
  return allOf(steps);
}

/**
 * Connects a control, in place of any other connection that it has. What was entered before, as in a page from a
 * server, goes to the field.
 */
export const connectControl = (element: ControlElement, field: AnyField, writeOn: WriteOn = 'input'): Unbind =>
  whenDefined(element, field, () => connect(element, field, writeOn));
