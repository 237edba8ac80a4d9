// What `update` makes of a recipe.
import { custom, defineForm, group, list, number, text } from 'formchart';
import { expect, test } from 'vitest';
import { flush, start } from './support.js';

const customer = defineForm('customer', {
  name: text({ initial: 'Nobody' }),
  home: group({ city: text(), zip: text() }),
  lines: list(group({ price: number(), tags: list(group({ name: text() })) })),
});
const values = {
  name: 'Ada',
  home: { city: 'Rome', zip: '1' },
  lines: [{ price: 1, tags: [{ name: 'a' }, { name: 'b' }] }, { price: 2 }],
};

function patchesOf(recipe) {
  const events = [];
  const inspect = ({ type, event }) => type === '@xstate.event' && events.push(event);
  start(customer, { values, inspect }).form.update(recipe);
  return events.find(({ type }) => type === 'update')?.patches;
}

test.each([
  ['a field in a row', (draft) => (draft.lines[1].price = 3), [{ path: 'lines.1.price', value: 3 }]],
  ['a deleted field', (draft) => delete draft.name, [{ path: 'name', value: null }]],
  ['a new group', (draft) => (draft.home = { city: 'Oslo', zip: '1' }), [{ path: 'home.city', value: 'Oslo' }]],
  ['null for a group', (draft) => (draft.home = null), [{ path: 'home', value: null }]],
  ['an array for a group', (draft) => (draft.home = []), [{ path: 'home', value: [] }]],
  ['an object for a text', (draft) => (draft.name = {}), [{ path: 'name', value: {} }]],
  ['null for a list', (draft) => (draft.lines = null), [{ path: 'lines', value: null }]],
  ['a copy of a list', (draft) => (draft.lines = [...draft.lines]), undefined],
  ['a part of the values that it returns', () => ({ name: 'Grace' }), undefined],
  [
    'a shortened list in a row',
    (draft) => draft.lines[0].tags.pop(),
    [{ path: 'lines.0.tags', value: [{ name: 'a' }], origins: [0] }],
  ],
  [
    'a replaced row',
    (draft) => (draft.lines[0].tags[1] = { name: 'c' }),
    [{ path: 'lines.0.tags', value: [{ name: 'a' }, { name: 'c' }], origins: [0, null] }],
  ],
])('the patches for %s', (_, recipe, patches) => {
  expect(patchesOf(recipe)).toStrictEqual(patches);
});

test('what a recipe puts into the draft is not frozen', () => {
  const home = { city: 'Oslo', zip: '2' };
  start(customer).form.update((draft) => void (draft.home = home));
  expect(Object.isFrozen(home)).toBe(false);
});

test('an async recipe that fails is reported once, as the mistake that it is', async () => {
  const { form, faults } = start(customer);
  form.update(() => Promise.reject(new Error('Offline.')));
  await flush();
  expect(faults()).toEqual([expect.stringContaining('a recipe gave a promise. Await first, then update.')]);
});

test('a recipe runs beside a custom value that contains itself', () => {
  const loop = { name: 'loop' };
  loop.self = loop;
  const { form, values } = start(
    defineForm('f', { name: text(), graph: custom({ parse: JSON.parse, format: () => '' }) }),
    { values: { graph: loop } },
  );
  form.update((draft) => void (draft.name = 'Ada'));
  expect(values().name).toBe('Ada');
});

test('an update can mark conflicts, also on a row that it removes', () => {
  const { form } = start(customer, { values });
  form.actor.send({
    type: 'update',
    patches: [
      { path: 'name', value: 'Grace' },
      { path: 'lines', value: [values.lines[0]], origins: [0] },
    ],
    conflicts: [{ path: 'name' }, { path: 'name' }, { path: 'gone' }, { path: 'lines.1', committed: true }],
  });
  expect(form.get().conflicts).toEqual([
    { path: 'name', mine: 'Grace', theirs: 'Ada' },
    { path: 'lines', mine: undefined, theirs: { price: 2, tags: [] } },
  ]);
});
