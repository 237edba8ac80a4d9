// What an app's test needs: the app's installed copy, its servers, and a browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, BrowserContextOptions, Locator } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../test/support/browser.js';

const folder = process.env.APP_FOLDER!;
if (!folder) throw new Error('Run this as `npm run test:apps`.');

/** The app's tools choose their own mode, and must not take this test's. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|VITEST.*|TEST)$/.test(name))),
  NO_COLOR: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NG_CLI_ANALYTICS: 'false',
};

/** Starts a program that the app has installed, such as `vite`. */
function start(program: string, args: string[], more = {}) {
  const child = spawn(process.execPath, [join(folder, 'node_modules/.bin', program), ...args], {
    cwd: folder,
    env: { ...env, ...more },
  });
  const started = { child, output: '', ended: once(child, 'close') };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (started.output += text));
  return started;
}

/** Runs one of the app's programs to its end, and gives what it printed. It throws if the program fails. */
export async function run(program: string, ...args: string[]) {
  const started = start(program, args);
  const [status] = await started.ended;
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${started.output}`);
  return started.output;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts one of the app's programs with `--port` and `PORT`, and waits until it answers. It must listen on 127.0.0.1. */
export async function serve(program: string, ...args: string[]) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const started = start(program, [...args, '--port', String(port)], { HOST: '127.0.0.1', PORT: String(port) });
  const answers = () => fetch(url).then(Boolean, () => false);
  while (!(await answers())) {
    if (started.child.exitCode !== null) throw new Error(`${program} ended:\n${started.output}`);
    await sleep(100);
  }
  return { url, stop: async () => void (started.child.kill(), await started.ended) };
}

/** Writes a file in one step, so that a dev server cannot load it while it is empty. */
function save(path: string, text: string) {
  writeFileSync(`${path}.tmp`, text);
  renameSync(`${path}.tmp`, path);
}

/** Replaces text in a file of the app's copy, until the end of the test. */
export function edit(file: string, from: string, to: string) {
  const path = join(folder, file);
  const before = readFileSync(path, 'utf8');
  if (!before.includes(from)) throw new Error(`${file} does not contain ${from}`);
  save(
    path,
    before.replace(from, () => to),
  );
  onTestFinished(() => save(path, before));
}

/** Waits until an element has the focus. A failure shows the one that has it. */
export const hasFocus = (locator: Locator) =>
  expect
    .poll(() =>
      locator.evaluate((one) => one === document.activeElement || document.activeElement?.outerHTML.slice(0, 300)),
    )
    .toBe(true);

/**
 * One browser for a test file. It gives a function that opens a page. What the page throws or logs is in its `problems`,
 * and fails the test unless it is `expected`.
 */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser?.close());
  return async (url: string, { expected, ...options }: BrowserContextOptions & { expected?: RegExp } = {}) => {
    const page = await browser.newPage({ locale: 'en-GB', viewport: { width: 900, height: 1000 }, ...options });
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.stack ?? error.message));
    page.on('console', (line) => ['error', 'warning'].includes(line.type()) && problems.push(line.text()));
    onTestFinished(async () => {
      await page.close();
      expect(problems.filter((one) => !expected?.test(one))).toEqual([]);
    });
    await page.goto(url, { timeout: 120_000 });
    return Object.assign(page, { problems });
  };
}
