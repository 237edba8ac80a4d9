// Runs the tests that all UI layers share, and the page search, in each of three engines. Name one to run only that.
import { spawnSync } from 'node:child_process';

const FILES = ['test/adapters/layers.browser.test.ts', 'test/adapters/page.search.browser.test.ts'];
const named = process.argv.slice(2);

for (const ENGINE of named.length ? named : ['chromium', 'firefox', 'webkit']) {
  // A browser gives the focus to one window at a time.
  const flags = ['vitest', 'run', '--no-file-parallelism', ...FILES];
  const { status } = spawnSync('npx', flags, { stdio: 'inherit', env: { ...process.env, ENGINE } });
  if (status !== 0) process.exitCode = 1;
}
