import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser, UNSEEN } from './browser.js';
import { serveBundled } from './bundled-site.js';

const SCREEN = { width: 1280, height: 720 };

/**
 * One server and one browser for a test file. `open(path, options)` gives a page once its inspector is there, and
 * `problems`: what the page threw or logged as an error. `npmStart` is the other server, whose pages are slow to load.
 */
export function useGallery(start = serveBundled) {
  let browser;
  // A tab that has run a page's script runs it much faster than a new one, so each test hands its tab on.
  const spare = new Map();

  async function handOn(page, javaScriptEnabled) {
    if (page.isClosed()) return;
    for (const type of ['pageerror', 'console', 'request']) page.removeAllListeners(type);
    // A page may write a draft as it goes. This one has no script, and about:blank would end the tab's process.
    await page.goto(`${gallery.url}/gallery/`);
    await page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
    await page.unrouteAll({ behavior: 'ignoreErrors' });
    await page.setViewportSize(SCREEN);
    await page.emulateMedia({ colorScheme: 'light' });
    await page.mouse.move(0, 0);
    spare.set(javaScriptEnabled, page);
  }

  const gallery = {
    async open(path, { ready = '#inspector', javaScriptEnabled = true } = {}) {
      const page =
        spare.get(javaScriptEnabled) ?? (await browser.newPage({ ...UNSEEN, viewport: SCREEN, javaScriptEnabled }));
      spare.delete(javaScriptEnabled);
      onTestFinished(() => handOn(page, javaScriptEnabled));
      page.setDefaultTimeout(60_000);
      const problems = [];
      page.on('pageerror', (error) => problems.push(error.message));
      page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
      await page.goto(gallery.url + path);
      if (javaScriptEnabled) {
        await page.waitForSelector(ready, { state: 'attached' }).catch((cause) => {
          throw new Error(`${path} did not start:\n${problems.join('\n')}\n${gallery.output()}`, { cause });
        });
      }
      return { page, problems };
    },
  };
  beforeAll(async () => {
    Object.assign(gallery, await start());
    browser = await launchBrowser();
  });
  afterAll(() => Promise.all([browser?.close(), gallery.stop?.()]));
  return gallery;
}

/** Expects something of an element's text, and waits for it: `await textOf(page, '#total').toBe('€5.00')`. */
export const textOf = (page, selector) =>
  expect.poll(() => page.locator(selector).textContent(), { timeout: 30_000, interval: 20 });
