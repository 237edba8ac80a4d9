import { defineForm, group, integer, list, text } from 'formchart';
import { describe, expect, test } from 'vitest';
import { start } from './support.js';

const row = group({ id: integer(), name: text(), note: text() });
const definition = defineForm('f', {
  a: text(),
  b: text(),
  n: integer(),
  twice: integer(),
  plain: list(row),
  rows: list(row, { key: 'id' }),
}).compute('twice', ({ values }) => (values.n ?? 0) * 2);
const rowsOf = (...ids) => ids.map((id) => ({ id }));
const loaded = { values: { a: 'a', b: 'b', n: 1, plain: [{ name: 'p', note: 'x' }], rows: rowsOf(1, 2, 3) } };
const ids = (form) => form.get().values.rows.map(({ id }) => id);

test('a clean form follows, stays committed, and takes a missing key as no news', () => {
  const { form, state, at, heard } = start(definition, loaded);
  const { context } = form.actor.getSnapshot();
  form.refresh({ a: 'a', twice: 99 });
  expect(form.actor.getSnapshot().context).toBe(context);
  form.refresh({ n: 5, b: null });
  expect(form.get()).toMatchObject({ committed: { a: 'a', b: '', n: 5, twice: 10 }, canUndo: false });
  expect([state().edit, at('n').edited, heard.map(({ path }) => path)]).toEqual([
    'committed',
    false,
    ['b', 'n', 'twice'],
  ]);
});

test('a value of the wrong type is reported until the next news', () => {
  const { form } = start(definition, { values: {} });
  form.refresh({ n: 'x', plain: 'x', rows: 'x' });
  expect(Object.keys(form.get().errors)).toEqual(['n', 'plain', 'rows']);
  form.refresh({ n: null, plain: [], rows: [] });
  expect(form.get().errors).toEqual({});
});

test("changed fields keep the user's value, and differing changes are conflicts until resolved", () => {
  const { form, set, values } = start(definition, loaded);
  set('a', 'mine');
  set('b', 'same');
  set('n', 2);
  form.refresh({ a: 'theirs', b: 'same', n: 3 });
  expect(form.get().conflicts).toEqual([
    { path: 'a', mine: 'mine', theirs: 'theirs' },
    { path: 'n', mine: 2, theirs: 3 },
  ]);
  expect([form.get().committed.twice, values().twice]).toEqual([6, 4]);
  set('b', 'later');
  form.resolve('b', 'theirs');
  form.resolve('a', 'mine');
  expect(form.get().conflicts).toMatchObject([{ path: 'n' }]);
  form.resolve('', 'theirs');
  expect([form.get().conflicts, values()]).toMatchObject([[], { a: 'mine', b: 'later', n: 3 }]);
  form.undo();
  expect(values().n).toBe(2);
});

test('a conflict ends with a commit, or when the two sides agree', async () => {
  for (const end of ['endEdit', 'submit', 'cancelEdit']) {
    const { form, set } = start(definition, loaded);
    set('a', 'mine');
    form.refresh({ a: 'theirs' });
    await form[end]();
    set('a', 'later');
    expect(form.get().conflicts).toEqual([]);
  }
  const { form, set } = start(definition, loaded);
  set('a', 'mine');
  form.refresh({ a: 'theirs' });
  set('a', 'theirs');
  expect(form.get().conflicts).toEqual([]);
  form.refresh({ a: 'newer' });
  set('a', 'later');
  expect(form.get().conflicts).toEqual([]);
});

test('half-typed text is a change that news does not overwrite', () => {
  const { form, type, at } = start(definition, loaded);
  type('n', '2');
  type('n', '2x');
  form.refresh({ n: 2 });
  expect([at('n').text, form.get().conflicts]).toEqual(['2x', [{ path: 'n', mine: 2, theirs: 2 }]]);
  form.resolve('n', 'theirs');
  type('n', '02');
  form.refresh({ n: 3 });
  expect(at('n')).toMatchObject({ text: '3', dirty: false });
});

test('undo and cancel never bring back what refresh replaced', () => {
  const { form, set, values } = start(definition, loaded);
  set('a', 'old');
  form.endEdit();
  form.field('b').beginEdit();
  set('b', 'mine');
  form.refresh({ a: 'new', b: 'theirs' });
  form.undo();
  expect([values().a, values().b, form.get().canUndo]).toEqual(['new', 'theirs', false]);
  form.redo();
  form.field('b').cancelEdit();
  expect(values().b).toBe('theirs');
});

describe('a list without a key', () => {
  test('it is one value: the row that the user added stays', () => {
    const { form, values } = start(definition, loaded);
    form.field('plain').push({ name: 'mine' });
    form.refresh({ plain: [{ name: 'p', note: 'x' }], a: 'new' });
    expect(form.get().conflicts).toEqual([]);
    form.refresh({ plain: [{ name: 'q' }] });
    expect(values().plain.map(({ name }) => name)).toEqual(['p', 'mine']);
    expect(form.get().conflicts).toMatchObject([{ path: 'plain', theirs: [{ name: 'q', note: '' }] }]);
  });

  test('unchanged, it follows, and its rows keep their flags', () => {
    const { form, values, at } = start(definition, loaded);
    form.beginEdit();
    form.field('plain.0.name').blur();
    form.refresh({ plain: [{ name: 'q' }, { name: 'r' }] });
    expect([values().plain.map(({ name }) => name), at('plain.0.name').touched]).toEqual([['q', 'r'], true]);
  });

  test('it follows when it holds the same values in other rows, and no step undoes that', () => {
    const { form, values } = start(definition, loaded);
    form.field('plain').push({ name: 'p', note: 'x' });
    form.field('plain').remove(0);
    form.refresh({ plain: [{ name: 'q' }] });
    expect([values().plain, form.get().canUndo]).toMatchObject([[{ name: 'q' }], false]);
  });
});

describe('a list with a key', () => {
  test('it merges row by row, and the row that the user added stays', () => {
    const { form, set, values } = start(definition, loaded);
    const second = form.field('rows.1');
    set('rows.1.name', 'mine');
    form.field('rows').insert(2, { name: 'new' });
    form.refresh({ rows: [{ id: 3 }, { id: 2, note: 'theirs' }, { id: 4 }] });
    expect([ids(form), second.get().value, form.get().conflicts]).toEqual([
      [null, 3, 2, 4],
      { id: 2, name: 'mine', note: 'theirs' },
      [],
    ]);
    form.refresh({ rows: rowsOf(3, 2, 4, 5) });
    expect(values().rows[2].note).toBe('theirs');
    form.cancelEdit();
    expect(ids(form)).toEqual([3, 2, 4, 5]);
  });

  test("the user's order stands, and rows that they removed stay away", () => {
    const { form } = start(definition, loaded);
    form.field('rows').move(2, 0);
    form.field('rows').remove(2);
    form.refresh({ rows: rowsOf(9, 1, 2, 3, 4) });
    expect([ids(form), form.get().conflicts]).toEqual([[3, 9, 1, 4], []]);
    form.refresh({ rows: [{ id: 2, name: 'changed' }] });
    expect([ids(form), form.get().conflicts]).toMatchObject([
      [],
      [{ path: 'rows', mine: undefined, theirs: { id: 2 } }],
    ]);
    form.field('rows').push({ id: 8 });
    form.resolve('rows', 'theirs');
    expect(ids(form)).toEqual([8, 2]);
  });

  test('a changed row that they removed is kept, as a conflict', () => {
    const { form, set } = start(definition, loaded);
    set('rows.0.name', 'mine');
    set('rows.1.name', 'mine');
    form.refresh({ rows: rowsOf(3) });
    expect(form.get().conflicts).toMatchObject([
      { path: 'rows.0', mine: { id: 1 }, theirs: undefined },
      { path: 'rows.1' },
    ]);
    form.resolve('rows.0', 'theirs');
    expect(ids(form)).toEqual([2, 3]);
    form.field('rows').remove(0);
    form.resolve('', 'theirs');
    expect([ids(form), form.get().conflicts]).toEqual([[3], []]);
  });

  test('undo does not bring back a row that they removed', () => {
    const { form, set } = start(definition, loaded);
    set('rows.0.name', 'saved');
    set('a', 'x');
    form.endEdit();
    form.refresh({ rows: rowsOf(2, 3) });
    form.undo();
    expect([ids(form), form.get().canUndo]).toEqual([[2, 3], false]);
  });

  test('a row that both sides added is one row', () => {
    const { form } = start(definition, loaded);
    const mine = form.field('rows').push({ id: 4, name: 'mine' });
    form.field('rows').push({ name: 'no id' });
    form.refresh({ rows: [...rowsOf(1, 2, 3), { id: 4, name: 'theirs' }, { id: 4 }, {}] });
    expect(ids(form)).toEqual([1, 2, 3, 4, 4, null, null]);
    expect(form.get().conflicts).toEqual([{ path: `${mine.get().path}.name`, mine: 'mine', theirs: 'theirs' }]);
  });
});

test('a save settles the conflicts in its scope, and no others', async () => {
  const { form, set } = start(defineForm('f', { a: text(), b: text() }));
  set('a', 'mine');
  set('b', 'mine');
  form.refresh({ a: 'theirs', b: 'theirs' });
  await form.save({ path: 'a' });
  expect(form.get().conflicts.map(({ path }) => path)).toEqual(['b']);
});
