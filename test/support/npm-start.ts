import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

async function serve(env) {
  const child = spawn(process.execPath, ['--import', 'tsx', 'examples/serve.ts'], {
    cwd: root,
    env: { ...process.env, NODE_ENV: 'development', VITEST: undefined, WATCH: '0', MAX_AGE: '3600', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const closed = once(child, 'close');
  const kill = () => child.kill();
  process.once('exit', kill);
  let output = '';
  child.stderr.on('data', (data) => (output += data));
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (data) => {
      const address = /(http:\/\/localhost:\d+)\/\s/.exec((output += data));
      if (address) resolve(address[1]);
    });
    closed.then(() => reject(new Error(`The server ended before it listened:\n${output}`)), reject);
  });
  async function stop() {
    process.off('exit', kill);
    kill();
    await closed;
  }
  return { url, stop, output: () => output };
}

/** Runs what `npm start` runs, on a free port, with a data file and a cache of its own. `url` has no last slash. */
export async function npmStart(env = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'formchart-'));
  const removeFolder = () => rm(folder, { recursive: true, force: true, maxRetries: 3 });
  const dataFile = join(folder, 'data', 'customers.json');
  const settings = { PORT: '0', DATA_FILE: dataFile, CACHE_DIR: join(folder, 'cache'), ...env };
  let server = await serve(settings).catch(async (error) => {
    await removeFolder();
    throw error;
  });
  const { url } = server;
  return {
    url,
    dataFile,
    output: () => server.output(),
    /** Goes back to the sample customers. */
    resetData: () => rm(dataFile, { force: true }),
    /** Ends the process, and starts another on the same port and data. */
    async restart() {
      await server.stop();
      server = await serve({ ...settings, PORT: new URL(url).port });
    },
    async stop() {
      await server.stop();
      await removeFolder();
    },
  };
}
