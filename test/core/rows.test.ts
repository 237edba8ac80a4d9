// Which old row a new row continues, when a whole list is given.
import { choice, defineForm, group, integer, list, text } from 'formchart';
import { describe, expect, test } from 'vitest';
import { start } from './support.js';

/** For each row after a change, the index that it had before, or -1 if it is new. */
async function originsAfter(rows, before, change, options = {}) {
  const { form } = start(defineForm('f', { rows }), { values: { rows: before }, ...options });
  const { keys } = form.field('rows').get();
  await change(form);
  return form
    .field('rows')
    .get()
    .keys.map((key) => keys.indexOf(key));
}
const setTo = (rows) => (form) => form.field('rows').set(rows);
const people = list(group({ id: integer(), first: text(), last: text(), home: group({ city: text() }) }), {
  key: 'id',
});

describe('with a declared key', () => {
  test('a row with another key is another row, also in the same position', async () => {
    expect(await originsAfter(people, [{ id: 1 }, { id: 2 }], setTo([{ id: 3 }, { id: 1 }]))).toEqual([-1, 0]);
  });

  test('rows that share a key pair up in order', async () => {
    const twice = [{ id: 1 }, { id: 1 }];
    expect(await originsAfter(people, twice, setTo([{ id: 2 }, ...twice, { id: 1 }]))).toEqual([-1, 0, 1, -1]);
  });

  test('a key may be an object', async () => {
    const units = [{ code: 'kg' }, { code: 'lb' }];
    const prices = list(group({ unit: choice(units, { optionKey: ({ code }) => code }) }), { key: 'unit' });
    const [kg, lb] = units.map((unit) => ({ unit }));
    expect(await originsAfter(prices, [kg, lb], setTo(structuredClone([lb, kg])))).toEqual([1, 0]);
  });

  test('rows that get their keys are told apart by each of their own fields', async () => {
    const before = [
      { first: 'An', last: 'na' },
      { first: 'Ann', last: 'a' },
    ];
    const after = [
      { id: 1, ...before[1], home: { city: 'Rome' } },
      { id: 2, ...before[0], home: null },
    ];
    expect(await originsAfter(people, before, setTo(after))).toEqual([1, 0]);
  });

  test('a field that is left out is the same as a blank one', async () => {
    const after = [
      { id: 1, first: 'Bo' },
      { id: 2, first: 'Al' },
    ];
    expect(await originsAfter(people, [{ first: 'Al' }, { first: 'Bo' }], setTo(after))).toEqual([1, 0]);
  });

  test('a server that sorts new rows need not repeat their computed fields', async () => {
    const line = defineForm('line', { id: integer(), name: text(), size: integer() }).compute(
      'size',
      ({ values }) => values.name.length,
    );
    const rows = [
      { id: 1, name: 'a' },
      { id: 2, name: 'bb' },
    ];
    const onSubmit = (_, { accept }) => accept({ rows });
    const before = [{ name: 'bb' }, { name: 'a' }];
    expect(await originsAfter(list(line, { key: 'id' }), before, (form) => form.submit(), { onSubmit })).toEqual([
      1, 0,
    ]);
  });

  test('null is a blank row', async () => {
    expect(await originsAfter(people, [{ id: 1 }, {}], setTo([null, { id: 1 }]))).toEqual([1, 0]);
  });
});

describe('without one', () => {
  const names = list(group({ name: text() }));
  const ab = [{ name: 'a' }, { name: 'b' }];

  test('copies of rows stay in their positions, whatever they hold', async () => {
    expect(await originsAfter(names, ab, setTo(ab.toReversed()))).toEqual([0, 1]);
  });

  test('unless one of the rows has unknown keys to carry along', async () => {
    const keeping = list(group({ name: text() }, { unknownKeys: 'keep' }));
    expect(await originsAfter(keeping, [{ name: 'a', extra: 1 }, ab[1]], setTo(ab.toReversed()))).toEqual([1, 0]);
  });

  test('a row that a recipe repeats is itself once', async () => {
    const repeat = (form) => form.update(({ rows }) => void rows.push(rows[0]));
    expect(await originsAfter(names, ab, repeat)).toEqual([0, 1, -1]);
  });

  test('texts that a recipe swaps take their rows along', async () => {
    const swap = (form) => form.update(({ rows }) => void rows.reverse());
    expect(await originsAfter(list(text()), ['a', 'b'], swap)).toEqual([1, 0]);
  });

  test('an event may name an origin that the list does not have', async () => {
    const patches = [{ path: 'rows', value: ab, origins: [7, null] }];
    expect(await originsAfter(names, ab, (form) => form.actor.send({ type: 'update', patches }))).toEqual([0, 1]);
  });
});

describe('the connector of a row', () => {
  const order = defineForm('order', { lines: list(group({ name: text({ initial: 'new' }), tags: list(text()) })) });
  const values = { lines: [{ name: 'a', tags: ['x'] }, { name: 'b' }] };

  test('that was removed still finds the fields and rows that it had', () => {
    const { form } = start(order, { values });
    const [lines, line] = [form.field('lines'), form.field('lines.0')];
    const [key] = lines.get().keys;
    lines.remove(0);
    form.field('lines.0.name').set('c');
    const tags = line.field('tags');
    expect(lines.byKey(key)).toBe(line);
    expect(tags.byKey(tags.get().keys[0]).get()).toMatchObject({ value: 'x', removed: true, path: 'lines.0.tags.0' });
    expect(() => line.field('tags.1')).toThrow('lines.0.tags.1');
  });

  test('that was removed has nothing to validate, try or end', async () => {
    const { form } = start(order, { values });
    const line = form.field('lines.0');
    line.beginEdit();
    form.field('lines').remove(0);
    expect({ valid: await line.validate(), errors: line.trySet({ name: 1 }), ended: line.endEdit() }).toEqual({
      valid: false,
      errors: [],
      ended: true,
    });
  });

  test('that was refused is blank, under the pattern of its list', () => {
    const { form } = start(order.onChanging('lines', () => 'No.'));
    form.beginEdit();
    const line = form.field('lines').push({ name: 'a' });
    expect(line.field('name').get()).toMatchObject({
      path: 'lines.*.name',
      value: 'new',
      removed: true,
      editing: false,
      dirty: false,
    });
  });

  test('is its own for each row that one listener adds', () => {
    const { form } = start(order);
    const lines = form.field('lines');
    const added = [];
    const adding = form.subscribe(() => {
      adding.unsubscribe();
      for (let count = 0; count < 12; count++) added.push(lines.push({ name: `${count}` }));
    });
    lines.push();
    expect(added.map((line) => line.get().path)).toEqual(added.map((_, index) => `lines.${index + 1}`));
  });

  test('still follows its row after hundreds of others have come and gone', () => {
    const { form, set } = start(defineForm('f', { tags: list(text()) }), { values: { tags: ['kept'] } });
    const kept = form.field('tags.0');
    set('tags', [...Array.from({ length: 120 }, (_, index) => `${index}`), 'kept']);
    set('tags', ['kept']);
    kept.set('changed');
    expect(form.field('tags.0')).toBe(kept);
    expect(kept.get()).toMatchObject({ path: 'tags.0', value: 'changed' });
  });
});
