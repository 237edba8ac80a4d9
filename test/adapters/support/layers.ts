// Builds each layer's fixture with its framework's own compiler, for the browser and for a server.
import { transformAsync } from '@babel/core';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import solid from 'vite-plugin-solid';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { angular } from '../../../examples/server/angular.js';
import { aliases } from '../../../scripts/aliases.js';
import { launchBrowser, UNSEEN } from '../../support/browser.js';
import { buildOnce, bundle } from '../../support/bundle.js';
import { isThorough } from '../../support/cases.js';
import { engine, openEngine } from '../../support/engines/page.js';
import { documentWith, serve } from './site.js';

const reactCompiler = {
  name: 'react-compiler',
  enforce: 'pre',
  transform: (code, filename) =>
    filename.endsWith('/react/page.tsx')
      ? transformAsync(code, {
          filename,
          parserOpts: { plugins: ['jsx'] },
          plugins: [['babel-plugin-react-compiler', { panicThreshold: 'all_errors' }]],
        })
      : undefined,
};

const LAYERS = {
  DOM: { folder: 'dom' },
  'React 18': { folder: 'react', tsx: true, alias: [{ find: /^(react(?:-dom)?)(\/.*)?$/, replacement: '$1-18$2' }] },
  'React 19': { folder: 'react', tsx: true },
  'React Compiler': { folder: 'react', tsx: true, plugins: () => [reactCompiler] },
  Vue: {
    folder: 'vue',
    plugins: () => [vue({ template: { compilerOptions: { isCustomElement: (tag) => tag.includes('-') } } })],
  },
  // Svelte takes the `value` attribute off when it hydrates, and for a colour input Chromium warns of that.
  Svelte: {
    folder: 'svelte',
    ignore: /"" does not conform.*(CSS color|#rrggbb)/,
    plugins: () => [svelte({ configFile: false })],
  },
  Solid: { folder: 'solid', tsx: true, plugins: () => [solid({ ssr: true, hot: false })] },
  Angular: { folder: 'angular', plugins: () => [angular(/\/fixtures\/angular\//)] },
  Lit: { folder: 'lit', ignore: /^Lit is in dev mode/ },
};

/** A test that needs Chromium's own protocol, as for an input method. */
export const chromiumTest = test.runIf(engine === 'chromium');

/** Whether a layer gets every test. All do only in Chromium, under `test:engines` or in a thorough run. */
export const isFullyTested = (layer) =>
  (engine === 'chromium' && (isThorough || !!process.env.ENGINE)) || layer === 'DOM' || layer === 'React 19';

/** The names of the layers. */
export const layers = Object.keys(LAYERS);

function bundleOf(name, side) {
  const { folder, tsx, alias = [], plugins } = LAYERS[name];
  const input = fileURLToPath(new URL(`../fixtures/${folder}/${side}.${tsx ? 'tsx' : 'ts'}`, import.meta.url));
  const config = { resolve: { alias: [...aliases, ...alias] }, plugins: plugins?.() };
  return buildOnce(`${name} ${side}.cjs`, () => bundle(input, side === 'server' ? 'cjs' : 'iife', config));
}

/** Runs a server's bundle anew, so that no test file sees what another left in it. */
function load(file) {
  const require = createRequire(import.meta.url);
  const exported = require(file);
  delete require.cache[require.resolve(file)];
  return exported;
}

/** The servers of Angular and Lit put a DOM on the global object. The next test file in this worker must not find it. */
function keepGlobals() {
  const before = Object.getOwnPropertyDescriptors(globalThis);
  afterAll(() => {
    for (const name of Object.keys(globalThis)) if (!(name in before)) Reflect.deleteProperty(globalThis, name);
    for (const [name, descriptor] of Object.entries(before)) Reflect.defineProperty(globalThis, name, descriptor);
  });
}

/** One browser for a test file. It gives a function that gives a layer's fixture. */
export function useLayers() {
  let browser;
  let context;
  let plain;
  beforeAll(async () => {
    if (engine !== 'chromium') return void (browser = await openEngine());
    browser = await launchBrowser();
    context = await browser.newContext(UNSEEN);
    context.setDefaultTimeout(30_000);
  });
  afterAll(() => browser?.close());
  keepGlobals();

  return (name) => {
    let client;
    let server;
    let page;
    let running = false;
    let problems = [];
    const dialogs = [];
    const script = () => (client ??= bundleOf(name, 'client').then(readFile));
    let site;
    afterAll(() => Promise.all([context && page?.close(), site?.then(({ close }) => close())]));

    /** The layer's one page, which is slow to open. Anything that it throws or logs fails the test. */
    async function tab() {
      // A test may open several pages, and the problems of each count.
      const own = (problems = []);
      dialogs.length = 0;
      onTestFinished(async () => {
        own.push(...((await page.takeProblems?.()) ?? []));
        expect(own.filter((one) => !LAYERS[name].ignore?.test(one))).toEqual([]);
      });
      if ((page ??= context ? undefined : browser)) return;
      page = await context.newPage();
      page.on('dialog', (dialog) => (dialogs.push(dialog.type()), dialog.accept()));
      page.on('pageerror', (error) => problems.push(error.stack));
      page.on('console', (line) => ['error', 'warning'].includes(line.type()) && problems.push(line.text()));
    }
    async function show(body = '', head = '') {
      running = false;
      // On the site, because leaving it would end the tab's process, and with it the compiled script.
      await page.goto((await fixture.site()).url);
      await page.setContent(documentWith(body, head));
    }
    const run = () => script().then(() => page.addScriptTag({ url: '/app.js' }));

    const fixture = {
      script,
      /** The types of the dialogs that the page has opened in this test. Each is accepted. */
      dialogs,
      /** The layer's site, on which pages have a history and can post. */
      site: () => (site ??= serve(fixture)),
      /** The page at a path of the site. */
      async visit(path) {
        await tab();
        running = false;
        await page.goto((await fixture.site()).url + path);
        await page.waitForFunction(() => window.probe?.form);
        dialogs.length = 0;
        return page;
      },
      /** The page at a path of the site, in a browser with no JavaScript. */
      async visitWithoutScript(path) {
        plain ??= await browser.newPage({ ...UNSEEN, javaScriptEnabled: false });
        await plain.goto((await fixture.site()).url + path);
        return plain;
      },
      server: () => (server ??= bundleOf(name, 'server').then(load)),
      /** The page with a scene newly mounted in it, or with none. */
      async open(scene) {
        await tab();
        if (!running) await show().then(run);
        running = true;
        await page.evaluate(async (scene) => {
          await window.unmount?.();
          document.querySelector('main').replaceWith(document.createElement('main'));
          Object.assign(window.probe, { submitted: [], veto: false, lastResult: undefined });
          window.unmount = scene && window.mount(scene);
        }, scene);
        return page;
      },
      /** The page as a server sends it, and a function that starts its script. */
      async openFromServer(scene) {
        const { render, head } = await fixture.server();
        await tab();
        await show(await render(scene), head);
        async function hydrate() {
          await run();
          await page.evaluate((scene) => void window.hydrate(scene), scene);
          await page.waitForFunction(() => window.probe.form);
        }
        return { page, hydrate };
      },
    };
    return fixture;
  };
}
