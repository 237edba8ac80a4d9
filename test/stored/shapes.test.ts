import { readFileSync } from 'node:fs';
import { createForm } from 'formchart';
import { replay } from 'formchart/inspect';
import { expect, test } from 'vitest';
import { memoryStorage, visit } from '../drafts/support.js';
import { loaded, menu } from './menu.js';

const sample = (format) => readFileSync(new URL(`./${format}-v1-shapes.json`, import.meta.url), 'utf8');
const blank = { price: null, from: null, tags: {}, items: [] };

test.each([
  ['snapshot', (text) => createForm(menu, { snapshot: JSON.parse(text) })],
  ['draft', (draft) => visit(memoryStorage({ draft }), { definition: menu, values: loaded }).form],
])('a stored %s with a tree, a record and kept keys opens whole', async (format, open) => {
  const form = open(sample(format));
  expect(form.field('price').get()).toMatchObject({ text: '1.234', valid: false });
  form.field('price').input('1.23');
  const green = { ...blank, name: 'Green', price: 2.5 };
  const tea = { ...blank, name: 'Tea', id: 1, tags: { 'a.b': 'hot', constructor: 'x' }, items: [green] };
  expect(await form.submit()).toEqual({
    status: 'succeeded',
    values: { name: 'Drinks', etag: 7, price: 1.23, from: '2027-01-31T09:30', tags: {}, items: [tea] },
  });
});

test('a stored trace with them replays', () => {
  const { snapshots, divergence } = replay(menu, sample('trace'));
  const { values, errors } = snapshots.at(-1).context;
  expect({ divergence, invalid: Object.keys(errors), price: values.items[0].items[0].price }).toEqual({
    divergence: undefined,
    invalid: ['price'],
    price: 2.5,
  });
});
