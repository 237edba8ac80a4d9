// Builds each layer's fixture with its framework's own compiler, for the browser and for a server.
import { transformAsync } from '@babel/core';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import solid from 'vite-plugin-solid';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { angular } from '../../../examples/server/angular.js';
import { aliases } from '../../../scripts/aliases.js';
import { launchBrowser } from '../../support/browser.js';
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
    ignore: /"" does not conform.*CSS color/,
    plugins: () => [svelte({ configFile: false })],
  },
  Solid: { folder: 'solid', tsx: true, plugins: () => [solid({ ssr: true, hot: false })] },
  Angular: { folder: 'angular', plugins: () => [angular(/\/fixtures\/angular\//)] },
  Lit: { folder: 'lit', ignore: /^Lit is in dev mode/ },
};

/** The names of the layers. */
export const layers = Object.keys(LAYERS);

async function bundle({ folder, tsx, alias = [], plugins }, side) {
  const input = fileURLToPath(new URL(`../fixtures/${folder}/${side}.${tsx ? 'tsx' : 'ts'}`, import.meta.url));
  const ssr = side === 'server';
  const { output } = await build({
    configFile: false,
    mode: 'development',
    logLevel: 'error',
    // Frameworks warn only in their development builds, and a warning fails the test.
    define: { 'process.env.NODE_ENV': '"development"' },
    resolve: { alias: [...aliases, ...alias] },
    ssr: { noExternal: true },
    plugins: plugins?.(),
    build: {
      ssr,
      write: false,
      minify: false,
      rolldownOptions: { input, treeshake: false, output: { format: ssr ? 'cjs' : 'iife', codeSplitting: false } },
    },
  });
  return output[0].code;
}

async function load(code) {
  const folder = await mkdtemp(join(tmpdir(), 'formchart-'));
  try {
    await writeFile(join(folder, 'server.cjs'), code);
    return createRequire(import.meta.url)(join(folder, 'server.cjs'));
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** One browser for a test file. It gives a function that gives a layer's fixture. */
export function useLayers() {
  let browser;
  let context;
  beforeAll(async () => {
    browser = await launchBrowser();
    context = await browser.newContext({ locale: 'en-GB' });
    context.setDefaultTimeout(30_000);
  });
  afterAll(() => browser?.close());

  return (name) => {
    let client;
    let server;
    let page;
    let running = false;
    let problems = [];
    const dialogs = [];
    const script = () => (client ??= bundle(LAYERS[name], 'client'));
    let site;
    afterAll(() => Promise.all([page?.close(), site?.then(({ close }) => close())]));

    /** The layer's one page, which is slow to open. Anything that it throws or logs fails the test. */
    async function tab() {
      // A test may open several pages, and the problems of each count.
      const own = (problems = []);
      dialogs.length = 0;
      onTestFinished(() => expect(own.filter((one) => !LAYERS[name].ignore?.test(one))).toEqual([]));
      if (page) return;
      page = await context.newPage();
      page.on('dialog', (dialog) => (dialogs.push(dialog.type()), dialog.accept()));
      page.on('pageerror', (error) => problems.push(error.stack));
      page.on('console', (line) => ['error', 'warning'].includes(line.type()) && problems.push(line.text()));
    }
    async function show(body = '', head = '') {
      running = false;
      await page.goto('about:blank');
      await page.setContent(documentWith(body, head));
    }
    const run = async () => page.addScriptTag({ content: await script() });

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
      /** A new page at a path of the site, in a browser with no JavaScript. */
      async visitWithoutScript(path) {
        const plain = await browser.newPage({ javaScriptEnabled: false, locale: 'en-GB' });
        onTestFinished(() => plain.close());
        await plain.goto((await fixture.site()).url + path);
        return plain;
      },
      server: () => (server ??= bundle(LAYERS[name], 'server').then(load)),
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
