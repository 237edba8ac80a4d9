// SvelteKit's `use:enhance`, by the shape of its callbacks. Nothing of SvelteKit is imported.
import { handOverOf } from '../binding/index.js';
import type { AnyDefinition, Form, LastResult } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { isObject } from '../../core/internal/definition.js';

/** What `use:enhance` gives its function as a `<form>` is submitted. */
export interface EnhancedSubmit {
  readonly formElement: HTMLFormElement;
  readonly submitter: HTMLElement | null;
  readonly controller: AbortController;
  readonly cancel: () => void;
}

/** What it gives once the action has answered. */
export interface EnhancedAnswer {
  readonly result: {
    readonly type: string;
    readonly status?: number;
    readonly data?: unknown;
    readonly error?: unknown;
  };
  readonly update: (options?: { reset?: boolean }) => Promise<void>;
}

const isRefusal = (data: unknown): data is LastResult => isObject(data) && data.valid === false;

/** The function for `use:enhance`. Only a valid form is posted, and its submit lasts until the action answers. */
export function enhanceWith<D extends AnyDefinition>(given: FormArgument<D>) {
  const form = given as unknown as Form<AnyDefinition>;
  return (submit: EnhancedSubmit): ((answer: EnhancedAnswer) => Promise<void>) | undefined => {
    const { formElement, submitter, controller, cancel } = submit;
    const handOver = handOverOf(form);
    // A press is only the start. The form submits its <form> again once it is valid.
    if (!handOver.isSending)
      return (cancel(), void handOver.press({ element: formElement, button: submitter as HTMLButtonElement | null }));
    const { context, fail } = handOver.takeByEnhance();
    context.signal.addEventListener('abort', () => controller.abort());

    return async ({ result: { type, status, data, error }, update }) => {
      if (context.signal.aborted) return;
      const refusal = [data, ...Object.values(data ?? {})].find(isRefusal);
      const ended = new Promise((resolve) => {
        const { unsubscribe } = form.on('submitted', () => resolve(unsubscribe()));
      });
      if (refusal) context.reject(refusal.errors!);
      else if (type === 'error' || type === 'failure')
        fail(error ?? new Error(`The action failed with status ${status}.`, { cause: data }));
      handOver.tell('ended');
      // The form is committed before the page moves on. An error page would take the unsaved work with it.
      await ended;
      if (type !== 'error') await update({ reset: false });
    };
  };
}
