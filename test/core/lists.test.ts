import { defineForm, group, integer, list, required, text } from 'formchart';
import { describe, expect, test } from 'vitest';
import { start } from './support.js';

const row = group({ id: integer(), name: text({ rules: [required()] }), n: integer() });
const plain = defineForm('f', { rows: list(row) });
const keyed = defineForm('f', { rows: list(row, { key: 'id' }) });
const abc = { values: { rows: ['a', 'b', 'c'].map((name, index) => ({ id: index + 1, name })) } };

/** For each row, the index that it had before `act`, or -1. */
function origins({ at }, act) {
  const before = at('rows').keys;
  act();
  return at('rows').keys.map((key) => before.indexOf(key));
}

test('a row keeps its error, its text and its touched flag when one is inserted above it', () => {
  const { form, type, at } = start(plain, abc);
  const field = form.field('rows.0.n');
  type('rows.0.n', 'x');
  field.blur();
  form.field('rows').insert(0, { name: 'new' });
  expect(form.field((f) => f.rows.at(1).n)).toBe(field);
  expect(field.get()).toMatchObject({ path: 'rows.1.n', text: 'x', touched: true, issues: [{ path: 'rows.1.n' }] });
  expect(at('rows.0.n')).toMatchObject({ text: '', touched: false, issues: [] });
  expect(Object.keys(form.get().errors)).toEqual(['rows.1.n']);
});

test('removing a middle row touches no other, and leaves no empty entry', () => {
  const { form, set, at } = start(plain, abc);
  set('rows.1.name', '');
  form.field('rows.1.name').blur();
  form.field('rows').remove(1);
  expect([at('rows.1.name').touched, at('rows.1.name').dirty, at('rows').edited, form.get().errors]).toEqual([
    false,
    false,
    true,
    {},
  ]);
});

test('a removed row keeps its last state, ignores writes, and comes back with undo', async () => {
  const { form, values } = start(plain, abc);
  const second = form.field('rows').at(1);
  const removals = [];
  second.subscribe(({ removed }) => removals.push(removed));
  form.field('rows').remove(1);
  form.field('rows.0.n').set(1);
  second.field('name').set('lost');
  expect(second.field('name').get()).toMatchObject({ value: 'b', removed: true, path: 'rows.1.name' });
  expect([await second.validate(), values().rows.length]).toEqual([false, 2]);
  form.undo();
  form.undo();
  expect([removals, form.field('rows.1') === second]).toEqual([[true, false], true]);
});

test('rows are found by index and by key, and keys are the same in every form', () => {
  const { form, at } = start(plain, abc);
  const rows = form.field('rows');
  expect(rows.push({ name: 'd' })).toBe(rows.at(-1));
  expect(rows.byKey(at('rows').keys[1])).toBe(rows.field('1'));
  expect(at('rows').keys.slice(0, 3)).toEqual(start(plain, abc).at('rows').keys);
  expect(() => rows.at(4)).toThrow('there is no row "4". Use an index from 0 to 3.');
  expect(() => rows.byKey('x')).toThrow('no row has the key "x"');
});

test.each([
  ['insert', 4],
  ['insert', -1],
  ['remove', 3],
  ['remove', 0.5],
  ['move', 0, 3],
  ['move', 3, 0],
])('%s(%d) is out of range, and changes nothing', (method, ...indexes) => {
  const { form, faults } = start(plain, abc);
  const before = form.get();
  form.field('rows')[method](...indexes);
  expect(faults()).toEqual([expect.stringContaining('path "rows": there is no row')]);
  expect(form.get()).toBe(before);
});

test('an event can name the key of a new row only in a form that no other row gets', () => {
  const { form, at } = start(plain);
  for (const key of ['1-1', '1-1', 'a.1-1', '1-1.a'])
    form.actor.send({ type: 'list.insert', path: 'rows', index: 0, key });
  expect(at('rows').keys.toReversed()).toEqual(['1-1', '1', '2', '3']);
});

test('a moved row is compared with itself, and all of a new row is dirty', () => {
  const { form, at, heard } = start(plain, abc);
  form.field('rows').move(1, 1);
  expect(heard).toEqual([]);
  form.field('rows').move(0, 2);
  expect([at('rows').value.map(({ name }) => name), at('rows').dirty, at('rows.2').dirty]).toEqual([
    ['b', 'c', 'a'],
    true,
    false,
  ]);
  form.field('rows.2.n').set(1);
  expect(form.changes().map(({ path }) => path)).toEqual(['rows', 'rows.2.n']);
  expect(form.field('rows').push().field('n').get().dirty).toBe(true);
});

test('nothing under a clean list is dirty, whichever rows make it up', () => {
  const { form, set } = start(defineForm('f', { rows: list(text()) }), { values: { rows: ['a', 'b'] } });
  form.field('rows').remove(0);
  const dirt = [];
  form
    .field('rows')
    .push('b')
    .subscribe(({ dirty }) => dirt.push(dirty));
  set('rows.0', 'a');
  expect([form.get().dirty, form.changes(), dirt]).toEqual([false, [], [false]]);
});

describe('replacing a whole list', () => {
  test('rows are matched by reference, else by index', () => {
    const made = start(plain, abc);
    const [a, , c] = made.values().rows;
    expect(origins(made, () => made.set('rows', [c, { name: 'x' }, { name: 'y' }, a, a]))).toEqual([2, 1, -1, 0, -1]);
  });

  test('equal texts stay where they are', () => {
    const made = start(defineForm('f', { rows: list(text()) }), { values: { rows: ['a', 'a', 'b', 'b'] } });
    expect(origins(made, () => made.set('rows', ['b', 'a', 'x', 'y', 'b', 'a']))).toEqual([2, 1, -1, -1, 3, 0]);
  });

  test('with a key, a row is its key, and one that had none can get it', () => {
    const made = start(keyed, { values: { rows: [{ id: 1 }, { id: 2 }, { name: 'first' }, { name: 'second' }] } });
    expect(origins(made, () => made.set('rows', [{ id: 8 }, { id: 9 }, { id: 1 }, { id: 7 }, null]))).toEqual([
      2, 3, 0, -1, -1,
    ]);
  });

  test('a blank key is no key', () => {
    const definition = defineForm('f', { rows: list(group({ id: text() }), { key: 'id' }) });
    const made = start(definition, { values: { rows: [{ id: 'a' }, { id: '' }] } });
    expect(origins(made, () => made.set('rows', [{ id: 'b' }]))).toEqual([1]);
  });

  test('rows that are passed back keep their half-typed text', () => {
    const { type, set, values, at } = start(plain, abc);
    type('rows.1.n', 'x');
    set('rows', values().rows.slice(1));
    expect(at('rows.0.n').text).toBe('x');
  });

  test('in a list of leaves, update keeps the text of the rows that it leaves alone, and set drops it', () => {
    const { form, type, set, at } = start(defineForm('f', { rows: list(integer()) }), { values: { rows: [1, 2] } });
    type('rows.1', 'x');
    form.update(({ rows }) => rows.unshift(5));
    expect(at('rows.2').text).toBe('x');
    set('rows', [5, 1, 2]);
    expect(at('rows.2').text).toBe('2');
  });

  test('in update, a row that moves and changes is still itself', () => {
    const made = start(plain, abc);
    const shiftAndEdit = ({ rows }) => {
      rows.shift();
      rows[0].n = 5;
    };
    expect(origins(made, () => made.form.update(shiftAndEdit))).toEqual([1, 2]);
    const swapAndEdit = (draft) => {
      draft.rows = draft.rows.toReversed();
      for (const one of draft.rows) one.n = 9;
    };
    expect(origins(made, () => made.form.update(swapAndEdit))).toEqual([1, 0]);
    expect(made.values().rows).toMatchObject([
      { name: 'c', n: 9 },
      { name: 'b', n: 9 },
    ]);
  });

  test('update sends a patch for each field that it changed, and none if there is none', () => {
    const sent = [];
    const nested = defineForm('f', { rows: list(group({ cells: list(group({ a: text() })) })) });
    const inspect = ({ type, event }) =>
      type === '@xstate.event' && event.type === 'update' && sent.push(event.patches);
    const { form } = start(nested, { inspect, values: { rows: [{ cells: [{}, {}] }, { cells: [{}] }] } });
    form.update(({ rows }) => rows[0].cells.length);
    form.update(({ rows }) => {
      rows[1].cells[0].a = 'x';
      rows[0].cells.shift();
    });
    expect(sent).toEqual([
      [
        { path: 'rows.0.cells', value: [{ a: '' }], origins: [1] },
        { path: 'rows.1.cells.0.a', value: 'x' },
      ],
    ]);
  });
});
