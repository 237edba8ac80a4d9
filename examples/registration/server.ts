// The server's side of the page: it checks a post, and answers with a refusal or a redirect.
import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { createForm, type LastResult, type Output } from 'formchart';
import { validate } from 'formchart/server';
import { readText } from '../server/http.js';
import { html, type Html } from '../shared/html.js';
import { LOCALE, registration } from './definition.js';
import { fields, receipt } from './view.js';

type Registered = Output<typeof registration>;

/** By the id of their receipt. They last until the server stops. */
const registered = new Map<string, Registered>();

const isTaken = (email: string) =>
  ['ada@example.com', ...[...registered.values()].map((one) => one.email)].some(
    (one) => one.toLowerCase() === email.toLowerCase(),
  );

/** The definition, with the one rule that only the server can check. */
const checked = registration.rule('email', (email) =>
  isTaken(email) ? 'This address is already registered.' : undefined,
);

function notice(lastResult?: LastResult, done?: Registered): Html {
  if (done)
    return html`<p id="notice" role="status" class="notice good">Thank you, ${done.name}. You are registered.</p>`;
  return html`${lastResult && html`<p id="notice" role="alert" class="notice bad">You are not registered yet. Correct the marked fields.</p>`}`;
}

function render(template: string, lastResult?: LastResult, done?: Registered): string {
  const form = createForm(registration, { locale: LOCALE, lastResult });
  const saved = done && createForm(registration, { locale: LOCALE, values: done });
  const slots: Record<string, Html> = {
    notice: notice(lastResult, done),
    fields: fields(form),
    receipt: html`${saved && receipt(saved)}`,
    result: html`<div id="last-result" hidden>${JSON.stringify(lastResult ?? null)}</div>`,
  };
  form.stop();
  saved?.stop();
  return template.replace(/<!-- slot: (\w+) -->/g, (_, name: string) => String(slots[name]));
}

/** The page for a request, or where to go instead. */
export async function registrationPage(template: string, url: URL, request: IncomingMessage) {
  if (request.method !== 'POST') {
    return { status: 200, source: render(template, undefined, registered.get(url.searchParams.get('receipt') ?? '')) };
  }
  const posted = new URLSearchParams(await readText(request, 'application/x-www-form-urlencoded'));
  const result = await validate(checked, posted, { locale: LOCALE, echo: true });
  if (!result.valid) return { status: 422, source: render(template, result) };
  const id = randomUUID();
  registered.set(id, result.values);
  // A redirect, so that reloading the receipt posts nothing.
  return { location: `${url.pathname}?receipt=${id}` };
}
