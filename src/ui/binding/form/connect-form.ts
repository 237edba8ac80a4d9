// Gives a <form> element's submit and reset to a form.
import type { AnyDefinition, Form, SubmitContext } from '../../../index.js';
import type { FormArgument } from '../../../core/internal/connector.js';
import { requireInternals, type AnyField } from '../field/field.js';
import { isForm } from '../page/elements.js';
import { memberOf, windowOf } from '../page/nodes.js';
import { allOf, listen, type Unbind } from '../page/unbind.js';
import { takeOver } from '../patches/take-over.js';
import { boundFormOf } from './bound-form.js';
import { HandOver, type RunsFunction } from './hand-over.js';
import { warnIn } from './leave.js';
import type { Submitter } from './send.js';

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

/** What one layer adds to a `<form>`'s connection. */
export interface FormElementHooks {
  readonly afterReset?: () => void;
  readonly runsFunction?: RunsFunction;
}

/** Whether a button is HTML's way to cancel a dialog, which must not send what was typed in it. */
function dismisses(button: Submitter, element: HTMLFormElement): boolean {
  const own = button?.getAttribute('formmethod');
  if (own) return own.toLowerCase() === 'dialog';
  const method = memberOf(element, 'getAttribute')('method');
  return !!button?.hasAttribute('formnovalidate') && method?.toLowerCase() === 'dialog';
}

/** A form's hand-over to its action. */
export function handOverOf(form: Form<AnyDefinition>): HandOver {
  const bound = boundFormOf(form);
  return (bound.handOver ??= new HandOver(form, {
    root: form.field('' as never) as unknown as AnyField,
    controlsOf: (field) => bound.controlsOf(field),
    historyOf: bound.historyOf,
  }));
}

/** Connects a `<form>`. The `value` of the button that submits it is the intent. */
export function connectForm<D extends AnyDefinition>(
  element: HTMLFormElement,
  given: FormArgument<D>,
  options: FormElementOptions = {},
  { afterReset, runsFunction }: FormElementHooks = {},
): Unbind {
  const form = given as unknown as Form<AnyDefinition>;
  if (!isForm(element)) throw new TypeError(`Expected a <form>, but got ${element}.`);
  if (requireInternals(form).place.parent) throw new TypeError('A <form> takes the whole form, not one of its fields.');
  const bound = boundFormOf(form);
  const handOver = handOverOf(form);
  let resetClick: Event | undefined;

  function submit(event: SubmitEvent): void {
    // Where no button was pressed, happy-dom names the <form> itself.
    const button = (event.submitter === element ? null : (event.submitter ?? null)) as Submitter;
    if (event.target !== element || handOver.isSending || dismisses(button, element)) return;
    // Listeners that stood back from the prevented event still need their say.
    takeOver(event, ({ wasInspected }) => handOver.press({ element, button, wasHeard: !wasInspected }));
  }

  function reset(event: Event): void {
    if (event.target !== element) return;
    bound.resetEvent = event;
    const isPressed = resetClick && !resetClick.defaultPrevented;
    resetClick = undefined;
    // React resets a <form> when its function ends, also after a refusal. That ends the submit, and must wipe nothing.
    if (!isPressed && handOver.is('withFunction')) return (handOver.tell('ended'), event.preventDefault());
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
    bound.addRoot({ ...options, element }),
    // A <form> that its function has replaced, as with a word of thanks, is never reset.
    () =>
      queueMicrotask(() => memberOf(element, 'isConnected') || (handOver.is('withFunction') && handOver.tell('ended'))),
    bound.connection.setDefaultSubmit((_, context) =>
      handOver.deliver(element, context as SubmitContext<AnyDefinition>, runsFunction),
    ),
    listen(element, { submit, reset, click }, true),
  ];
  if (options.warnOnLeave) steps.push(warnIn(globalThis.window ?? windowOf(element), form));
  return allOf(steps);
}
