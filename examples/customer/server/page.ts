// The customer page as the server renders it, and what its buttons do when there is no JavaScript.
import type { IncomingMessage } from 'node:http';
import { HttpError, readText } from '../../server/http.js';
import { html, type Html } from '../../shared/html.js';
import { mergeNotice } from '../definition.js';
import type { DirectoryState } from '../directory.js';
import { SINGLE_FIELDS, start, type Start } from '../start.js';
import { addressOf, fields, heading, noticeClass, rows } from '../view.js';
import { saveCustomer } from './save.js';
import { keptCustomer, type Store } from './store.js';

type Outcome = { readonly location: string } | { readonly status: number; readonly page: Start };

function render(template: string, page: Start): string {
  const { form } = start(page);
  const { directory } = page;
  const open = directory.customers.find(({ id }) => id === directory.openId);
  const slots: Record<string, Html> = {
    heading: html`${heading(directory)}`,
    fields: html`${fields(form)} <input type="hidden" name="seen" value="${open && JSON.stringify(open)}" />`,
    rows: rows(directory),
    notice: html`<p id="notice" role="status" class="${noticeClass(directory)}">${directory.notice}</p>`,
    start: html`<div id="start" hidden>${JSON.stringify(page)}</div>`,
  };
  form.stop();
  return template.replace(/<!-- slot: (\w+) -->/g, (_, name: string) => String(slots[name]));
}

async function post(
  store: Store,
  id: number | null,
  posted: URLSearchParams,
  page: Start & Required<Pick<Start, 'typed'>>,
): Promise<Outcome> {
  const intent = posted.get('intent') ?? '';
  const withPhones = (phones: readonly string[]) => ({
    status: 200,
    page: { ...page, typed: { ...page.typed, phones } },
  });
  if (intent === 'cancel') return { location: addressOf(id) };
  if (intent === 'clear') return { location: addressOf(null) };
  if (intent === 'add-phone') return withPhones([...page.typed.phones, '']);
  if (intent.startsWith('remove-phone-')) {
    return withPhones(page.typed.phones.filter((_, index) => intent !== `remove-phone-${index}`));
  }
  const saved = await saveCustomer(store, id, posted, page.seen);
  if ('customer' in saved) return { location: `${addressOf(saved.customer.id)}&saved` };
  const saying = (notice: string) => ({ ...page, directory: { ...page.directory, notice } });
  if ('errors' in saved) return { status: 422, page: { ...saying('Not saved. Correct the marked fields.'), ...saved } };
  const { form } = start(page);
  const notice = mergeNotice(form);
  form.stop();
  return { status: 409, page: saying(notice) };
}

function seenIn(posted: URLSearchParams): Start['seen'] {
  try {
    return posted.get('seen') ? keptCustomer.parse(JSON.parse(posted.get('seen')!)) : undefined;
  } catch {
    throw new HttpError(400, 'Not saved. The post does not say which version of the customer was edited.');
  }
}

function typedIn(posted: URLSearchParams): NonNullable<Start['typed']> {
  return {
    fields: Object.fromEntries(SINGLE_FIELDS.map((path) => [path, posted.get(path) ?? ''])),
    phones: [...posted].filter(([name]) => /^phones\.\d+$/.test(name)).map(([, text]) => text),
  };
}

async function decide(store: Store, { searchParams }: URL, request: IncomingMessage): Promise<Outcome> {
  const posted =
    request.method === 'POST' && new URLSearchParams(await readText(request, 'application/x-www-form-urlencoded'));
  const typed = posted && typedIn(posted);
  const id = searchParams.get('id');
  let directory: DirectoryState = { customers: [], openId: null, notice: '' };
  try {
    const customers = await store.read();
    const open = customers.find((one) => String(one.id) === id);
    const notice = open && !posted && searchParams.has('saved') ? `Saved ${open.name}.` : '';
    directory = { customers, openId: open?.id ?? null, notice };
    if (id !== null && !open) throw new HttpError(404, `There is no customer ${id}.`);
    if (!posted || !typed) return { status: 200, page: { directory } };
    return await post(store, directory.openId, posted, { directory, typed, seen: seenIn(posted) });
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    // The page comes back with what was typed, so a refusal loses nothing.
    const page = { directory: { ...directory, notice: error.message }, ...(typed && { typed }) };
    return { status: error.status, page };
  }
}

/** The page for a request, or where to go instead. */
export async function customerPage(store: Store, template: string, url: URL, request: IncomingMessage) {
  const outcome = await decide(store, url, request);
  return 'location' in outcome ? outcome : { status: outcome.status, source: render(template, outcome.page) };
}
