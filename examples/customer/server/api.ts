import type { IncomingMessage, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpError, readJson, sendJson } from '../../server/http.js';
import { saveCustomer } from './save.js';
import type { Store } from './store.js';

/** Slow on purpose, so that there is time to see the form wait. */
const CHECK_MILLISECONDS = 600;

/** Answers a request under /api/. */
export async function answerApi(store: Store, url: URL, request: IncomingMessage, response: ServerResponse) {
  const route = `${request.method} ${url.pathname}`;
  if (route === 'GET /api/customers') return sendJson(response, 200, await store.read());

  if (route === 'GET /api/user-names') {
    const userName = url.searchParams.get('userName');
    if (!userName) throw new HttpError(400, 'Give the name to check, as ?userName=ada.');
    await sleep(CHECK_MILLISECONDS);
    return sendJson(response, 200, { taken: (await store.read()).some((one) => one.userName === userName) });
  }

  const id = /^PUT \/api\/customers\/(\d+)$/.exec(route)?.[1];
  if (!id && route !== 'POST /api/customers') throw new HttpError(404, `The API has no ${route}.`);
  const { seen, ...values } = (await readJson(request)) as { seen?: unknown };
  const saved = await saveCustomer(store, id ? Number(id) : null, values, seen);
  sendJson(response, 'current' in saved ? 409 : 'errors' in saved ? 422 : id ? 200 : 201, saved);
}
