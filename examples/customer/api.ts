import type { Output, ServerErrors } from 'formchart';
import type { Customer, customer } from './definition.js';

/** What a save comes to. */
export type Saved =
  | { readonly customer: Customer }
  | { readonly errors: ServerErrors }
  /** Nothing was saved, because someone else has changed the customer to this. */
  | { readonly current: Customer };

/** The client of the customer API. A call throws, with a message for people, unless the API has an answer. */
export function createApi(origin = '') {
  async function call<Answer>(path: string, init: RequestInit = {}): Promise<Answer> {
    const response = await fetch(`${origin}/api/${path}`, init).catch((cause: unknown) => {
      throw init.signal?.aborted ? cause : new Error('The server cannot be reached.', { cause });
    });
    if (response.ok || response.status === 409 || response.status === 422) return response.json();
    const { message } = await response.json().catch(() => ({}));
    throw new Error(message ?? `The server answered with status ${response.status}.`);
  }

  return {
    list: () => call<Customer[]>('customers'),

    async isUserNameTaken(userName: string, signal: AbortSignal) {
      return (await call<{ taken: boolean }>(`user-names?${new URLSearchParams({ userName })}`, { signal })).taken;
    },

    /** Replaces a customer if it is still as it was `seen`, or with none adds one. Aborting could not take that back. */
    save: (seen: Customer | undefined, values: Output<typeof customer>) =>
      call<Saved>(seen ? `customers/${seen.id}` : 'customers', {
        method: seen ? 'PUT' : 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ ...values, seen }),
      }),
  };
}
