// The order's form, and how it is loaded and saved. There is no UI here.
import { createForm } from 'formchart';
import { order } from './definition.js';

async function call(address: string, init?: RequestInit) {
  const response = await fetch(address, init).catch((cause: unknown) => {
    throw new Error('The server cannot be reached.', { cause });
  });
  const { ok, status } = response;
  const body = await response.json().catch(() => ({}));
  if (ok || status === 409 || status === 422) return { status, body };
  throw new Error(body.message ?? `The server answered with status ${status}.`);
}

/** Loads the order at an address, and gives a form that saves it there. */
export async function openOrder(address: string, locale: string) {
  const form = createForm(order, {
    locale,
    values: (await call(address)).body,
    // The API sends a price as "4.50".
    coerce: true,
    // Otherwise a second press on Save would overwrite the colleague's change.
    conflicts: 'block',
    async onSubmit(values, { accept, reject }) {
      const headers = { 'content-type': 'application/json' };
      const { status, body } = await call(address, { method: 'PUT', headers, body: JSON.stringify(values) });
      if (status === 422) return reject(body.errors);
      if (status !== 409) return accept(body);
      form.refresh(body);
      throw new Error('Someone else saved this order first. Their changes are now merged with yours.');
    },
  });
  return form;
}
