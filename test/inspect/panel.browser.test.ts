import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import * as fc from 'fast-check';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { axeViolations, launchBrowser } from '../support/browser.js';
import { cases } from '../support/cases.js';
import { LEAK, stories } from './support.js';

let browser, page;
const errors = [];

beforeAll(async () => {
  const entryPoints = [fileURLToPath(new URL('page.ts', import.meta.url))];
  const tsconfig = fileURLToPath(new URL('../../tsconfig.json', import.meta.url));
  const { outputFiles } = await build({ entryPoints, tsconfig, bundle: true, write: false });
  browser = await launchBrowser();
  page = await browser.newPage({ viewport: { width: 1240, height: 640 } });
  page.on('pageerror', (error) => errors.push(error.message));
  await page.setContent('<!doctype html><html lang="en"><title>Panel</title><main><h1>Panel</h1></main></html>');
  await page.addScriptTag({ content: outputFiles[0].text });
});
beforeEach(() => page.evaluate(() => mount('order')));
afterEach(() => expect(errors).toEqual([]));
afterAll(() => browser?.close());

const drawn = () => page.evaluate(() => frame());
const type = (path, text) => page.evaluate(([at, typed]) => form.field(at).input(typed), [path, text]).then(drawn);
const press = (key) => page.keyboard.press(key).then(drawn);
const textOf = (selector) => page.locator(selector).textContent();
const row = (path) => textOf(`[data-path="${path}"]`);
const lit = () => page.locator('.state.active').evaluateAll((all) => all.map((state) => state.dataset.state));

async function open(name, content) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByText('Open trace').press('Enter')]);
  await chooser.setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(content) });
  await page.getByText(name).waitFor();
}

async function save() {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save trace').click()]);
  expect(download.suggestedFilename()).toBe('order.trace.json');
  return readFileSync(await download.path(), 'utf8');
}

test('the chart, the tree and the reasons follow the form', async () => {
  expect(await lit()).toEqual(['edit.committed', 'validity.invalid', 'submit.idle']);
  await type('email', 'ada@example.com');
  await type('password', 'correct horse');
  expect(await lit()).toEqual(['edit.editing', 'edit.editing.dirty', 'validity.pendingAsync', 'submit.idle']);
  expect(await row('email')).toBe('email"ada@example.com"pendingdirty');
  expect(await row('password')).toBe('password‹secret›dirty');
  expect(await textOf('.verdict')).toBe('Submit waits for 1 pending check.');
});

test('choosing an event by keyboard shows the form as it was, and leaves the living form alone', async () => {
  await type('lines.0.quantity', '3');
  await type('lines.0.quantity', '300');
  await page.evaluate(() => void (globalThis.before = form.actor.getSnapshot()));
  await page.getByRole('listbox').focus();
  await press('ArrowUp');
  expect(await row('lines.0.quantity')).toBe('quantity3dirty');
  expect(await textOf('.effects')).toContain('lines.0.amount 25 → 37.5');
  await press('Home');
  expect(await lit()).toContain('edit.committed');
  expect(await page.evaluate(() => form.actor.getSnapshot() === before)).toBe(true);

  await type('lines.0.price', '1');
  expect(await row('lines.0.price')).toBe('price12.5');
  await press('Escape');
  expect(await row('lines.0.price')).toBe('price1dirty');
});

test('the tree is walked and folded by keyboard, and the chosen field is explained', async () => {
  await page.getByRole('tree').focus();
  await press('End');
  expect(await textOf('.why ul')).toContain('Switched off by activeWhen(), which read gift.');
  for (const key of ['ArrowUp', 'ArrowUp', 'ArrowLeft', 'ArrowLeft']) await press(key);
  expect(await page.getByRole('treeitem', { selected: true, expanded: false }).getAttribute('data-path')).toBe(
    'lines.0',
  );
  expect(await page.locator('[data-path="lines.0.price"]').count()).toBe(0);
});

test('markup that is typed into a field stays text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  await type('gift', 'yes');
  await type('message', markup);
  for (const pane of ['.fields', '.why', '.effects']) expect(await textOf(pane)).toContain(markup);
  expect(await page.locator('img').count()).toBe(0);
});

test('of 1,000 fields and 1,000 events only those in view are drawn, and search finds the others', async () => {
  await page.evaluate(() => {
    mount('wide');
    for (let index = 0; index < 1100; index++) form.field('field987').input(`text ${index}`);
  });
  await drawn();
  expect(await page.locator('.row').count()).toBeLessThan(50);
  expect(await textOf('.timeline .head')).toContain('the last 1000 of 1100 events');
  await page.getByRole('searchbox').fill('dirty');
  await drawn();
  expect(await page.getByRole('treeitem').count()).toBe(2);
  expect(await row('field987')).toContain('"text 1099"');
});

test('a saved trace opens on another form, and holds no secret', async () => {
  await type('password', 'correct horse');
  await type('lines.0.price', '40');
  const saved = await save();
  expect(saved).not.toContain('horse');
  await page.evaluate(() => mount('order'));
  await open('bug.json', saved);
  expect([await row('lines.0.amount'), await row('password')]).toEqual([
    'amount80readonlydirty',
    'password‹secret›dirty',
  ]);
  expect(await page.evaluate(() => form.get().dirty)).toBe(false);

  await open('other.json', saved.replace('"value":80', '"value":81'));
  expect(await textOf('.notice')).toContain('event 2 (field.input lines.0.price)');
  await page.getByText('Back to live').click();
  await drawn();
  expect(await row('lines.0.amount')).toBe('amount25readonly');
});

test.each(['refuses', 'fails'])('after a submit that a server %s, the verdict is not green', async (how) => {
  await page.evaluate((how) => {
    mount('menu');
    form.configure({
      onSubmit: (_, { reject }) => (how === 'refuses' ? reject({ name: 'Taken.' }) : Promise.reject()),
    });
  }, how);
  await type('name', 'Lunch');
  expect(await page.locator('.verdict').getAttribute('class')).toBe('verdict good');
  await page.evaluate(() => form.submit()).then(drawn);
  expect(await page.locator('.verdict').getAttribute('class')).toBe('verdict error');
  if (how === 'refuses')
    expect(await page.locator('.verdict + ul li').first().textContent()).toContain('From the server');
});

test('a trace opens on its page after a change of language', async () => {
  await type('lines.0.quantity', '120');
  await page.evaluate(() => form.configure({ locale: 'de-DE', messages: { range: '{label} passt nicht.' } }));
  await type('lines.0.price', '1,5');
  await open('later.json', await save());
  expect(await row('lines.0.amount')).toContain('amount180');
  expect(await textOf('.notice')).not.toContain('differs');
});

test('a damaged trace file gets a clear message, and the panel stays live', async () => {
  await type('email', 'a');
  const saved = await save();
  await open('cut.json', saved.slice(0, 200));
  expect(await textOf('.notice')).toMatch(/^cut.json could not be opened. The trace is not valid JSON/);
  await open('bent.json', saved.replace('"changes":', '"chances":'));
  expect(await textOf('.notice')).toContain('The trace is damaged: events[0].changes is missing.');
  await type('email', 'ab');
  expect(await row('email')).toContain('"ab"');
});

test('the panel shows a tree with a record, and follows a new definition', async () => {
  await page.evaluate(() => (mount('menu'), form.field('items').push({ items: [{ keys: { API: 'zqxzq' } }] })));
  await drawn();
  expect(await row('')).toContain('1 undeclared key');
  expect(await row('items.0.items.0.keys.0')).toContain('"API"');
  expect(await row('items.0.items.0.keys.0.value')).toContain('‹secret›');
  await page.evaluate(() => void redefine());
  await type('name', 'Tea');
  await page.getByLabel('Search fields').fill('required');
  await drawn();
  expect(await row('price')).toContain('required');
  expect(await page.getByRole('option').allTextContents()).toEqual([
    '2start',
    expect.stringContaining('field.input name'),
  ]);
});

test('no secret appears in the panel, at any event of any run', async () => {
  const sample = fc.sample(stories, { seed: 11, numRuns: cases(2, 6) });
  const shown = async (story, secret) => (await page.evaluate((args) => panelsOf(...args), [story, secret])).join();
  for (const story of sample) expect(await shown(story, true)).not.toMatch(LEAK);
  expect(await shown(sample[0], false)).toMatch(LEAK);
});

test.each(['light', 'dark'])('axe finds nothing in the %s scheme', async (colorScheme) => {
  await page.emulateMedia({ colorScheme });
  await type('email', 'ada@example.com');
  await type('lines.0.quantity', '300');
  await page.getByRole('option').nth(1).click();
  await drawn();
  const surface = await page.locator('.panel').evaluate((panel) => getComputedStyle(panel).backgroundColor);
  expect(surface === 'rgb(255, 255, 255)').toBe(colorScheme === 'light');
  expect(await axeViolations(page)).toEqual([]);
});

test('stop takes the panel away', async () => {
  await page.evaluate(() => inspector.stop());
  await type('email', 'a');
  expect(await page.locator('[data-formchart-inspector]').count()).toBe(0);
});
