// News in the corners: computed fields, whole lists, rows that one side removed, and requests under way.
import { defineForm, group, integer, list, number, required, text } from 'formchart';
import { describe, expect, test } from 'vitest';
import { flush, manual, start } from './support.js';

const row = group({ id: integer(), qty: integer(), total: integer() });
const order = defineForm('order', {
  note: text(),
  price: integer(),
  lines: list(row, { key: 'id' }),
  plain: list(row),
})
  .compute('lines.*.total', ({ parent, values }) => parent.qty * values.price)
  .compute('plain.*.total', ({ parent, values }) => parent.qty * values.price);
const line = (id, qty = 1) => ({ id, qty });
const loaded = { values: { price: 1, lines: [line(1), line(2)], plain: [line(1)] } };
const pathsOf = (form) => form.get().conflicts.map(({ path }) => path);
const quantities = (rows) => rows.map(({ qty }) => qty);

describe('a computed value is nobody’s change', () => {
  test('so rows that differ only by it follow the news', () => {
    const { form, set, values } = start(order, loaded);
    set('price', 5);
    form.refresh({ lines: [line(2)], plain: [line(1, 3)] });
    expect(values()).toMatchObject({ lines: [{ id: 2, total: 5 }], plain: [{ qty: 3, total: 15 }] });
    expect(pathsOf(form)).toEqual([]);
  });

  test('so equal changes to a list are no conflict', () => {
    const { form, set } = start(order, loaded);
    set('plain.0.qty', 3);
    form.refresh({ plain: [line(1, 3)] });
    set('plain.0.qty', 4);
    expect(pathsOf(form)).toEqual([]);
  });

  test('so a conflict ends when all that was entered agrees', () => {
    const { form, set } = start(order, loaded);
    set('price', 5);
    set('plain.0.qty', 2);
    form.refresh({ plain: [line(1, 3)] });
    set('plain.0.qty', 3);
    expect(pathsOf(form)).toEqual([]);
  });
});

describe('resolving for theirs', () => {
  test('brings back a row that I removed, in its place and as one step that is no edit', () => {
    const { form, values, at } = start(
      order.onChanging('lines', ({ value }) => (value[1] ? 'No.' : undefined)),
      loaded,
    );
    form.field('lines').remove(0);
    form.refresh({ lines: [line(1, 7), line(2)] });
    form.resolve('', 'theirs');
    expect(quantities(values().lines)).toEqual([7, 1]);
    expect(at('lines.0.qty').edited).toBe(false);
    form.undo();
    expect(quantities(values().lines)).toEqual([1]);
  });

  test('changes nothing in a row that I have removed since', () => {
    const { form, set, values } = start(order, loaded);
    set('lines.0.qty', 2);
    form.refresh({ lines: [line(1, 7), line(2)] });
    form.field('lines').remove(0);
    expect(pathsOf(form)).toEqual([]);
    form.resolve('', 'theirs');
    expect(values().lines.map(({ id }) => id)).toEqual([2]);
  });

  test('leaves the other fields of the form as I have them', () => {
    const { form, set, values } = start(order, loaded);
    set('note', 'mine');
    set('price', 2);
    form.refresh({ price: 3 });
    form.resolve('price', 'theirs');
    expect(values()).toMatchObject({ note: 'mine', price: 3 });
  });
});

test('a conflict that a save has settled does not come back with the next change', async () => {
  const { form, set } = start(order, loaded);
  set('note', 'mine');
  form.refresh({ note: 'theirs' });
  await form.save({ path: 'note' });
  set('note', 'mine again');
  expect(pathsOf(form)).toEqual([]);
});

test('news that repeats what is being saved is no conflict with what was typed since', () => {
  const { form, set, values } = start(order, { ...loaded, onSave: manual() });
  set('note', 'sent');
  set('plain.0.qty', 2);
  form.save();
  set('note', 'later');
  set('plain.0.qty', 3);
  form.refresh({ note: 'sent', plain: [line(1, 2)] });
  expect({ conflicts: pathsOf(form), note: values().note }).toEqual({ conflicts: [], note: 'later' });
});

test('news that repeats a submit that then fails leaves the text that a cancel goes back to', async () => {
  const onSubmit = manual();
  const { form, set, type, at } = start(order, { ...loaded, onSubmit });
  type('price', '01');
  set('price', 2);
  form.submit();
  await flush();
  form.refresh({ price: 2 });
  await onSubmit.calls[0].fail(new Error('Offline.'));
  form.cancelEdit();
  expect(at('price')).toMatchObject({ value: 1, text: '01' });
});

test('news during a submit leaves the step that swapped two equal rows', async () => {
  const tagged = defineForm('f', {
    note: text(),
    rows: list(group({ id: integer(), tags: list(text()) }), { key: 'id' }),
  });
  const { form } = start(tagged, { values: { rows: [{ id: 1, tags: ['a', 'a'] }] }, onSubmit: manual() });
  form.submit();
  await flush();
  form.refresh({ note: 'new' });
  form.field('rows.0.tags').move(1, 0);
  form.refresh({ rows: [{ id: 1 }, { id: 2 }] });
  expect(form.get().canUndo).toBe(true);
});

describe('news that repeats the rows that are being saved', () => {
  const item = group({ id: integer(), name: text(), parts: list(group({ id: integer() }), { key: 'id' }) });
  const sheet = defineForm('sheet', { note: text(), rows: list(item, { key: 'id' }) });
  const one = (more = {}) => ({ id: 1, name: '', parts: [], ...more });
  const remove = (form) => form.field('rows').remove(0);

  test.each([
    ['changed, and then removed', [one()], (form) => form.field('rows.0.name').set('Ada'), remove],
    ['given a row, and then removed', [one()], (form) => form.field('rows.0.parts').push({ id: 2 }), remove],
    ['added, and then removed', [], (form) => form.field('rows').push(one()), remove],
    ['removed, and then brought back', [one()], remove, (form) => form.undo()],
  ])('leaves a row alone that was %s', async (_, rows, before, after) => {
    const onSave = manual();
    const { form, values } = start(sheet, { values: { rows }, onSave });
    before(form);
    const sent = values();
    form.save();
    after(form);
    const mine = values();
    form.refresh(structuredClone(sent));
    expect(form.get()).toMatchObject({ values: mine, committed: sent, conflicts: [] });
    await onSave.calls[0].answer();
    expect(form.get()).toMatchObject({ values: mine, committed: sent, conflicts: [], dirty: true });
  });

  test.each([
    ['the field that was sent', { name: 'Bo' }],
    ['another field', { name: 'Ada', parts: [{ id: 2 }] }],
  ])('is a conflict with a removal if it also changes %s', (_, more) => {
    const { form, set } = start(sheet, { values: { rows: [one()] }, onSave: manual() });
    set('rows.0.name', 'Ada');
    form.save();
    remove(form);
    form.refresh({ rows: [one(more)] });
    expect(form.get().conflicts).toEqual([{ path: 'rows', mine: undefined, theirs: one(more) }]);
  });

  test.each([
    ['adds', [one(), one({ id: 2 })]],
    ['removes', []],
  ])('is followed where it %s a row that the save does not', (_, rows) => {
    const { form, values } = start(sheet, { values: { rows: [one()] }, onSave: manual() });
    form.save();
    form.refresh({ rows });
    expect(values().rows).toEqual(rows);
  });

  test('removes a row that is outside the part that is being saved', () => {
    const { form, values } = start(sheet, { values: { rows: [one()] }, onSave: manual() });
    form.save({ path: 'note' });
    form.refresh({ rows: [] });
    expect(values().rows).toEqual([]);
  });
});

test('a list without a key keeps the text and errors of what the news leaves alone', () => {
  const { form, type, at } = start(order, loaded);
  type('plain.0.id', '01');
  form.setErrors({ 'plain.0.id': 'Unknown.' });
  form.refresh({ plain: [line(1, 3), line(2)] });
  expect(at('plain.0.id')).toMatchObject({ text: '01', error: 'Unknown.' });
  expect(at('plain.0.qty').value).toBe(3);
});

test('rows that they have sorted stay so, although I have added one', () => {
  const { form, values } = start(order, loaded);
  form.field('lines').push(line(3));
  form.refresh({ lines: [line(2), line(1)] });
  expect(values().lines.map(({ id }) => id)).toEqual([2, 1, 3]);
});

test('reset with new values keeps the connectors of the rows that stay', () => {
  const { form } = start(order, loaded);
  const second = form.field('lines.1');
  form.reset({ lines: [line(2, 9)] });
  expect(second.get()).toMatchObject({ removed: false, path: 'lines.0', value: { qty: 9 } });
});

describe('while a submit waits', () => {
  function waiting(options) {
    const check = manual();
    const definition = defineForm('f', { a: text(), b: text(), rows: list(text({ rules: [required()] })) });
    const started = start(definition.asyncRule('a', check), { values: { a: 'a' } });
    return { ...started, check, result: started.form.submit(options) };
  }

  test.each([
    [{}, 1],
    [{ reveal: false }, 0],
  ])('a submit with %j shows %i errors of the rows that news brings', async (options, shown) => {
    const { form, result } = waiting(options);
    form.refresh({ rows: [''] });
    expect([(await result).status, form.get().shownIssues.length]).toEqual(['invalid', shown]);
  });

  test('news about several fields cancels it if one of them is being checked', async () => {
    const { form, result } = waiting();
    form.refresh({ a: 'new', b: 'new' });
    await flush();
    expect(form.get().submitting).toBe(false);
    expect((await result).status).toBe('cancelled');
  });
});

describe('what a handler accepts', () => {
  const priced = defineForm('f', { a: number(), b: number(), c: number(), d: text() });

  test('replaces the text under the caret at once after a submit', async () => {
    const { form, type, at } = start(priced, { onSubmit: (_, { accept }) => accept({ a: 2 }) });
    type('a', '1.0');
    await form.submit();
    expect(at('a').text).toBe('2');
  });

  test('costs no other field its text when a submit follows the save', async () => {
    const { form, type, at } = start(priced, { onSave: (_, { accept }) => accept({ a: 2 }) });
    type('a', '1.0');
    type('b', '1.0');
    await form.save();
    type('c', 'x');
    await form.submit();
    expect(['a', 'b', 'c', 'd'].map((path) => at(path).text)).toEqual(['2', '1.0', 'x', '']);
  });

  test('answers the save that a listener asks for, without another call', async () => {
    const onSave = manual();
    const { form, type } = start(priced, { onSave });
    type('a', '1');
    form.save();
    const echoes = [];
    form.on('changed', () => echoes.push(form.save()));
    onSave.calls[0].context.accept({ a: 2 });
    await onSave.calls[0].answer();
    expect(await Promise.all(echoes)).toEqual([{ status: 'succeeded', values: { a: 2, b: null, c: null, d: '' } }]);
    expect(onSave.calls).toHaveLength(1);
  });

  test('may lack the row that is being typed in', async () => {
    const definition = defineForm('f', { sizes: list(number()) });
    const { form, type, values } = start(definition, {
      values: { sizes: [1] },
      onSave: (_, { accept }) => accept({ sizes: [] }),
    });
    type('sizes.0', '2.0');
    await form.save();
    expect(values().sizes).toEqual([]);
  });
});

test('news that is only about a computed total is no conflict with my list', () => {
  const { form, set } = start(order, loaded);
  set('plain.0.qty', 2);
  form.field('lines').remove(0);
  form.refresh({ price: 2, plain: [line(1)], lines: [line(1), line(2)] });
  expect(pathsOf(form)).toEqual([]);
});

test('a value of the wrong type in the news leaves what I have typed without an error', () => {
  const { form, set, codes } = start(order, loaded);
  set('price', 5);
  form.refresh({ price: 'five' });
  expect({ codes: codes('price'), conflicts: pathsOf(form) }).toEqual({ codes: [], conflicts: ['price'] });
});

test('a value of the wrong type for a blank field keeps the text that I typed there', () => {
  const { form, type, at } = start(order);
  type('price', ' ');
  form.refresh({ price: 'five' });
  expect(at('price')).toMatchObject({ text: ' ', issues: [{ code: 'type' }] });
});

test('saves that wait behind one whose row is gone still have their turn', async () => {
  const onSave = manual();
  const { form } = start(order, { ...loaded, onSave });
  const results = [form.save(), form.save({ path: 'lines.0' }), form.save({ path: 'note' })];
  form.field('lines').remove(0);
  await onSave.calls[0].answer();
  await onSave.calls[1].answer();
  expect((await Promise.all(results)).map(({ status }) => status)).toEqual(['succeeded', 'cancelled', 'succeeded']);
});

test('a save sends the inactive fields too, and what it accepts has their rows', async () => {
  const definition = defineForm('f', { tags: list(text()) }).activeWhen('tags.*', ({ path }) => path !== 'tags.0');
  const onSave = (values, { accept }) => accept(values);
  const { form, values } = start(definition, { values: { tags: ['off', 'on'] }, onSave });
  expect((await form.save()).values).toEqual({ tags: ['off', 'on'] });
  expect(values().tags).toEqual(['off', 'on']);
});

test('a save that a listener asks for is sent even if nothing is dirty, unless it only echoes an accept', async () => {
  const onSave = manual();
  const { form } = start(order, { onSave });
  form.on('changed', () => form.save());
  form.refresh({ note: 'news' });
  await flush();
  expect(onSave.calls).toHaveLength(1);
});

test('what a save of a part accepts leaves no marks for a cancel to bring back', async () => {
  const { form, type, at } = start(order, { ...loaded, onSave: (_, { accept }) => accept({ note: 'A' }) });
  type('price', '7');
  await form.save({ path: 'note' });
  form.cancelEdit();
  expect(at('price')).toMatchObject({ edited: false, dirty: false });
});
