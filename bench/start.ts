// From the first line of a small page's script to its first render, each time in a fresh Chromium tab.
import { equal } from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchBrowser } from '../test/support/browser.js';
import { quantile } from './measure.js';

const ROUNDS = 21;

async function scriptOf(page: string): Promise<string> {
  const contents = `
    import { createElement } from 'react';
    import { flushSync } from 'react-dom';
    import { createRoot } from 'react-dom/client';
    import { Page } from './${page}.js';
    flushSync(() => createRoot(document.querySelector('main')).render(createElement(Page)));
    window.took = performance.now() - began;`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('pages', import.meta.url)) },
    banner: { js: 'const began = performance.now();' },
    bundle: true,
    minify: true,
    jsx: 'automatic',
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
  });
  return outputFiles[0]!.text;
}

/** The median for each page, in ms. */
export async function measureStart(): Promise<Record<string, number>> {
  const pages = await Promise.all(
    ['formchart', 'rhf'].map(async (name) => ({ name, script: await scriptOf(name), times: [] as number[] })),
  );
  const browser = await launchBrowser();
  try {
    for (let turn = 0; turn < ROUNDS; turn++) {
      for (const { script, times } of pages) {
        // It has a context of its own, and so a new process that has compiled nothing.
        const tab = await browser.newPage();
        await tab.setContent('<!doctype html><main></main>');
        await tab.addScriptTag({ content: script });
        times.push(await tab.evaluate<number>('took'));
        equal(await tab.evaluate('document.querySelectorAll("input[name]").length'), 4);
        await tab.close();
      }
    }
    return Object.fromEntries(pages.map(({ name, times }) => [name, quantile(times, 0.5)]));
  } finally {
    await browser.close();
  }
}
