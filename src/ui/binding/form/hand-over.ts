// Hands a valid submit on to the action of its <form> or its button. The first submit event was prevented, because
// checks may take time, so the <form> is submitted a second time.
import type { AnyDefinition, Form, SubmitContext } from '../../../index.js';
import { elementsOf } from '../page/elements.js';
import { addAbsentFields, fieldWithFile } from './entries.js';
import { misuse, requireInternals } from '../field/field.js';
import { memberOf, windowOf } from '../page/nodes.js';
import type { TakenOver } from '../patches/take-over.js';
import { allOf, listen, type Unbind } from '../page/unbind.js';

/** The button that submits a `<form>`, if any does. */
export type Submitter = HTMLButtonElement | null;

/** Whether a submit goes to a function, at whose end the framework resets the `<form>`. */
export type RunsFunction = (element: HTMLFormElement, button: Submitter) => boolean;

/** The submit event that began a submit. */
interface Request extends TakenOver {
  readonly element: HTMLFormElement;
  readonly button: Submitter;
}

// A framework may connect a <form> anew in the middle of a submit, so none of this belongs to one connection.
const requests = new WeakMap<object, Request>();
const enabledAtSubmit = new WeakMap<Element, readonly Element[]>();
const handingOver = new WeakSet<Element>();
const runningFunctions = new WeakMap<Element, () => void>();
const functionSignals = new WeakMap<object, AbortSignal>();

/** Submits a form for a submit event. */
export function submitFor<D extends AnyDefinition>(form: Form<D>, request: Request): void {
  // A second press shares the submit that is under way, with its intent.
  if (!requests.has(form)) requests.set(form, request);
  void form.submit({ intent: request.button?.value || undefined }).then(() => requests.delete(form));
}

/** Whether a `<form>`'s submit event is the second one, which goes to the action. */
export const isHandingOver = (element: Element): boolean => handingOver.has(element);

/** Ends the wait for a `<form>`'s function, and tells whether there was one. */
export function endFunction(element: Element): boolean {
  runningFunctions.get(element)?.();
  return runningFunctions.delete(element);
}

/** Waits for the end of a `<form>`'s function. Its answer reaches the form before this resumes. */
async function awaitFunction(element: Element, form: object, signal: AbortSignal): Promise<void> {
  functionSignals.set(form, signal);
  await new Promise<void>((end) => runningFunctions.set(element, end));
  if (functionSignals.get(form) === signal) functionSignals.delete(form);
}

/** Whether the function that a form waits for belongs to a submit that has been cancelled since. */
export const isFunctionCancelled = (form: object): boolean => !!functionSignals.get(form)?.aborted;

/** An attribute of a submit. The button's own takes the place of the form's. */
export const submitAttribute = (element: HTMLFormElement, button: Submitter, name: string): string | undefined =>
  (button?.getAttribute(`form${name}`) ?? memberOf(element, 'getAttribute')(name))?.toLowerCase();

/** A `<form method="post">` with no action posts to its own page. */
const hasAction = (element: HTMLFormElement, button: Submitter): boolean =>
  submitAttribute(element, button, 'action') !== undefined || submitAttribute(element, button, 'method') === 'post';

const buttonFor = (element: HTMLFormElement, intent: unknown): Submitter =>
  (elementsOf(element) as HTMLButtonElement[]).find(
    ({ type, value }) => type === 'submit' && value && value === intent,
  ) ?? null;

function refuseToDropFiles(element: HTMLFormElement, button: Submitter, form: object): void {
  const [method, enctype] = ['method', 'enctype'].map((name) => submitAttribute(element, button, name));
  const field = !(method === 'post' && enctype === 'multipart/form-data') && fieldWithFile(form);
  if (!field) return;
  throw misuse(
    field,
    'only the name of its file would be sent. Give the <form> method="post" and enctype="multipart/form-data".',
  );
}

/** Enables what the app has disabled while the form is submitting, because a disabled control is not posted. */
function enableAgain(element: HTMLFormElement): Unbind {
  const disabled = (enabledAtSubmit.get(element) ?? []).filter((one) => one.hasAttribute('disabled'));
  for (const one of disabled) one.removeAttribute('disabled');
  return () => disabled.forEach((one) => one.setAttribute('disabled', ''));
}

/** Submits a `<form>`, and tells whether it was sent, be it by the browser, a framework or a router. */
function send(element: HTMLFormElement, button: Submitter, form: object, isSilent: boolean): boolean {
  let event: Event | undefined;
  let wasRead = false;
  const steps = [
    enableAgain(element),
    () => handingOver.delete(element),
    listen(
      element,
      {
        submit(heard: Event) {
          event = heard;
          if (isSilent) heard.stopPropagation();
        },
        formdata({ formData }: FormDataEvent) {
          wasRead = true;
          addAbsentFields(formData, element, form);
        },
      },
      true,
    ),
  ];
  let submitter = button;
  if (button && button.form !== element) {
    // The app has replaced the button meanwhile, as with a spinner.
    const standIn = (submitter = button.cloneNode() as HTMLButtonElement);
    memberOf(element, 'append')(standIn);
    standIn.disabled = false;
    steps.push(() => standIn.remove());
  }
  handingOver.add(element);
  try {
    memberOf(element, 'requestSubmit')(submitter ?? undefined);
  } finally {
    allOf(steps)();
  }
  if (!event) throw new Error('The <form> was not sent: it has left the page, or the browser refused to submit it.');
  // A test environment may have no `formdata` event.
  return wasRead || !event.defaultPrevented || !('FormDataEvent' in windowOf(element));
}

async function handOver<D extends AnyDefinition>(
  own: HTMLFormElement,
  form: Form<D>,
  { signal, intent }: SubmitContext<D>,
  runsFunction: RunsFunction | undefined,
): Promise<void> {
  const request = requests.get(form);
  const { element, button } = request ?? { element: own, button: buttonFor(own, intent) };
  if (!hasAction(element, button)) return;
  // A browser ignores a submit while it is still dispatching the first event.
  await new Promise((resume) => setTimeout(resume));
  // A draft is removed if this resolves, even after the form has stopped.
  signal.throwIfAborted();
  const isFunction = runsFunction?.(element, button) ?? false;
  if (!isFunction) refuseToDropFiles(element, button, form);
  // Listeners have had their say, and one that asks "Are you sure?" should not ask twice. Those that stood back from
  // the prevented event still need theirs.
  const isSilent = !!request && !request.wasInspected && !isFunction;
  const { location } = 'location' in globalThis ? globalThis : windowOf(element);
  const address = location.href;
  if (!send(element, button, form, isSilent)) form.cancelSubmit();
  else if (isFunction) await awaitFunction(element, form, signal);
  // The function may have failed and had an error boundary stop the form. A new address tells of a redirect.
  if (location.href === address) signal.throwIfAborted();
}

/** Makes a `<form>`'s action the handler of a form that has no `onSubmit`. */
export function connectAction<D extends AnyDefinition>(
  element: HTMLFormElement,
  form: Form<D>,
  runsFunction: RunsFunction | undefined,
): Unbind {
  const { connection } = requireInternals(form);
  return allOf([
    // A <form> that its function has replaced, as with a word of thanks, is never reset.
    () => queueMicrotask(() => memberOf(element, 'isConnected') || endFunction(element)),
    connection.onCall((call) => {
      if (call !== 'submit' || form.get().submitting) return;
      enabledAtSubmit.set(
        element,
        elementsOf(element).filter((one) => !one.hasAttribute('disabled')),
      );
    }),
    connection.setDefaultSubmit((_, context) =>
      handOver(element, form, context as SubmitContext<D>, runsFunction).catch((error: unknown) => {
        if (!(context as SubmitContext<D>).signal.aborted) connection.report(error);
        throw error;
      }),
    ),
  ]);
}
