// Gives a <form> element's submit and reset to a form.
import type { AnyDefinition, Form } from '../../../index.js';
import type { FormArgument } from '../../../core/internal/connector.js';
import { connectAction, endFunction, isHandingOver, submitFor } from './hand-over.js';
import type { RunsFunction, Submitter } from './hand-over.js';
import { isForm } from '../page/elements.js';
import { requireInternals } from '../field/field.js';
import { focusInvalid } from '../focus/focus.js';
import { warnIn } from './leave.js';
import { memberOf, windowOf } from '../page/nodes.js';
import { takeOver } from '../patches/take-over.js';
import { registerRoot } from '../focus/targets.js';
import { allOf, listen, type Unbind } from '../page/unbind.js';

/** What a `<form>` element does beside submitting and resetting. */
export interface FormElementOptions {
  /** With `false`, a failed submit leaves the focus where it is. */
  readonly focusInvalid?: boolean | undefined;
  /**
   * Is given a field's path before the field is focused, to scroll a virtual list or open a tab. The focus waits for the
   * promise that it may return, and for the control to appear.
   */
  readonly bringIntoView?: ((path: string) => unknown) | undefined;
  /** Has the browser ask before a page with unsaved changes is left. */
  readonly warnOnLeave?: boolean | undefined;
}

/** The latest reset event of each form's `<form>`. */
const resets = new WeakMap<object, Event>();

/** Whether a reset event of the `<form>` of a connector's form is being dispatched. */
export const isResetting = (connector: object): boolean =>
  !!resets.get(requireInternals(connector).connection)?.eventPhase;

function focusOnFailure<D extends AnyDefinition>(form: Form<D>): Unbind {
  let count = form.get().submitCount;
  // A save is told as `submitted` too, and an autosave must not take the focus.
  let asked = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  return allOf([
    () => clearTimeout(timer),
    form.subscribe(({ submitCount }) => {
      asked ||= submitCount > count;
      count = submitCount;
    }).unsubscribe,
    form.on('submitted', ({ result }) => {
      clearTimeout(timer);
      // A framework renders first, so that the control is enabled and its message is read out with it.
      if (asked && result.status === 'invalid') timer = setTimeout(() => focusInvalid(form));
      asked = false;
    }).unsubscribe,
  ]);
}

/** Whether a button is HTML's way to cancel a dialog, which must not send what was typed in it. */
function dismisses(button: Submitter, element: HTMLFormElement): boolean {
  const own = button?.getAttribute('formmethod');
  if (own) return own.toLowerCase() === 'dialog';
  const method = memberOf(element, 'getAttribute')('method');
  return !!button?.hasAttribute('formnovalidate') && method?.toLowerCase() === 'dialog';
}

/** What one layer adds to a `<form>`'s connection. */
export interface FormElementHooks {
  readonly afterReset?: () => void;
  readonly runsFunction?: RunsFunction;
}

/** Connects a `<form>`. The `value` of the button that submits it is the intent. */
export function connectForm<D extends AnyDefinition>(
  element: HTMLFormElement,
  given: FormArgument<D>,
  options: FormElementOptions = {},
  { afterReset, runsFunction }: FormElementHooks = {},
): Unbind {
  const form = given as Form<D>;
  if (!isForm(element)) throw new TypeError(`Expected a <form>, but got ${element}.`);
  if (requireInternals(form).place.parent) throw new TypeError('A <form> takes the whole form, not one of its fields.');
  let resetClick: Event | undefined;

  function submit(event: SubmitEvent): void {
    // Where no button was pressed, happy-dom names the <form> itself.
    const button = (event.submitter === element ? null : (event.submitter ?? null)) as Submitter;
    if (event.target !== element || isHandingOver(element) || dismisses(button, element)) return;
    takeOver(event, (taken) => submitFor(form, { ...taken, element, button }));
  }

  function reset(event: Event): void {
    if (event.target !== element) return;
    resets.set(requireInternals(form).connection, event);
    const isPressed = resetClick && !resetClick.defaultPrevented;
    resetClick = undefined;
    // React resets a <form> when its function ends, also after a refusal. That ends the submit, and must wipe nothing.
    if (!isPressed && endFunction(element)) return event.preventDefault();
    // The browser would go back to the markup's values, and the form goes back to the committed ones.
    takeOver(event, () => {
      form.reset();
      afterReset?.();
    });
  }

  function click(event: Event): void {
    if ((event.target as Element).closest('[type="reset"]')) resetClick = event;
  }

  const steps = [
    registerRoot(form, { element, bringIntoView: options.bringIntoView }),
    connectAction(element, form, runsFunction),
    listen(element, { submit, reset, click }, true),
  ];
  if (options.focusInvalid !== false) steps.push(focusOnFailure(form));
  if (options.warnOnLeave) steps.push(warnIn(globalThis.window ?? windowOf(element), form));
  return allOf(steps);
}
