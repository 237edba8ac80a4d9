import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import type { Result } from 'axe-core';
import { chromium, type Page } from 'playwright-core';
import { isThorough } from './cases.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const WHOLE = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const isQuick = !!process.env.VITEST && !isThorough;
// The headless shell is the same engine without the browser's own windows, which are slow to draw.
const NAMES = isQuick ? ['chromium-headless-shell', ...WHOLE] : WHOLE;
// A test's page is gone before optimising its scripts pays off.
const ARGS = ['--disable-gpu', '--disable-quic', ...(isQuick ? ['--js-flags=--no-turbofan --no-maglev'] : [])];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The options of a page that nobody looks at. It has the usual layout, and far fewer pixels to draw. */
export const UNSEEN = { locale: 'en-GB', deviceScaleFactor: isQuick ? 0.25 : 1 };

async function findChromium() {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH;
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((dir) => NAMES.map((name) => join(dir, name)));
  const installed = [...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
  if (installed) return installed;
  if (process.platform !== 'linux') throw new Error('No Chrome was found. Install it, or set CHROME_PATH.');
  const { default: packaged } = await import('@sparticuz/chromium');
  return packaged.executablePath();
}

/** Starts the Chrome or Chromium that is installed, else the one that ships in a package. */
export async function launchBrowser() {
  return chromium.launch({ executablePath: await findChromium(), args: ARGS });
}

/** The page's accessibility violations, one line for each. */
export async function axeViolations(page: Page) {
  if (!(await page.evaluate(() => 'axe' in window))) {
    // As a script of its own, which Chromium compiles once for all the pages of a tab.
    const session = await page.context().newCDPSession(page);
    await session.send('Runtime.evaluate', { expression: AXE });
    await session.detach();
  }
  // Describing what passes, and sending it here, is slow.
  const violations = await page.evaluate<Result[]>(
    `axe.run({ resultTypes: ['violations'] }).then(({ violations }) => violations)`,
  );
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.target).join(', ')}`);
}
