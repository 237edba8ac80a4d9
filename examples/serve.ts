// `npm start`: the examples and the customer API, in one process. README.md lists the settings.
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { answerApi } from './customer/server/api.js';
import { customerPage } from './customer/server/page.js';
import { openStore } from './customer/server/store.js';
import { registrationPage } from './registration/server.js';
import { EXAMPLES, findExamples } from './server/catalogue.js';
import { HttpError, localUrl, redirect, send, sendJson } from './server/http.js';
import { errorPage, galleryPage, withLayout } from './server/layout.js';
import { startVite } from './server/vite.js';

function quit(message: string): never {
  console.error(message);
  process.exit(1);
}

const { PORT, DATA_FILE, CACHE_DIR, WATCH } = process.env;
if (PORT && !(/^\d+$/.test(PORT) && Number(PORT) < 65536)) quit(`PORT must be from 0 to 65535, not "${PORT}".`);
const port = Number(PORT || 5173);

const store = openStore(DATA_FILE || join(EXAMPLES, '../.data/customers.json'));
const server = createServer();
const vite = await startVite(server, { cache: CACHE_DIR, watch: WATCH !== '0' });

type Page = { readonly status: number; readonly source: string } | { readonly location: string };

/** The examples that the server renders, and that post to it. */
const renderers = new Map<string, (template: string, url: URL, request: IncomingMessage) => Promise<Page>>([
  ['customer', (...request) => customerPage(store, ...request)],
  ['registration', registrationPage],
]);

async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const url = localUrl(request);
  const path = url.pathname;
  if (path.startsWith('/api/')) return answerApi(store, url, request, response);
  if (!/^\/([\w-]+\/?)?$/.test(path)) {
    await new Promise((next) => vite.middlewares(request, response, next));
    throw new HttpError(404, `There is nothing at ${path}.`);
  }

  const name = path.replaceAll('/', '') || 'customer';
  const examples = await findExamples();
  const example = examples.find((one) => one.name === name);
  if (!example && name !== 'gallery') throw new HttpError(404, `There is no example called "${name}".`);
  const address = example?.address ?? '/gallery/';
  if (path !== address) return redirect(response, address + url.search);

  const source = example ? await vite.transformIndexHtml(`/${name}/index.html`, example.source) : galleryPage(examples);
  const page = (await renderers.get(name)?.(source, url, request)) ?? { status: 200, source };
  if ('location' in page) return redirect(response, page.location);
  send(response, page.status, 'text/html', withLayout(page.source, address));
}

server.on('request', (request, response) => {
  answer(request, response).catch((error: unknown) => {
    if (request.socket.destroyed) return;
    if (!(error instanceof HttpError)) console.error(error);
    const { status, message } =
      error instanceof HttpError ? error : { status: 500, message: 'The server failed. Its terminal says why.' };
    if (response.headersSent) response.destroy();
    else if (request.url?.startsWith('/api/')) sendJson(response, status, { message });
    else send(response, status, 'text/html', withLayout(errorPage(status, message), ''));
  });
});
server.on('error', (error: NodeJS.ErrnoException) =>
  quit(error.code === 'EADDRINUSE' ? `Port ${port} is in use. Set PORT to another one.` : error.message),
);
server.listen(port, '127.0.0.1', () => {
  console.log(`formchart's examples are at http://localhost:${(server.address() as AddressInfo).port}/`);
});
