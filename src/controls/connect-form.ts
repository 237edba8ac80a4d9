// Gives a <form> element's submit and reset to a form.
import type { AnyDefinition, Form } from '../index.js';
import { connectionsIn } from './connect-control.js';
import { requireInternals } from './field.js';
import { controlsAt, controlsOf, errorsIn, focusFirst, searchIn } from './focus.js';
import { allOf, findAll, listen, type Unbind } from './undo.js';

/** What a `<form>` element does beside submitting and resetting. */
export interface FormElementOptions {
  /** With `false`, a failed submit leaves the focus where it is. */
  readonly focusInvalid?: boolean | undefined;
  /** Has the browser ask before a page with unsaved changes is left. */
  readonly warnOnLeave?: boolean | undefined;
}

/** Writes what controls hold and have not told: typing that was put off, and what a browser filled in silently. */
function flushAll(form: object): void {
  for (const { flush } of connectionsIn(form)) flush();
}

function focusOnFailure<D extends AnyDefinition>(element: HTMLFormElement, form: Form<D>): Unbind {
  let count = form.get().submitCount;
  // A save is told as `submitted` too, and an autosave must not take the focus.
  let asked = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function focus(): void {
    const paths = errorsIn(form.get().shownIssues).map(({ path }) => path);
    if (paths.length) focusFirst([...controlsAt(controlsOf(form), paths), ...findAll(element, '[data-summary]')]);
  }
  return allOf([
    () => clearTimeout(timer),
    searchIn(form, element),
    form.subscribe(({ submitCount }) => {
      asked ||= submitCount > count;
      count = submitCount;
    }).unsubscribe,
    form.on('submitted', ({ result }) => {
      clearTimeout(timer);
      // A framework renders first, so that the control is enabled and its message is read out with it.
      if (asked && result.status === 'invalid') timer = setTimeout(focus);
      asked = false;
    }).unsubscribe,
  ]);
}

/** Has the browser ask before the page is left while the form is dirty. Returns the function that ends this. */
export function warnOnLeave<D extends AnyDefinition>(form: Form<D>): Unbind {
  requireInternals(form);
  return listen(window, {
    beforeunload(event: Event) {
      flushAll(form);
      if (form.get().dirty) event.preventDefault();
    },
  });
}

/** Whether a button is HTML's way to cancel a dialog, which must not send what was typed in it. */
function dismisses(button: HTMLButtonElement | null, element: HTMLFormElement): boolean {
  if (button?.formMethod) return button.formMethod === 'dialog';
  return !!button?.formNoValidate && Reflect.get(HTMLFormElement.prototype, 'method', element) === 'dialog';
}

/** Connects a `<form>`. The `value` of the button that submits it is the intent. */
export function connectForm<D extends AnyDefinition>(
  element: HTMLFormElement,
  form: Form<D>,
  options: FormElementOptions = {},
  afterReset?: () => void,
): Unbind {
  if (String(element) !== '[object HTMLFormElement]') throw new TypeError(`Expected a <form>, but got ${element}.`);
  if (requireInternals(form).place.parent) throw new TypeError('A <form> takes the whole form, not one of its fields.');
  const steps = [
    options.focusInvalid === false ? searchIn(form, element) : focusOnFailure(element, form),
    listen(element, {
      submit(event: SubmitEvent) {
        const button = event.submitter as HTMLButtonElement | null;
        if (event.defaultPrevented || event.target !== element || dismisses(button, element)) return;
        event.preventDefault();
        flushAll(form);
        void form.submit({ intent: button?.value || undefined });
      },
      reset(event: Event) {
        if (event.defaultPrevented || event.target !== element) return;
        // The browser would go back to the markup's values, and the form goes back to the committed ones.
        event.preventDefault();
        form.reset();
        for (const { show } of connectionsIn(form)) show();
        afterReset?.();
      },
    }),
  ];
  if (options.warnOnLeave) steps.push(warnOnLeave(form));
  return allOf(steps);
}
