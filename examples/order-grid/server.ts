// The orders, kept in memory until the server stops. Prices go out as text, as a database's decimals do.
import { validate } from 'formchart/server';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { HttpError, readJson, sendJson } from '../server/http.js';
import { order } from './definition.js';

const SAMPLE = {
  version: 1,
  lines: [
    { id: 1, product: 'Notebook', quantity: 3, price: '4.50' },
    { id: 2, product: 'Fountain pen', quantity: 1, price: '32.00' },
    { id: 3, product: 'Ink', quantity: 2, price: '7.25' },
  ],
};

/** Answers `GET` and `PUT` for /api/orders/1 to 99. Each order starts as the sample. */
export function createOrderApi() {
  const orders = new Map<string, typeof SAMPLE>();
  let lastId = SAMPLE.lines.length;

  return async ({ pathname }: URL, request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const [, method, id] = /^(GET|PUT) \/api\/orders\/([1-9]\d?)$/.exec(`${request.method} ${pathname}`) ?? [];
    if (!id) throw new HttpError(404, `The API has no ${request.method} ${pathname}.`);
    if (method === 'GET') return sendJson(response, 200, orders.get(id) ?? SAMPLE);

    const result = await validate(order, await readJson(request), { locale: 'en' });
    if (!result.valid) return sendJson(response, 422, { errors: result.errors });
    // Nothing is awaited from here on, so no other save can come between the check and the change.
    const current = orders.get(id) ?? SAMPLE;
    if (result.values.version !== current.version) return sendJson(response, 409, current);
    const lines = result.values.lines.map(({ id, product, quantity, price }) => ({
      id: id ?? ++lastId,
      product,
      quantity,
      price: price.toFixed(2),
    }));
    orders.set(id, { version: current.version + 1, lines });
    sendJson(response, 200, orders.get(id));
  };
}
