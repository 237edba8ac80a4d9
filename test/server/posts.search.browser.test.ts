// Generated forms are posted by a real browser, and the server must read the values that the page showed.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import * as fc from 'fast-check';
import { createForm } from 'formchart';
import { validate } from 'formchart/server';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser } from '../support/browser.js';
import { cases } from '../support/cases.js';
import { posts } from './posts/arbitraries.js';
import { definitionOf } from './posts/plan.js';

const seconds = Number(process.env.DEEP_SECONDS ?? 0);
let browser, page, receive;

const server = createServer({ maxHeaderSize: 1e6 }, async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  if (pathname !== '/posted')
    return response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end('<body>');
  const body = new Response(await buffer(request), { headers: { 'content-type': request.headers['content-type'] } });
  // With no content in the answer, the browser stays on the page.
  response.writeHead(204).end();
  receive(request.method === 'GET' ? searchParams : body.formData());
});

beforeAll(async () => {
  const entryPoints = [fileURLToPath(new URL('posts/page.ts', import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  browser = await launchBrowser();
  page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.addScriptTag({ content: outputFiles[0].text });
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

/** Values with each file as its name and content, or with no files at all. */
async function plain(value, keepsFiles) {
  if (value instanceof File || value?.content !== undefined) {
    if (!keepsFiles) return null;
    return { name: value.name, content: value.content ?? Buffer.from(await value.arrayBuffer()).toString() };
  }
  if (typeof value !== 'object' || !value) return value;
  const entries = await Promise.all(
    Object.entries(value).map(async ([key, one]) => [key, await plain(one, keepsFiles)]),
  );
  if (!Array.isArray(value)) return Object.fromEntries(entries);
  return entries.filter(([at, one]) => one !== null || value[at] === null).map(([, one]) => one);
}

const readsWhatWasShown = (judge, counts = {}) =>
  fc.asyncProperty(posts, async (post) => {
    const received = new Promise((resolve) => (receive = resolve));
    await page.evaluate((json) => window.post(JSON.parse(json)), JSON.stringify(post));
    const entries = await received;
    counts[post.encoding] = (counts[post.encoding] ?? 0) + 1;

    const { locale, values } = post;
    const definition = definitionOf(post.root);
    const options = { locale, nativeNumbers: post.native, echo: true };
    const result = await judge(definition, entries, options);
    expect(result.errors, JSON.stringify([...entries])).toBeUndefined();
    expect(await plain(result.values, true)).toEqual(values);

    // The same post, refused, must bring the same values back to a new page.
    const refusal = await judge(
      definition.rule('', () => 'No.'),
      entries,
      options,
    );
    const form = createForm(definition, { locale, lastResult: JSON.parse(JSON.stringify(refusal)) });
    expect(form.get().values, JSON.stringify(refusal.posted)).toEqual(await plain(values, false));
    form.stop();
  });

test.skipIf(seconds)('the server reads what the page showed, in every encoding', async () => {
  const counts = {};
  await fc.assert(readsWhatWasShown(validate, counts), { seed: 1, numRuns: cases(20, 60) });
  expect(Object.keys(counts).toSorted()).toEqual(['get', 'multipart', 'urlencoded']);
});

function rewriting(change) {
  return (definition, entries, options) => {
    const data = new FormData();
    for (const [name, entry] of change([...entries])) data.append(name, entry);
    return validate(definition, data, options);
  };
}

test.skipIf(seconds).each([
  ['drops names with brackets', rewriting((entries) => entries.filter(([name]) => !name.includes('[')))],
  ['keeps the last entry of each name', rewriting((entries) => new Map(entries))],
  [
    'reads in another locale',
    (definition, entries, options) => validate(definition, entries, { ...options, locale: 'en' }),
  ],
])('the search finds a server that %s', async (_, judge) => {
  const { failed, errorInstance } = await fc.check(readsWhatWasShown(judge), {
    seed: 1,
    numRuns: 60,
    endOnFailure: true,
  });
  expect({ failed, by: errorInstance?.name }).toEqual({ failed: true, by: 'AssertionError' });
});

test.runIf(seconds)(
  'the server reads what the page showed, at length',
  { timeout: (seconds + 300) * 1000 },
  async () => {
    const counts = {};
    for (const end = Date.now() + seconds * 1000; Date.now() < end;) {
      const seed = Math.floor(Math.random() * 2 ** 31);
      // A failure's message has its seed.
      await fc.assert(readsWhatWasShown(validate, counts), { seed, numRuns: 50 });
    }
    process.stdout.write(`Posts that were read as they were shown: ${JSON.stringify(counts)}\n`);
  },
);
