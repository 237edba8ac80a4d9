// The site of `npm start`, in this process, with one script for each page in place of hundreds of modules.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { openStore } from '../../examples/customer/server/store.js';
import { EXAMPLES } from '../../examples/server/catalogue.js';
import { localUrl } from '../../examples/server/http.js';
import { createSite } from '../../examples/server/site.js';
import { compilers } from '../../examples/server/vite.js';
import { buildOnce, bundle } from './bundle.js';

const TYPES = { '.css': 'text/css', '.svg': 'image/svg+xml' };

const scriptOf = (file) => bundle(file, 'es', compilers());

/** Starts it on a free port, with a data file of its own. `url` has no last slash. */
export async function serveBundled() {
  const folder = await mkdtemp(join(tmpdir(), 'formchart-'));
  const dataFile = join(folder, 'data', 'customers.json');
  let output = '';

  async function middlewares(request, response, next) {
    const { pathname } = localUrl(request);
    const file = join(EXAMPLES, pathname);
    if (!existsSync(file)) return next();
    const type = TYPES[extname(file)];
    try {
      const body = await readFile(type ? file : await buildOnce(pathname, () => scriptOf(file)));
      response.writeHead(200, { 'content-type': `${type ?? 'text/javascript'}; charset=utf-8` }).end(body);
    } catch (error) {
      output += `${error.message}\n`;
      next();
    }
  }

  const assets = { middlewares, transformIndexHtml: async (_, source) => source };
  const server = createServer(createSite(openStore(dataFile), assets));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://localhost:${server.address().port}`,
    dataFile,
    output: () => output,
    /** Goes back to the sample customers. */
    resetData: () => rm(dataFile, { force: true }),
    async stop() {
      await new Promise((closed) => server.close(closed).closeAllConnections());
      await rm(folder, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
