// With DEEP_SECONDS=n this tries fresh seeds for about n seconds.
import * as fc from 'fast-check';
import { createForm, defineForm, group, list, number, text } from 'formchart';
import { keepDraft } from 'formchart/drafts';
import { fromJsonSchema } from 'formchart/json-schema';
import { expect, test } from 'vitest';
import { search } from '../support/cases.js';

const step = { type: 'object', properties: { name: { type: 'string' } } };
const document = {
  properties: { title: { type: 'string' }, port: { type: 'number' }, steps: { type: 'array', items: step } },
};
const definitions = [
  fromJsonSchema(document, { lossless: true }),
  defineForm('kept', { title: text(), port: number(), steps: list(group({ name: text() }, { unknownKeys: 'keep' })) }),
];

const row = fc.record(
  { name: fc.constantFrom('a', 'b'), run: fc.constantFrom('test', 'build', 'lint') },
  { requiredKeys: [] },
);
const loaded = fc.record(
  { title: fc.constant('T'), port: fc.constantFrom(80, 'eighty'), steps: fc.array(row, { maxLength: 3 }) },
  { requiredKeys: [] },
);
const EDITS = {
  title: (form, at) => form.field('title').input(['', 'T', 'Edited'][at]),
  port: (form, at) => form.field('port').input(['', '8080', '8x'][at]),
  clear: (form) => form.field('port').set(null),
  push: (form) => form.field('steps').push({ name: 'new' }),
  name: (form, at, count) => at < count && form.field(`steps.${at}.name`).input('b'),
  move: (form, at, count) => at < count && form.field('steps').move(at, 0),
  remove: (form, at, count) => at < count && form.field('steps').remove(at),
  duplicate: (form, at, count) => at < count && form.field('steps').duplicate(at),
  undo: (form) => form.undo(),
};
const edits = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(2)), { maxLength: 6 });

async function play(pick, values, steps, keeps = (entry) => entry) {
  const entries = new Map();
  const storage = {
    getItem: (key) => entries.get(key) ?? null,
    setItem: (key, entry) => void entries.set(key, keeps(entry)),
    removeItem: (key) => void entries.delete(key),
  };
  const [before, after] = [0, 1].map(() => createForm(definitions[pick], { values, locale: 'en' }));
  const draft = keepDraft(before, { key: 'doc', storage });
  for (const [name, at] of steps) EDITS[name](before, at, before.get().values.steps.length);
  draft.stop();
  keepDraft(after, { key: 'doc', storage }).stop();
  const [sent, restored] = await Promise.all(
    [before, after].map(async (form) => (await form.submit()).values ?? 'invalid'),
  );
  expect(restored).toEqual(sent);
}

test('a restored form submits what the form would have submitted before the reload', { timeout: 900_000 }, () =>
  search(
    fc.asyncProperty(fc.nat(1), loaded, edits, (...given) => play(...given)),
    300,
  ),
);

test('the search can fail', async () => {
  const withoutOrigins = (entry) => JSON.stringify({ ...JSON.parse(entry), origins: {} });
  await expect(play(0, { steps: [{ run: 'test' }, { run: 'build' }] }, [['move', 1]], withoutOrigins)).rejects.toThrow(
    'deeply equal',
  );
});

test('a new dataKey ends the draft, which keeps the changes to the record that it belongs to', async () => {
  const entries = new Map();
  const storage = {
    getItem: (key) => entries.get(key) ?? null,
    setItem: (key, entry) => void entries.set(key, entry),
    removeItem: (key) => void entries.delete(key),
  };
  const form = createForm(definitions[1], { data: { title: 'A' }, dataKey: 1 });
  const draft = keepDraft(form, { key: 'doc:1', storage });
  form.field('title').input('A, edited');
  form.configure({ data: { title: 'B' }, dataKey: 2 });
  form.field('title').input('B, edited');
  await draft.flush();
  expect(JSON.parse(entries.get('doc:1')).values).toEqual({ title: 'A, edited' });
});
