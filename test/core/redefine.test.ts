import { choice, defineForm, group, integer, list, required, text } from 'formchart';
import { expect, test } from 'vitest';
import { flush, manual, standard, start, throughJson } from './support.js';

const first = defineForm('f', {
  name: text(),
  old: text({ rules: [required()] }),
  age: integer(),
  rows: list(group({ a: text() })),
});
const second = defineForm('f', {
  added: text({ initial: 'new' }),
  rows: list(group({ b: integer({ initial: 7 }), a: text({ rules: [required()] }) })),
  age: integer(),
  name: text({ label: 'Full name' }),
});

test('fields that remain keep their value, text, flags, connectors and subscribers', () => {
  const { form, type, values } = start(first, { values: { rows: [{ a: 'x' }] } });
  const [name, cell] = [form.field('name'), form.field('rows.0.a')];
  type('name', 'Ada');
  name.blur();
  type('age', '4x');
  const labels = [];
  name.subscribe(({ label }) => labels.push(label));

  expect(form.redefine(second)).toBe(form);
  expect(values()).toEqual({ added: 'new', rows: [{ b: 7, a: 'x' }], age: null, name: 'Ada' });
  expect({ name: form.field('name') === name, cell: form.field('rows.0.a') === cell, labels }).toEqual({
    name: true,
    cell: true,
    labels: ['Full name'],
  });
  expect(name.get()).toMatchObject({ touched: true, dirty: true });
  expect({ text: form.field('age').get().text, dirty: form.field('added').get().dirty }).toEqual({
    text: '4x',
    dirty: false,
  });
  cell.input('');
  expect(Object.keys(form.get().errors)).toEqual(['age', 'rows.0.a']);
});

test('a field that goes is removed, ignores writes, and comes back with its connector', () => {
  const { form, set, values } = start(first);
  const old = form.field('old');
  set('old', 'was');
  const removed = [];
  old.subscribe((state) => removed.push(state.removed));
  form.redefine(second);
  old.set('lost');
  expect({ value: old.get().value, values: values() }).toEqual({
    value: 'was',
    values: { added: 'new', rows: [], age: null, name: '' },
  });
  form.redefine(first);
  expect({ removed, same: form.field('old') === old }).toEqual({ removed: [true, false], same: true });
});

test('a group in place of a leaf is another field', () => {
  const { form, at } = start(first, { values: { name: 'Ada' } });
  const name = form.field('name');
  form.redefine(defineForm('f', { name: group({ first: text() }) }));
  expect({ old: name.get().removed, value: at('name').value }).toEqual({ old: true, value: { first: '' } });
});

test('listeners hear of values first, then of errors', () => {
  const { form, heard } = start(first, { values: { rows: [{}] } });
  form.redefine(second);
  expect(heard.map(({ type, path }) => `${type} ${path}`)).toEqual([
    'changed old',
    'changed added',
    'changed rows.0.b',
    'errorsChanged old',
    'errorsChanged rows.0.a',
  ]);
});

test('history, open edits, conflicts and snapshots go on, without the steps of fields that are gone', () => {
  const { form, set, values } = start(first, { values: { rows: [{ a: 'x' }] } });
  set('name', 'Mine');
  form.refresh({ name: 'Theirs' });
  set('old', 'gone');
  form.field('rows.0').beginEdit();
  set('rows.0.a', 'y');
  form.redefine(second);
  const again = start(second, { snapshot: throughJson(form.actor.getPersistedSnapshot()) });
  expect(again.form.get()).toEqual(form.get());
  expect(form.get().conflicts).toEqual([{ path: 'name', mine: 'Mine', theirs: 'Theirs' }]);
  form.field('rows.0').cancelEdit();
  form.undo();
  expect({ ...values(), canUndo: form.get().canUndo }).toEqual({
    added: 'new',
    rows: [{ b: 7, a: 'x' }],
    age: null,
    name: 'Theirs',
    canUndo: false,
  });
});

test('a leaf of another kind, or with other options, keeps what it can through its text', () => {
  const { form, set, at } = start(defineForm('f', { a: text(), b: text(), c: choice(['x', 'y']), d: integer() }));
  for (const [path, value] of Object.entries({ a: '12', b: 'twelve', c: 'y', d: 5 })) set(path, value);
  form.redefine(defineForm('f', { a: integer(), b: integer(), c: choice(['x']), d: text() }));
  expect(['a', 'b', 'c', 'd'].map((path) => [at(path).value, at(path).text, at(path).valid])).toEqual([
    [12, '12', true],
    [null, 'twelve', false],
    [null, 'y', false],
    ['5', '5', true],
  ]);
});

test('the same async rule keeps its answer, one under way starts again, and a new one sees what was entered', async () => {
  const [answered, running, added] = [manual(), manual(), manual()];
  const withChecks = (definition) => definition.asyncRule('name', answered).asyncRule('age', running);
  const { form, set, messages } = start(withChecks(first));
  set('name', 'Ada');
  set('age', 1);
  await answered.calls[0].answer('Taken.');
  form.redefine(withChecks(second).asyncRule('age', added));
  await flush();
  expect({
    kept: messages('name'),
    calls: [answered, running, added].map(({ calls }) => calls.length),
    aborted: running.calls[0].context.signal.aborted,
  }).toEqual({ kept: ['Taken.'], calls: [1, 2, 1], aborted: true });
});

test('a submit that is under way ends with what it sent', async () => {
  const onSubmit = manual();
  const upper = standard((value) => ({ value: { shout: value.name.toUpperCase() } }));
  const { form, set } = start(defineForm('f', { name: text() }).schema(upper), { onSubmit });
  set('name', 'ada');
  const result = form.submit();
  form.redefine(second);
  await onSubmit.calls[0].answer();
  expect({ result: await result, dirty: form.get().dirty }).toEqual({
    result: { status: 'succeeded', values: { shout: 'ADA' } },
    dirty: false,
  });
});

test('a new field takes the unknown key that was kept for it', async () => {
  const open = defineForm('f', { name: text() }, { unknownKeys: 'keep' });
  const { form, values } = start(open, { values: { age: 3, other: 1 } });
  form.redefine(open.extend({ age: integer() }));
  expect({ values: values(), output: (await form.submit()).values }).toEqual({
    values: { name: '', age: 3 },
    output: { name: '', age: 3, other: 1 },
  });
});

test('something that is no definition throws, and changes nothing', () => {
  const { form } = start(first);
  const before = form.get();
  expect(() => form.redefine({})).toThrow('Pass the result of defineForm()');
  expect(form.get()).toBe(before);
});

test('an equal definition tells nobody', () => {
  const { form, heard } = start(first, { values: { rows: [{ a: 'x' }] } });
  const [state, rows] = [form.get(), form.field('rows').get()];
  form.redefine(first.extend({}));
  expect({ heard, form: form.get() === state, rows: form.field('rows').get() === rows }).toEqual({
    heard: [],
    form: true,
    rows: true,
  });
});
