// The keys that a group is given and does not declare.
import { defineForm, group, text } from 'formchart';
import { expect, test } from 'vitest';
import { start } from './support.js';

const withHome = (unknownKeys, home) =>
  start(defineForm('f', { home: group({ city: text() }, { unknownKeys }) }), { values: { home } });
const keysUpTo = (count) => Object.fromEntries(Array.from('abcdefghijk'.slice(0, count), (key) => [key, 1]));

test.each([
  [10, 'a, b, c, d, e, f, g, h, i, j.'],
  [11, 'a, b, c, d, e, f, g, h, i, j, ….'],
])('of %i refused keys, the message lists ten and the params all', (count, listed) => {
  expect(withHome('refuse', keysUpTo(count)).at('home').issues).toMatchObject([
    {
      message: `Home has keys that are not allowed: ${listed}`,
      source: 'input',
      params: { keys: Object.keys(keysUpTo(count)) },
    },
  ]);
});

test('a key whose value is undefined is not there', () => {
  expect(withHome('refuse', { zip: undefined }).codes('home')).toEqual([]);
});

test.each([undefined, 'drop'])('with %s they are in no snapshot', (unknownKeys) => {
  const { form } = withHome(unknownKeys, { password: 'secret' });
  expect(JSON.stringify(form.actor.getPersistedSnapshot())).not.toContain('secret');
});

test('refused keys are not saved', async () => {
  expect((await withHome('refuse', { zip: 1 }).form.save()).values).toEqual({ home: { city: '' } });
});

test.each([
  ['setting the group keeps them', (form) => form.field('home').set({ city: 'Rome' }), { city: 'Rome', zip: 1 }],
  ['setting it to null drops them', (form) => form.field('home').set(null), { city: '' }],
  ['a reset to other values drops them', (form) => form.reset({ home: { city: 'Rome' } }), { city: 'Rome' }],
  [
    'news about a field leaves those that I have set',
    (form) => (form.field('home').set({ zip: 2 }), form.refresh({ home: { city: 'Rome' } })),
    { city: 'Rome', zip: 2 },
  ],
])('%s', async (_, change, home) => {
  const { form } = withHome('keep', { zip: 1 });
  change(form);
  expect((await form.submit()).values).toEqual({ home });
});
