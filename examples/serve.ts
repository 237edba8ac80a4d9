// `npm start`: the examples and the customer API, in one process. README.md lists the settings.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { openStore } from './customer/server/store.js';
import { EXAMPLES } from './server/catalogue.js';
import { createSite } from './server/site.js';
import { startVite } from './server/vite.js';

function quit(message: string): never {
  console.error(message);
  process.exit(1);
}

const { PORT, DATA_FILE, CACHE_DIR, WATCH, MAX_AGE } = process.env;
if (PORT && !(/^\d+$/.test(PORT) && Number(PORT) < 65536)) quit(`PORT must be from 0 to 65535, not "${PORT}".`);
const port = Number(PORT || 5173);

const store = openStore(DATA_FILE || join(EXAMPLES, '../.data/customers.json'));
const server = createServer();
const vite = await startVite(server, { cache: CACHE_DIR, watch: WATCH !== '0', maxAge: Number(MAX_AGE) });

server.on('request', createSite(store, vite));
server.on('error', (error: NodeJS.ErrnoException) =>
  quit(error.code === 'EADDRINUSE' ? `Port ${port} is in use. Set PORT to another one.` : error.message),
);
server.listen(port, '127.0.0.1', () => {
  console.log(`formchart's examples are at http://localhost:${(server.address() as AddressInfo).port}/`);
});
