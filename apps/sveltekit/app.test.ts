import { beforeAll } from 'vitest';
import { run, serve, useBrowser } from '../../scripts/apps/drive.js';
import { routerSuite } from '../../test/support/router-suite.js';

const open = useBrowser();
let url;
beforeAll(async () => {
  await run('svelte-kit', 'sync');
  await run('vite', 'build');
  const server = await serve('vite', 'preview', '--host', '127.0.0.1');
  url = server.url;
  return server.stop;
});

routerSuite(open, () => `${url}/profile`);
