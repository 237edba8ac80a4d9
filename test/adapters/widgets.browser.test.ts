// useWidget in each framework, and the focus. The apps in apps/ do the same with real component libraries.
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { fileURLToPath } from 'node:url';
import solid from 'vite-plugin-solid';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { angular } from '../../examples/server/angular.js';
import { aliases } from '../../scripts/aliases.js';
import { launchBrowser } from '../support/browser.js';
import { bundle } from '../support/bundle.js';
import { testFocus } from './support/focus.js';
import { describedAs, press, soon, valuesIn } from './support/page.js';

let browser;
let page;
const problems = [];

beforeAll(async () => {
  const input = fileURLToPath(new URL('fixtures/widgets/client.ts', import.meta.url));
  const content = await bundle(input, 'iife', {
    resolve: { alias: aliases },
    plugins: [vue(), svelte({ configFile: false }), solid({ hot: false }), angular(/\/angular\.ts$/)],
  });

  browser = await launchBrowser();
  page = await browser.newPage();
  page.on('pageerror', (error) => problems.push(error.stack));
  page.on('console', (line) => ['error', 'warning'].includes(line.type()) && problems.push(line.text()));
  // Lit warns that it is in development mode.
  await page.evaluate(() => (window.litIssuedWarnings = new Set(['dev-mode'])));
  await page.addScriptTag({ content });
});
afterAll(() => browser?.close());

async function open(markup) {
  onTestFinished(() => expect(problems.splice(0)).toEqual([]));
  await page.evaluate(async (markup) => {
    Object.assign(window.probe, { errors: [], form: undefined });
    document.body.setHTMLUnsafe(markup);
    const loaded = (frame) => new Promise((done) => (frame.onload = done));
    await Promise.all([...document.querySelectorAll('iframe')].map(loaded));
  }, markup);
  return page;
}

describe('focus', () => testFocus(open));

describe.each(['React', 'Vue', 'Svelte', 'Solid', 'Angular', 'Lit'])('%s', (layer) => {
  const group = (name) => page.getByRole('radiogroup', { name });
  const star = (name) => page.getByRole('radio', { name });
  const update = (changes) => page.evaluate((changes) => void window.probe.update(changes), changes);
  const focused = () => page.evaluate(() => document.activeElement.textContent.trim());
  async function mount() {
    await open('<main></main>');
    await page.evaluate((layer) => void window.mounts[layer](document.querySelector('main')), layer);
    await group('Food').waitFor();
  }

  test('a widget shows its error once it is left, writes its field, and shows a reset', async () => {
    await mount();
    await star('2').focus();
    await page.keyboard.press('Tab');
    expect(await page.evaluate(() => window.probe.form.field('food').get().touched)).toBe(false);
    await page.keyboard.press('Tab');
    await describedAs(group('Food')).toBe('Food is required.');
    await star('2').click();
    await soon(() => star('2').isChecked()).toBe(true);
    expect({ ...(await valuesIn(page)), focused: await focused() }).toEqual({ food: 2, service: null, focused: '2' });
    await page.evaluate(() => window.probe.form.reset());
    await soon(() => star('2').isChecked()).toBe(false);
  });

  test('a failed submit focuses it, also after it was given another field, or was gone for a while', async () => {
    await mount();
    await press(page, 'Send');
    await soon(focused).toBe('1');
    await star('3').click();
    await update({ path: 'service' });
    await describedAs(group('Service')).toBe('Service is required.');
    await press(page, 'Send');
    await soon(focused).toBe('1');
    await update({ shown: false });
    await group('Service').waitFor({ state: 'detached' });
    await update({ shown: true });
    await press(page, 'Send');
    await soon(focused).toBe('1');
    await star('2').click();
    expect(await valuesIn(page)).toEqual({ food: 3, service: 2 });
  });

  test('useForm follows its labels', async () => {
    await mount();
    await press(page, 'Send');
    await update({ labels: { food: 'Dinner' } });
    await describedAs(group('Dinner')).toBe('Dinner is required.');
  });

  // These two have no props, and their own files test what their directives refuse.
  if (layer === 'Angular' || layer === 'Lit') return;

  test('controlProps on what is no control names useWidget once, and the page stays', async () => {
    await mount();
    await update({ misused: true });
    await star('2').click();
    await soon(() => star('2').isChecked()).toBe(true);
    expect(await page.evaluate(() => window.probe.errors)).toEqual([
      expect.stringMatching(/"food".*not <div>.*useWidget/),
    ]);
  });
});
