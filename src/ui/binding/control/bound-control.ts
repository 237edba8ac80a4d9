// Keeps one control and one field in step. Every adapter uses this, so that all behave alike in the browser.
import { PARTIAL_TEXT } from '../../../core/internal/definition.js';
import { connectionsOf, register } from '../form/bound-form.js';
import { driverFor, notAControl, typeOf } from './drivers/index.js';
import { hasFocus, isControl, isCustom, nameOf, whenDefined, type ControlElement } from '../page/elements.js';
import { misuse, reportOn, requireInternals, specOf, type AnyField } from '../field/field.js';
import { hearOwnerOf } from './form-events.js';
import { isNode, windowOf } from '../page/nodes.js';
import { partsOf } from '../field/parts.js';
import { afterPress, trackPresses } from '../page/press.js';
import { onScriptWrite } from '../patches/script-writes.js';
import { allOf, listen, observe, type Unbind } from '../page/unbind.js';

/** When typing reaches the field: on each key, on blur, or after so many milliseconds without a key. */
export type WriteOn = 'input' | 'blur' | number;

/** What each control held when it last agreed with a field. It outlives a connection, as the control's content does. */
const known = new WeakMap<Element, unknown>();

/** The last connection of each control. */
const latest = new WeakMap<Element, { field: AnyField; kind: string; writeOn: WriteOn; steps: Unbind[] }>();

/** What was given a control's props but is none. A framework may connect it on every render. */
const refused = new WeakSet<object>();

/** What was in textareas before they were hydrated. */
const early = new WeakMap<Element, string>();

/** A select loses its choice when its options are replaced, and a radio button when rows swap names. */
function whenDisturbed(element: ControlElement, show: () => void): Unbind {
  if (element.localName === 'select') {
    return observe(element, { subtree: true, childList: true, attributeFilter: ['value'] }, show);
  }
  const identity = () => JSON.stringify([nameOf(element), element.getAttribute('value')]);
  let last = identity();
  // React takes the name off and puts it back in the middle of a click, before the field has been told.
  return observe(element, { attributeFilter: ['name', 'value'] }, () => last !== (last = identity()) && show());
}

/**
 * Notes a control from the server before a framework hydrates it. Svelte removes the attributes that tell whether it
 * was changed, and React writes over a textarea.
 */
export function noteBeforeHydration(element: unknown, field: AnyField): void {
  if (!isControl(element) || known.has(element) || nameOf(element) !== field.get().path) return;
  known.set(element, driverFor(element, field).holdsByDefault());
  if (element.localName === 'textarea') early.set(element, element.value);
}

/** Ends a control's connection, if it has one. */
export const disconnectControl = (element: Element): void => allOf(latest.get(element)?.steps ?? [])();

/** Adds the listeners of both sides, and the means to take them off to `steps`. */
function keepInStep(element: ControlElement, field: AnyField, writeOn: WriteOn, steps: Unbind[], restart: () => void) {
  const driver = driverFor(element, field);
  const { kind } = specOf(field);
  const isRadio = typeOf(element, field) === 'radio';
  let composing = false;
  let showing = false;
  /** There is typing that the field has yet to be told. */
  let putOff = false;
  /** A person has been at the control. */
  let visited = hasFocus(element);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let last = field.get();

  const hasChanged = () => steps.length > 0 && !showing && !Object.is(driver.holds(), known.get(element));

  function noteAgreement(): void {
    clearTimeout(timer);
    putOff = false;
    known.set(element, driver.holds());
  }

  function show(): void {
    showing = true;
    try {
      driver.show((last = field.get()));
    } finally {
      showing = false;
    }
    noteAgreement();
  }

  function write(): void {
    noteAgreement();
    if (!field.get().readonly) driver.write();
    // The field may have refused, and a radio button has by then turned its neighbour off.
    if (isRadio) for (const each of connectionsOf(field)) each.show();
    else if (!composing) show();
  }

  function flush(isDeliberate = false): void {
    if (!hasChanged()) return;
    if (!isDeliberate && driver.pickedItself?.(known.get(element))) show();
    else write();
  }

  function input(event?: Event): void {
    // A browser sends these events too, when it refills a page from its history.
    if (!driver.typed || writeOn === 'input') return flush(visited || !event?.isTrusted);
    clearTimeout(timer);
    putOff = true;
    if (writeOn !== 'blur') timer = setTimeout(() => afterPress(flush), writeOn);
  }

  function scriptWrote(): void {
    if (showing) return;
    // Two microtasks, so that observers go first: the script may have given the control to another field.
    queueMicrotask(() => queueMicrotask(() => hasChanged() && (putOff ? input() : flush(true))));
  }

  function blur({ relatedTarget }: FocusEvent): void {
    if (isNode(relatedTarget) && element.contains(relatedTarget)) return;
    composing = false;
    const staysInGroup = !driver.typed && connectionsOf(field).some((each) => each.element === relatedTarget);
    function markTouched(): void {
      if (!steps.length || !element.isConnected) return;
      // Half a date cannot be put back into a control. A person who leaves that control empty means a blank.
      if (field.get().text === PARTIAL_TEXT && driver.holds() === '') write();
      for (const one of [field, ...partsOf(field)]) one.blur();
    }
    afterPress(() => {
      flush();
      // A browser also blurs a control that is being removed, in the middle of a framework's own update.
      if (!staysInGroup) queueMicrotask(markTouched);
    });
  }

  function check(): void {
    // After Back, Chromium gives a custom element its old value to post, which one without this callback never shows.
    if (driver.typed && isCustom(element) && !('formStateRestoreCallback' in element)) {
      Reflect.set(element, 'value', element.value);
    }
    const state = field.get();
    if (state.removed || !state.active || !state.valid || !driver.distorts?.(state)) return;
    reportOn(field, `its ${element.type} control cannot show its value, so what is submitted is not what is shown.`);
  }

  function followKind(): void {
    if (!steps.length || specOf(field).kind === kind) return;
    restart();
  }

  function hearScripts(): void {
    const options = element.localName === 'select' ? (element as HTMLSelectElement).options : [];
    for (const one of [element, ...options]) onScriptWrite(one, scriptWrote);
  }

  const { unsubscribe } = field.subscribe((state) => {
    if (specOf(field).kind !== kind) return followKind();
    const hasNewValue = !Object.is(state.value, last.value);
    if (composing || (!hasNewValue && state.text === last.text)) return;
    // Only an edit replaces typing that has yet to be written. A save's answer or a refresh does not.
    if (putOff && !(hasNewValue && state.dirty)) last = state;
    else show();
  });
  steps.push(
    unsubscribe,
    () => clearTimeout(timer),
    register({ element, field, flush: () => flush(), show, check, followKind }),
    listen(element, {
      input,
      // A text control sends this just before its blur.
      change: (event: Event) => (driver.typed ? afterPress(flush) : input(event)),
      // The first part of a date changes no value, and so sends no input event.
      keyup: () => driver.typed && hasChanged() && input(),
      focus() {
        visited = true;
        hearOwnerOf(element);
      },
      pointerdown: () => (visited = true),
      blur,
      // A custom element may have its options as children, whose blur does not bubble.
      focusout: (event: FocusEvent) => event.target !== element && blur(event),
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
  );
  if (!driver.typed) steps.push(whenDisturbed(element, () => (hearScripts(), show())));
  // The last step is the first to be taken back.
  steps.push(() => putOff && flush());
  hearScripts();
  return { driver, show, write };
}

/** Starts to keep a control in step, until the function that it returns is called. */
function start(element: ControlElement, field: AnyField, writeOn: WriteOn, mayBeEntered: boolean): Unbind {
  const steps: Unbind[] = [];
  let stop = allOf(steps);
  // The field has become one of another kind. A framework must first render the control that goes with it.
  function restart(): void {
    stop();
    const timer = setTimeout(() => {
      try {
        stop = start(element, field, writeOn, false);
      } catch (error) {
        requireInternals(field).connection.report(error);
      }
    });
    stop = () => clearTimeout(timer);
  }
  const { driver, show, write } = keepInStep(element, field, writeOn, steps, restart);
  trackPresses(windowOf(element).document);
  hearOwnerOf(element);
  if (!element.isConnected) queueMicrotask(() => hearOwnerOf(element));

  if (!known.has(element)) known.set(element, driver.holdsByDefault());
  if (early.has(element) && element.value === known.get(element)) element.value = early.get(element)!;
  early.delete(element);
  if (mayBeEntered && !Object.is(driver.holds(), known.get(element))) write();
  else show();
  return () => stop();
}

function connect(element: ControlElement, field: AnyField, writeOn: WriteOn): Unbind {
  const before = latest.get(element);
  const { kind } = specOf(field);
  const isSameField = before?.field === field && before.kind === kind;
  if (isSameField && before.steps.length && before.writeOn === writeOn) return allOf(before.steps);
  if (!isControl(element)) {
    // This is not thrown, because a framework would take the whole page down.
    if (!refused.has(element)) reportOn(field, notAControl(element, 'useWidget in place of controlProps'));
    refused.add(element);
    return () => {};
  }
  // A control that does not fit is refused before anything is changed.
  driverFor(element, field);
  if (writeOn !== 'input' && writeOn !== 'blur' && !(typeof writeOn === 'number' && writeOn >= 0)) {
    throw misuse(field, `writeOn must be 'input', 'blur' or a number of milliseconds, not ${writeOn}.`);
  }
  disconnectControl(element);
  const steps: Unbind[] = [];
  latest.set(element, { field, kind, writeOn, steps });
  // What a control holds for one field is never given to another, and nobody has typed into one that is on no page.
  steps.push(start(element, field, writeOn, before ? isSameField : element.isConnected));
  return allOf(steps);
}

/**
 * Connects a control, in place of any other connection that it has. What was entered before, as in a page from a
 * server, goes to the field.
 */
export function connectControl(element: ControlElement, field: AnyField, writeOn: WriteOn = 'input'): Unbind {
  const report = (error: unknown) => requireInternals(field).connection.report(error);
  return whenDefined(element, () => connect(element, field, writeOn), report);
}
