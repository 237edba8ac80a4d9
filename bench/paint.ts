// Key press to paint in Chromium, on production builds of the two pages of examples/large-react.
import { equal } from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { launchBrowser } from '../test/support/browser.js';
import { quantile } from './measure.js';

const EXAMPLE = fileURLToPath(new URL('../examples/large-react', import.meta.url));
const PAGES = { formchart: 'with-formchart', rhf: 'with-react-hook-form' };
const ROUNDS = 5;
const KEYS = 'abcdefghijklmnopqrstuvwxyz';

async function bundle(contents: string, loader: 'tsx' | 'css'): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, loader, resolveDir: EXAMPLE },
    bundle: true,
    minify: true,
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
  });
  return outputFiles[0]!.text;
}

const entryFor = (module: string) => `
  import { createElement } from 'react';
  import { createRoot } from 'react-dom/client';
  import { Page } from './${module}.js';
  createRoot(document.querySelector('main')).render(createElement(Page));
  // A message that is posted in an animation frame arrives once that frame has been painted.
  addEventListener('keydown', ({ timeStamp }) => {
    window.painted = new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now() - timeStamp);
      addEventListener('input', () => requestAnimationFrame(() => port2.postMessage(0)), { once: true });
    });
  }, true);
`;

async function open(browser: Browser, module: string) {
  const page = await browser.newPage();
  await page.setContent('<!doctype html><main></main>');
  await page.addStyleTag({ content: await bundle('@import "../shared/style.css"; @import "./style.css";', 'css') });
  await page.addScriptTag({ content: await bundle(entryFor(module), 'tsx') });
  const input = page.locator('[name="items.50.unit"]');
  await input.waitFor();
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  async function scriptTime() {
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'ScriptDuration')!.value * 1000;
  }

  /** Types the keys, and gives the time to paint for each and the mean time in scripts. */
  return async function round() {
    // The error must come and go, or the library is not listening.
    await input.fill('');
    await page.locator('[aria-invalid]').waitFor();
    await input.fill('_');
    await page.locator('[aria-invalid]').waitFor({ state: 'detached' });
    const paints: number[] = [];
    const before = await scriptTime();
    for (const key of KEYS) {
      // Keys would otherwise keep step with the frames.
      await page.waitForTimeout(20 + ((paints.length * 7) % 17));
      await page.keyboard.press(key);
      paints.push(await page.evaluate<number>('painted'));
    }
    const script = ((await scriptTime()) - before) / KEYS.length;
    equal(await input.inputValue(), `_${KEYS}`);
    return { paints, script };
  };
}

/** For each page: the time in scripts for a key, and the median and 95th percentile of the time to paint, in ms. */
export async function measurePaint(): Promise<Record<string, number>> {
  const browser = await launchBrowser();
  try {
    const pages = [];
    for (const [name, module] of Object.entries(PAGES)) {
      const round = await open(browser, module);
      await round();
      pages.push({ name, round, paints: [] as number[], scripts: [] as number[] });
    }
    for (let turn = 0; turn < ROUNDS; turn++) {
      for (const page of pages) {
        const { paints, script } = await page.round();
        page.paints.push(...paints);
        page.scripts.push(script);
      }
    }
    return Object.fromEntries(
      pages.flatMap(({ name, paints, scripts }) => [
        [`${name}.script`, quantile(scripts, 0.5)],
        [`${name}.median`, quantile(paints, 0.5)],
        [`${name}.p95`, quantile(paints, 0.95)],
      ]),
    );
  } finally {
    await browser.close();
  }
}
