// `writeBack` to objects that hold lists, records and kept keys.
import { choices, defineForm, group, integer, list, record, text, writeBack } from 'formchart';
import { expect, test, vi } from 'vitest';
import { start } from './support.js';

function writing(fields, target, values = target) {
  const started = start(defineForm('f', fields), { values });
  return { ...started, subscription: writeBack(started.form, target) };
}
const refusing = (name, thrown, value = '') =>
  Object.defineProperty({}, name, {
    get: () => value,
    set: vi.fn((next) => {
      if (next === 'bad') throw thrown;
      value = next;
    }),
    enumerable: true,
  });

test('rows without a key move as the objects that they are, and a changed row leaves the array in place', () => {
  const target = { rows: [{ name: 'a' }, { name: 'b' }] };
  const { rows } = target;
  const [a, b] = rows;
  const { form, set } = writing({ rows: list(group({ name: text() })) }, target);
  set('rows.1.name', 'c');
  form.endEdit();
  expect(target.rows).toBe(rows);
  form.field('rows').move(0, 1);
  form.field('rows').push({ name: 'd' });
  form.endEdit();
  expect(target.rows).toEqual([{ name: 'c' }, { name: 'a' }, { name: 'd' }]);
  expect(target.rows.map((row) => [a, b].indexOf(row))).toEqual([1, 0, -1]);
  expect(rows).toEqual([a, b]);
});

test('the last row can be removed, and one of several replaced', () => {
  const target = { tags: ['a', 'b', 'c'] };
  const { form, set } = writing({ tags: list(text()) }, target);
  form.field('tags').remove(2);
  form.endEdit();
  expect(target.tags).toEqual(['a', 'b']);
  set('tags.1', 'x');
  form.endEdit();
  expect(target.tags).toEqual(['a', 'x']);
});

test("rows are written afresh once the target has others behind the form's back", () => {
  const target = { rows: [{ name: 'a', note: 'n' }] };
  const { form, set } = writing({ rows: list(group({ name: text(), note: text() })) }, target);
  const stranger = { name: 'x', note: 'x' };
  target.rows.unshift(stranger);
  set('rows.0.name', 'b');
  form.endEdit();
  expect({ ...target, stranger }).toEqual({ rows: [{ name: 'b', note: 'n' }], stranger: { name: 'x', note: 'x' } });
});

test('what the target lacks is made: a list, a record as an object, and a group with its kept keys', () => {
  const target = {};
  const { form, set } = writing(
    {
      tags: list(text()),
      prices: record(integer()),
      sizes: choices(['S', 'M']),
      home: group({ city: text() }, { unknownKeys: 'keep' }),
    },
    target,
    { home: { geo: { lat: 1 } } },
  );
  form.field('tags').push('a');
  form.field('prices').push({ key: 'tea', value: 2 });
  set('sizes', ['M']);
  set('home.city', 'Rome');
  form.endEdit();
  expect(target).toEqual({ tags: ['a'], prices: { tea: 2 }, sizes: ['M'], home: { city: 'Rome', geo: { lat: 1 } } });
});

test('a list whose getter hands out copies is set, and is an error if it cannot be', () => {
  const held = { tags: ['a'], fixed: ['a'] };
  const target = {
    get tags() {
      return [...held.tags];
    },
    set tags(tags) {
      held.tags = tags;
    },
    get fixed() {
      return [...held.fixed];
    },
  };
  const { form } = writing({ tags: list(text()), fixed: list(text()) }, target);
  form.field('tags').push('b');
  form.field('fixed').push('b');
  form.endEdit();
  expect({ tags: held.tags, errors: Object.keys(form.get().errors) }).toEqual({ tags: ['a', 'b'], errors: ['fixed'] });
});

test.each([
  ['Not that.', 'Not that.'],
  [undefined, 'The value was refused.'],
  [new Error(), 'The value was refused.'],
])('a setter that throws %s gives its field a message', (thrown, message) => {
  const { form, set, messages } = writing({ name: text() }, refusing('name', thrown));
  set('name', 'bad');
  form.endEdit();
  expect(messages('name')).toEqual([message]);
});

test('a field in a group that was refused is tried with each commit until it is taken', async () => {
  const home = refusing('city', 'No.');
  const { set: setter } = Object.getOwnPropertyDescriptor(home, 'city');
  const { form, set } = writing({ name: text(), home: group({ city: text() }) }, { name: '', home });
  for (const [path, value] of [
    ['home.city', 'bad'],
    ['name', 'Ada'],
    ['home.city', 'Rome'],
    ['name', 'Grace'],
  ]) {
    set(path, value);
    await form.save();
  }
  expect(setter.mock.calls.flat()).toEqual(['bad', 'bad', 'Rome']);
});

test('nothing is written after unsubscribe', () => {
  const target = { name: '' };
  const { form, set, subscription } = writing({ name: text() }, target);
  subscription.unsubscribe();
  set('name', 'Ada');
  form.endEdit();
  expect(target.name).toBe('');
});

test('it follows a new definition, and forgets what was refused under the old one', async () => {
  const target = refusing('name', 'No.');
  const { form, set } = writing({ name: text() }, target);
  set('name', 'bad');
  await form.save();
  form.clearErrors();
  form.redefine(defineForm('f', { age: integer(), name: text() }));
  set('age', 36);
  await form.save();
  expect({ ...target, errors: form.get().errors }).toEqual({ name: '', age: 36, errors: {} });
});

test('a group and a list that are changed in place are not set again', () => {
  const [home, rows] = [{ city: '' }, [{ name: '' }]];
  const sets = [];
  const target = new Proxy({ home, rows }, { set: (_, name) => sets.push(name) });
  const { form, set } = writing({ home: group({ city: text() }), rows: list(group({ name: text() })) }, target);
  set('home.city', 'Rome');
  set('rows.0.name', 'a');
  form.endEdit();
  expect({ home, rows, sets }).toEqual({ home: { city: 'Rome' }, rows: [{ name: 'a' }], sets: [] });
});

test('a keyed row that the target has lost is written whole, and refused keys are not written', async () => {
  const target = { rows: [] };
  const rows = list(group({ id: integer(), name: text() }, { unknownKeys: 'refuse' }), { key: 'id' });
  const { form, set } = writing({ rows }, target, { rows: [{ id: 1, extra: true }] });
  set('rows.0.name', 'a');
  await form.save();
  expect(target.rows).toEqual([{ id: 1, name: 'a' }]);
});
