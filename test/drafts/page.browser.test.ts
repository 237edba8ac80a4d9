import { build } from 'esbuild';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser } from '../support/browser.js';

const script = `
  import { createForm, defineForm, text } from '../../src/index.ts';
  import { keepDraft } from '../../src/companions/drafts/index.ts';
  const later = (name) => (...given) => new Promise((done) => setTimeout(done, 20)).then(() => localStorage[name](...given));
  const slow = { getItem: later('getItem'), setItem: later('setItem'), removeItem: later('removeItem') };
  window.form = createForm(defineForm('note', { body: text() }), { onSubmit: () => window.onSubmit() });
  window.keeper = keepDraft(form, { key: 'note', storage: location.search ? slow : undefined });
`;
const html =
  '<a href="/done">Away</a><form method="post" action="/done"><button>Post</button></form><script src="/page.js"></script>';

let browser, server, origin;

beforeAll(async () => {
  const { outputFiles } = await build({
    stdin: { contents: script, resolveDir: import.meta.dirname },
    bundle: true,
    write: false,
  });
  server = createServer(({ url }, response) => {
    response.setHeader('content-type', url === '/page.js' ? 'text/javascript' : 'text/html');
    response.end(url === '/page.js' ? outputFiles[0].text : url === '/done' ? 'Done' : html);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  origin = `http://127.0.0.1:${server.address().port}`;
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

async function openTabs(count, path = '/') {
  const context = await browser.newContext();
  const tabs = await Promise.all(Array.from({ length: count }, () => context.newPage()));
  for (const tab of tabs) await tab.goto(origin + path);
  return tabs;
}

const type = (tab, text) => tab.evaluate((text) => (form.field('body').input(text), keeper.flush()), text);
const body = (tab) => tab.evaluate(() => keeper.ready.then(() => form.get().values.body));
const stored = (tab) => tab.evaluate(() => localStorage.note ?? '');

test.each([
  ['the handler sets location', '', (tab) => tab.evaluate(() => void (location.href = '/done'))],
  ['it stops the form first', '', (tab) => tab.evaluate(() => void (form.stop(), (location.href = '/done')))],
  ['the page posts', '', (tab) => tab.click('button')],
  ['the user follows a link', 'Tea', (tab) => tab.click('a')],
  ['the user goes to another address', 'Tea', (tab) => tab.goto(`${origin}/done`)],
])('when %s during a submit that has not ended, "%s" comes back', async (_, expected, leave) => {
  const [tab] = await openTabs(1);
  await type(tab, 'Tea');
  await tab.evaluate(() => void ((window.onSubmit = () => new Promise(() => {})), form.submit()));
  await leave(tab);
  await tab.waitForURL('**/done');
  await tab.goto(origin);
  expect(await body(tab)).toBe(expected);
});

test('a handler that goes to the sign-in page and throws loses nothing', async () => {
  const [tab] = await openTabs(1);
  await type(tab, 'Tea');
  await tab.evaluate(() => {
    window.onSubmit = () => ((location.href = '/done'), Promise.reject(new Error('Signed out.')));
    void form.submit();
  });
  await tab.waitForURL('**/done');
  await tab.goto(origin);
  expect(await body(tab)).toBe('Tea');
});

test('each tab gets its own draft back after a reload', async () => {
  const [a, b] = await openTabs(2);
  await type(a, 'First');
  await expect.poll(() => stored(b), { timeout: 30_000 }).toContain('First');
  await type(b, 'Second');
  await expect.poll(() => stored(a), { timeout: 30_000 }).toContain('Second');
  await a.reload();
  await b.reload();
  expect([await body(a), await body(b)]).toEqual(['First', 'Second']);
});

test('a tab asks for the lock that another tab holds before it writes to async storage', async () => {
  const [a, b] = await openTabs(2, '/?slow');
  await body(b);
  await a.evaluate(
    () =>
      new Promise((held) =>
        navigator.locks.request('formchart:note', () => new Promise((r) => held(void (window.release = r)))),
      ),
  );
  const writing = type(b, 'Second');
  await expect
    .poll(() => a.evaluate(async () => (await navigator.locks.query()).pending.length), { timeout: 30_000 })
    .toBe(1);
  await a.evaluate(() => release());
  await writing;
  expect(await stored(b)).toContain('Second');
});
