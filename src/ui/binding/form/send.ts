// Submits a <form> for its action. The first submit event was prevented, because checks may take time.
import { misuse } from '../field/field.js';
import { elementsOf } from '../page/elements.js';
import { memberOf, windowOf } from '../page/nodes.js';
import { allOf, listen, type Unbind } from '../page/unbind.js';
import { addAbsentFields, fieldWithFile, type Shown } from './entries.js';

/** The button that submits a `<form>`, if any does. */
export type Submitter = HTMLButtonElement | null;

/** A `<form>`, and the button that submits it. */
export interface Press {
  readonly element: HTMLFormElement;
  readonly button: Submitter;
  /** Listeners have had their say on it, so one that asks "Are you sure?" is not to ask twice. */
  readonly wasHeard?: boolean;
}

/** An attribute of a submit. The button's own takes the place of the form's. */
export const attributeOf = ({ element, button }: Press, name: string): string | undefined =>
  (button?.getAttribute(`form${name}`) ?? memberOf(element, 'getAttribute')(name))?.toLowerCase();

/** A `<form method="post">` with no action posts to its own page. */
export const hasAction = (press: Press): boolean =>
  attributeOf(press, 'action') !== undefined || attributeOf(press, 'method') === 'post';

/** The button that has an intent as its value. */
export const buttonFor = (element: HTMLFormElement, intent: unknown): Submitter =>
  (elementsOf(element) as HTMLButtonElement[]).find(
    ({ type, value }) => type === 'submit' && value && value === intent,
  ) ?? null;

/** Throws if the form holds a file, and only its name would be sent. */
export function refuseToDropFiles(press: Press, shown: Shown): void {
  const isMultipart =
    attributeOf(press, 'method') === 'post' && attributeOf(press, 'enctype') === 'multipart/form-data';
  const field = !isMultipart && fieldWithFile(shown);
  const advice =
    'only the name of its file would be sent. Give the <form> method="post" and enctype="multipart/form-data".';
  if (field) throw misuse(field, advice);
}

/** Enables what the app has disabled while the form is submitting, because a disabled control is not posted. */
function enableAgain(enabled: readonly Element[]): Unbind {
  const disabled = enabled.filter((one) => one.hasAttribute('disabled'));
  for (const one of disabled) one.removeAttribute('disabled');
  return () => disabled.forEach((one) => one.setAttribute('disabled', ''));
}

/** Submits a `<form>`, and tells who has sent it. `enabled` are its controls that were enabled when the submit began. */
export function send({ element, button, wasHeard }: Press, shown: Shown, enabled: readonly Element[]) {
  let event: Event | undefined;
  // A test environment may have no `formdata` event.
  let wasRead = !('FormDataEvent' in windowOf(element));
  function submit(heard: Event): void {
    event = heard;
    if (wasHeard) heard.stopPropagation();
  }
  function formdata({ formData }: FormDataEvent): void {
    wasRead = true;
    addAbsentFields(formData, element, shown);
  }
  const steps = [enableAgain(enabled), listen(element, { submit, formdata }, true)];
  let submitter = button;
  if (button && button.form !== element) {
    // The app has replaced the button meanwhile, as with a spinner.
    const standIn = (submitter = button.cloneNode() as HTMLButtonElement);
    memberOf(element, 'append')(standIn);
    standIn.disabled = false;
    steps.push(() => standIn.remove());
  }
  try {
    memberOf(element, 'requestSubmit')(submitter ?? undefined);
  } finally {
    allOf(steps)();
  }
  if (!event) throw new Error('The <form> was not sent: it has left the page, or the browser refused to submit it.');
  return !event.defaultPrevented ? 'Browser' : wasRead ? 'Router' : 'Nobody';
}
