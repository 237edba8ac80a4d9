import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { answerApi } from '../customer/server/api.js';
import { customerPage } from '../customer/server/page.js';
import type { Store } from '../customer/server/store.js';
import { createOrderApi } from '../order-grid/server.js';
import { registrationPage } from '../registration/server.js';
import { findExamples } from './catalogue.js';
import { HttpError, localUrl, redirect, send, sendJson } from './http.js';
import { errorPage, galleryPage, withLayout } from './layout.js';

/** What the site needs of Vite: the scripts and styles of the pages. */
interface Assets {
  middlewares(request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): void;
  transformIndexHtml(path: string, source: string): Promise<string>;
}

type Page = { readonly status: number; readonly source: string } | { readonly location: string };

/** Answers the requests for the pages and for their APIs. */
export function createSite(store: Store, assets: Assets): RequestListener {
  // The examples that the server renders, and that post to it.
  const renderers = new Map<string, (template: string, url: URL, request: IncomingMessage) => Promise<Page>>([
    ['customer', (...request) => customerPage(store, ...request)],
    ['registration', registrationPage],
  ]);
  const answerOrders = createOrderApi();

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = localUrl(request);
    const path = url.pathname;
    if (path.startsWith('/api/orders/')) return answerOrders(url, request, response);
    if (path.startsWith('/api/')) return answerApi(store, url, request, response);
    if (!/^\/([\w-]+\/?)?$/.test(path)) {
      await new Promise((next) => assets.middlewares(request, response, next));
      throw new HttpError(404, `There is nothing at ${path}.`);
    }

    const name = path.replaceAll('/', '') || 'customer';
    const examples = await findExamples();
    const example = examples.find((one) => one.name === name);
    if (!example && name !== 'gallery') throw new HttpError(404, `There is no example called "${name}".`);
    const address = example?.address ?? '/gallery/';
    if (path !== address) return redirect(response, address + url.search);

    const source = example
      ? await assets.transformIndexHtml(`/${name}/index.html`, example.source)
      : galleryPage(examples);
    const page = (await renderers.get(name)?.(source, url, request)) ?? { status: 200, source };
    if ('location' in page) return redirect(response, page.location);
    send(response, page.status, 'text/html', withLayout(page.source, address));
  }

  return (request, response) => {
    answer(request, response).catch((error: unknown) => {
      if (request.socket.destroyed) return;
      if (!(error instanceof HttpError)) console.error(error);
      const { status, message } =
        error instanceof HttpError ? error : { status: 500, message: 'The server failed. Its terminal says why.' };
      if (response.headersSent) response.destroy();
      else if (request.url?.startsWith('/api/')) sendJson(response, status, { message });
      else send(response, status, 'text/html', withLayout(errorPage(status, message), ''));
    });
  };
}
