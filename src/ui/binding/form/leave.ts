// The browser's question before a page with unsaved changes is left.
import type { AnyDefinition } from '../../../index.js';
import type { FormArgument } from '../../../core/internal/connector.js';
import { boundFormOf } from './bound-form.js';
import { requireInternals } from '../field/field.js';
import { allOf, listen, type Unbind } from '../page/unbind.js';

/** Has the browser ask before the page is left while the form is dirty. Returns the function that ends this. */
export function warnOnLeave<D extends AnyDefinition>(form: FormArgument<D>): Unbind {
  return warnIn(window, form);
}

/** As `warnOnLeave`, for any window. */
export function warnIn<D extends AnyDefinition>(page: Window, form: FormArgument<D>): Unbind {
  requireInternals(form);
  const api = (page as { navigation?: EventTarget & { readonly currentEntry: unknown } }).navigation;
  // A page that may not use the Navigation API has no entries.
  const navigation = api?.currentEntry ? api : undefined;
  /** The values of the submit or save that is under way. */
  let sent: unknown;
  let scriptIsLeaving = false;

  // A handler that saves and then redirects has not returned yet, so the form is still dirty. A person who leaves in the
  // middle of a save is still asked, where the browser tells the two apart.
  function isRedirect(): boolean {
    const { submitting, values } = form.get();
    return submitting && (sent ?? values) === values && (scriptIsLeaving || !navigation);
  }

  const steps = [
    form.subscribe(({ submitting, values }) => {
      sent = submitting ? (sent ?? values) : undefined;
      scriptIsLeaving &&= submitting;
    }).unsubscribe,
    // The next save may follow at once.
    form.on('submitted', () => (sent = form.get().submitting ? form.get().values : undefined)).unsubscribe,
    listen(page, {
      beforeunload(event: Event) {
        boundFormOf(form).flush();
        if (form.get().dirty && !isRedirect()) event.preventDefault();
        scriptIsLeaving = false;
      },
    }),
  ];
  const navigate = (event: { userInitiated: boolean; destination: { sameDocument: boolean } }) =>
    (scriptIsLeaving = !event.userInitiated && !event.destination.sameDocument);
  if (navigation) steps.push(listen(navigation, { navigate }));
  return allOf(steps);
}
