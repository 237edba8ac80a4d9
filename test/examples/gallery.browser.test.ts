import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { axeViolations } from '../support/browser.js';
import { serveBundled } from '../support/bundled-site.js';
import { cases, isThorough } from '../support/cases.js';
import { useGallery } from '../support/gallery.js';
import { npmStart } from '../support/npm-start.js';

// The pages of `npm start` load hundreds of modules, so a quick run takes the bundles that the other tests have made.
const gallery = useGallery(cases(serveBundled, npmStart));

// Not the server's own list: an example that it misses must fail here.
const addresses = readdirSync(new URL('../../examples', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && !['server', 'shared'].includes(entry.name))
  .map(({ name }) => (name === 'customer' ? '/' : `/${name}/`));

/** Checks a phone's page in dark, and in a thorough run a wide one in light too. */
async function expectAccessible(page) {
  if (isThorough) expect(await axeViolations(page)).toEqual([]);
  await page.setViewportSize({ width: 360, height: 700 });
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await axeViolations(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
}

test('the first page leads to a gallery that links to every example and describes it', async () => {
  const { page, problems } = await gallery.open('/');
  await page.getByRole('navigation').getByRole('link', { name: 'All examples' }).click();
  await page.waitForURL('**/gallery/');
  const links = await page.locator('.gallery a').evaluateAll((all) => all.map(({ pathname }) => pathname));
  expect(links.toSorted()).toEqual(addresses.toSorted());
  expect(await page.locator('.gallery p:not(:empty)').count()).toBe(addresses.length);
  await expectAccessible(page);
  expect(problems).toEqual([]);
});

test.each(addresses)('%s has the inspector, no console error and no axe violation', async (address) => {
  const { page, problems } = await gallery.open(address);
  await page.locator('#inspector').getByText('pendingAsync').first().waitFor();
  await expectAccessible(page);
  expect(problems).toEqual([]);
});

test('the page that loads React Hook Form on demand gets it', async () => {
  const { page, problems } = await gallery.open('/large-react/?react-hook-form', { ready: '#root input' });
  expect([await page.locator('#root input').count(), problems]).toEqual([1000, []]);
});
