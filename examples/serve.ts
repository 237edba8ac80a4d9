// `npm start`: the examples and the customer API, in one process. README.md lists the settings.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { EXAMPLES } from './server/catalogue.js';

function quit(message: string): never {
  console.error(message);
  process.exit(1);
}

const { PORT, DATA_FILE, CACHE_DIR, WATCH, MAX_AGE } = process.env;
if (PORT && !(/^\d+$/.test(PORT) && Number(PORT) < 65536)) quit(`PORT must be from 0 to 65535, not "${PORT}".`);
const port = Number(PORT || 5173);

const server = createServer();
server.on('error', (error: NodeJS.ErrnoException) =>
  quit(error.code === 'EADDRINUSE' ? `Port ${port} is in use. Set PORT to another one.` : error.message),
);

// The compilers take seconds to load, so a port that is taken is refused first. An early request waits for them.
const site = once(server.listen(port, '127.0.0.1'), 'listening').then(async () => {
  const { openStore } = await import('./customer/server/store.js');
  const { createSite } = await import('./server/site.js');
  const { startVite } = await import('./server/vite.js');
  const store = openStore(DATA_FILE || join(EXAMPLES, '../.data/customers.json'));
  const vite = await startVite(server, { cache: CACHE_DIR, watch: WATCH !== '0', maxAge: Number(MAX_AGE) });
  return createSite(store, vite);
});
server.on('request', async (request, response) => (await site)(request, response));
await site;
console.log(`formchart's examples are at http://localhost:${(server.address() as AddressInfo).port}/`);
