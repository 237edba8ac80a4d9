import { mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { serveBundled } from '../support/bundled-site.js';
import { npmStart } from '../support/npm-start.js';

let gallery;
beforeAll(async () => void (gallery = await serveBundled()));
afterAll(() => gallery?.stop());
beforeEach(() => gallery.resetData());

function customer(id, more = {}) {
  const email = `user${id}@example.com`;
  return JSON.stringify({ id, name: 'Sam', userName: `user${id}`, plan: 'Free', email, repeatEmail: email, ...more });
}

async function call(method, path, body, headers = {}) {
  const response = await fetch(`${gallery.url}/api/${path}`, {
    method,
    body,
    headers: { 'content-type': 'application/json', ...headers },
  });
  return { status: response.status, body: await response.json() };
}
const post = (body, headers) => call('POST', 'customers', body, headers);
const ids = async () => (await call('GET', 'customers')).body.map(({ id }) => id);

test('the API keeps the cleaned output, and nothing that the form lacks', async () => {
  expect(await post(customer(4, { name: ' Sam ', admin: true }))).toEqual({
    status: 201,
    body: {
      customer: {
        id: 4,
        name: 'Sam',
        userName: 'user4',
        age: null,
        plan: 'Free',
        email: 'user4@example.com',
        phones: [],
      },
    },
  });
});

test('the API runs every rule of the definition, the async one too', async () => {
  const { status, body } = await post(
    customer(1, { name: 'a/b', userName: 'KENJI', age: 0, plan: 'Gold', repeatEmail: '', phones: ['x'] }),
  );
  expect(status).toBe(422);
  expect(Object.keys(body.errors).sort()).toEqual(['age', 'id', 'name', 'phones.0', 'plan', 'repeatEmail', 'userName']);
  expect(await ids()).toEqual([1, 2, 3]);
});

test.each([
  ['broken JSON', '{"id": ', {}, 400, /not JSON/],
  ['an empty body', '', {}, 400, /not JSON/],
  ['an array', '[]', {}, 400, /must be a JSON object/],
  ['null', 'null', {}, 400, /must be a JSON object/],
  ['bytes that are not UTF-8', new Uint8Array([0x7b, 0xff, 0x7d]), {}, 400, /not UTF-8/],
  ['five megabytes', customer(4, { name: 'x'.repeat(5e6) }), {}, 413, /64 KiB/],
  ['another content type', customer(4), { 'content-type': 'text/plain' }, 415, /application\/json/],
  ['a post from another origin', customer(4), { origin: 'null' }, 403, /its own pages/],
])('%s is refused with the cause', async (_, body, headers, status, cause) => {
  expect(await post(body, headers)).toEqual({ status, body: { message: expect.stringMatching(cause) } });
  expect(await ids()).toEqual([1, 2, 3]);
});

test('an unknown customer, route or page is not found', async () => {
  expect(await call('PUT', 'customers/99', customer(99))).toEqual({
    status: 404,
    body: { message: 'There is no customer 99.' },
  });
  expect((await call('DELETE', 'customers/1')).status).toBe(404);
  for (const path of ['/?id=99', '/nothing/', '/nothing/here.ts'])
    expect((await fetch(gallery.url + path)).status).toBe(404);
});

test('saves at the same time lose nothing, and only one gets a contested user name', async () => {
  const answers = await Promise.all([4, 5, 6, 7].map((id) => post(customer(id, id > 5 ? { userName: 'same' } : {}))));
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 201, 201, 422]);
  expect(await ids()).toHaveLength(6);
});

test('a save replaces the file in one step, and leaves nothing beside it', async () => {
  await post(customer(4));
  const before = await stat(gallery.dataFile);
  await post(customer(5));
  expect((await stat(gallery.dataFile)).ino).not.toBe(before.ino);
  expect(await readdir(dirname(gallery.dataFile))).toEqual(['customers.json']);
});

test.each([
  ['cut short', '{"version": 1, "customers": [{"id"', /JSON/],
  ['empty', '', /JSON/],
  ['of a later version', '{"version": 2, "customers": []}', /version/],
  ['of another shape', '{"version": 1, "customers": [{"id": "one"}]}', /customers\.0\.id/],
])('a data file that is %s is reported and left as it is', async (_, content, cause) => {
  await mkdir(dirname(gallery.dataFile), { recursive: true });
  await writeFile(gallery.dataFile, content);
  const { status, body } = await post(customer(4));
  expect([status, body.message]).toEqual([500, expect.stringMatching(cause)]);
  expect(body.message).toContain(gallery.dataFile);
  expect(await readFile(gallery.dataFile, 'utf8')).toBe(content);
});

test('a port that is taken or is no number ends the server with advice', async () => {
  await expect(npmStart({ PORT: new URL(gallery.url).port })).rejects.toThrow('is in use. Set PORT');
  await expect(npmStart({ PORT: 'http' })).rejects.toThrow('PORT must be from 0 to 65535');
});
