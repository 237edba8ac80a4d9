import { beforeAll, describe } from 'vitest';
import { run, serve, useBrowser } from '../../scripts/apps/drive.js';
import { routerSuite } from '../../test/support/router-suite.js';

const open = useBrowser();
let url;
beforeAll(async () => {
  await run('tsc');
  await run('react-router', 'build');
  const server = await serve('react-router-serve', 'build/server/index.js');
  url = server.url;
  return server.stop;
});

describe.each(['form', 'fetcher'])('with a %s', (way) => routerSuite(open, () => `${url}/profile/${way}`));
