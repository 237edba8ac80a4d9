import { defineForm, group, integer, list, number, required, text } from 'formchart';
import { describe, expect, test } from 'vitest';
import { start } from './support.js';

const definition = defineForm('f', {
  title: text({ rules: [required()] }),
  titles: text(),
  rows: list(group({ name: text({ rules: [required()] }), size: group({ n: number() }) })),
});
const loaded = { values: { title: 'T', rows: [{ name: 'a', size: { n: 1 } }, { name: 'b' }] } };
const paths = ['', 'title', 'rows', 'rows.0', 'rows.0.name', 'rows.0.size.n', 'rows.1.name'];

describe("the form's edit", () => {
  test('it opens by itself or on request, and a second begin is ignored', () => {
    const { form, set, state, heard } = start(definition, loaded);
    form.cancelEdit();
    expect([form.endEdit(), heard, state().edit]).toEqual([true, [], 'committed']);
    form.beginEdit();
    expect(state().edit).toEqual({ editing: 'clean' });
    set('title', 'U');
    form.beginEdit();
    form.cancelEdit();
    expect([form.get().values.title, heard.at(-1), state().edit]).toEqual([
      'T',
      { type: 'cancelled', path: '' },
      'committed',
    ]);
    set('title', 'V');
    expect([form.endEdit(), state().edit]).toEqual([true, 'committed']);
    expect(heard.at(-1)).toMatchObject({ type: 'committed', values: { title: 'V' } });
    expect(form.get().committed).toBe(form.get().values);
  });

  test('it does not end with an error, which it reveals', () => {
    const { form, set, at } = start(definition, loaded);
    set('title', '');
    expect([form.endEdit(), at('title').error, form.get().committed.title]).toEqual([false, 'Title is required.', 'T']);
  });

  test('cancel restores values, rows, keys, text, flags and issues as they were at its begin', () => {
    const { form, set, type, at } = start(definition, loaded);
    form.field('title').blur();
    type('rows.0.size.n', '1.0');
    form.setErrors({ 'rows.1.name': 'Server.' });
    const before = paths.map(at);
    type('rows.0.size.n', 'x');
    set('rows.1.name', '');
    form.field('rows').remove(0);
    form.field('rows').push();
    form.field('rows.0.name').blur();
    form.validate();
    form.cancelEdit();
    expect(paths.map(at)).toEqual(before);
    expect(form.get()).toMatchObject({ canUndo: false, canRedo: false });
  });
});

describe('the edit of a part', () => {
  test('cancelling an edit of a list after a change deep in a row leaves all as before', () => {
    const { form, type, at, state, heard } = start(definition, loaded);
    form.setErrors({ '': 'Form.' });
    const before = [form.get(), paths.map(at), state()];
    form.field('rows').beginEdit();
    expect([at('rows').editing, at('rows.0').editing, state().edit]).toEqual([true, false, { editing: 'clean' }]);
    type('rows.0.size.n', '2.50');
    form.field('rows.0.size.n').blur();
    form.field('rows').cancelEdit();
    expect([form.get(), paths.map(at), state()]).toEqual(before);
    expect(heard.at(-2)).toMatchObject({ type: 'errorsChanged', path: '' });
    expect(heard.at(-1)).toEqual({ type: 'cancelled', path: 'rows' });
  });

  test('it covers just that part, and ending it keeps its changes in the enclosing edit', () => {
    const { form, set, values, at } = start(definition, loaded);
    const row = form.field('rows.0');
    set('rows.0.name', 'before');
    row.beginEdit();
    set('rows.0.name', 'during');
    row.beginEdit();
    set('title', '');
    form.field('title').blur();
    row.cancelEdit();
    row.cancelEdit();
    expect([values().rows[0].name, at('title').error]).toEqual(['before', 'Title is required.']);
    row.beginEdit();
    set('rows.0.name', '');
    expect([row.endEdit(), at('rows.0.name').error, row.get().editing]).toEqual([false, 'Name is required.', true]);
    set('rows.0.name', 'kept');
    expect([row.endEdit(), row.get().editing, form.get().dirty, form.get().committed.rows[0].name]).toEqual([
      true,
      false,
      true,
      'a',
    ]);
  });

  test('end and cancel without a begin are ignored', () => {
    const { form, set, at } = start(definition, loaded);
    set('title', '');
    form.field('rows').beginEdit();
    form.field('title').cancelEdit();
    expect([form.field('title').endEdit(), at('title').value, at('title').error]).toEqual([true, '', undefined]);
  });

  test("the form's edit outlasts its parts only if it was open for its own sake", () => {
    const { form, state } = start(definition, loaded);
    const cycle = () => (form.field('title').beginEdit(), form.field('title').endEdit(), state().edit);
    expect(cycle()).toBe('committed');
    form.beginEdit();
    expect(cycle()).toEqual({ editing: 'clean' });
  });

  test.each(['endEdit', 'cancelEdit'])('%s closes the edits inside, and no other', (method) => {
    const { form, at } = start(definition, loaded);
    const open = ['title', 'titles', 'rows', 'rows.0', 'rows.0.name'];
    for (const path of open) form.field(path).beginEdit();
    form.field('rows.0')[method]();
    form.field('title')[method]();
    expect(open.filter((path) => at(path).editing)).toEqual(['titles', 'rows']);
    form[method]();
    expect([open.filter((path) => at(path).editing), form.get().editing]).toEqual([[], false]);
  });

  test('a row that was added for an edit goes away when that is cancelled, and leaves no trace', () => {
    const { form, at, values } = start(definition, loaded);
    const before = [form.get(), at('rows')];
    const row = form.field('rows').insert(1, {}, { edit: true });
    row.field('name').input('x');
    row.cancelEdit();
    expect([form.get(), at('rows')]).toEqual(before);
    const kept = form.field('rows').push({ name: 'c' }, { edit: true });
    expect([row.get().removed, kept.get().editing, kept.endEdit(), values().rows.length]).toEqual([
      true,
      true,
      true,
      3,
    ]);
  });

  test('removing a row closes its edit', () => {
    const { form, at } = start(definition, loaded);
    form.field('rows.0').beginEdit();
    form.field('title').beginEdit();
    form.field('rows').remove(0);
    form.undo();
    expect([at('rows.0').editing, at('title').editing]).toEqual([false, true]);
  });

  test('a server error that came during the edit stays on the form around it', () => {
    const { form, messages } = start(definition, loaded);
    form.field('title').beginEdit();
    form.setErrors({ '': 'Later.' });
    form.field('title').cancelEdit();
    expect(messages('')).toEqual(['Later.']);
  });
});

describe('history', () => {
  const counter = defineForm('f', { a: integer(), b: text(), rows: list(text()) });
  function undoAll(form, pick) {
    const seen = [];
    while (form.get().canUndo) seen.push((form.undo(), pick(form.get().values)));
    return seen;
  }

  test('a run of typing in one field is one step until its blur', () => {
    const { form, type, set } = start(counter);
    type('a', '1');
    form.field('b').blur();
    type('a', '12');
    form.field('a').blur();
    type('a', '123');
    type('b', 'x');
    set('b', 'y');
    type('b', 'z');
    expect(undoAll(form, ({ a, b }) => `${a}${b}`)).toEqual(['123y', '123x', '123', '12', 'null']);
  });

  test('what changes nothing is no step', () => {
    const { form, type, set } = start(counter, { values: { a: 1 } });
    set('a', 1);
    type('a', '01');
    form.undo();
    form.redo();
    type('b', 'x');
    type('b', '');
    expect(form.get().canUndo).toBe(false);
    set('a', 2);
    type('b', 'y');
    type('b', '');
    type('b', 'z');
    expect(undoAll(form, ({ a }) => a)).toEqual([2, 1]);
  });

  test('redo takes a step again, with its text and server errors, until something else changes', () => {
    const { form, type, set, at } = start(counter);
    type('a', '07');
    form.setErrors({ a: 'No.' });
    const before = at('a');
    form.undo();
    expect(at('a')).toMatchObject({ text: '', issues: [] });
    form.redo();
    expect([at('a'), form.get().canRedo]).toEqual([before, false]);
    form.undo();
    form.clearErrors();
    form.redo();
    expect(at('a')).toMatchObject({ value: 7, issues: [] });
    form.undo();
    set('b', 'x');
    expect(form.get().canRedo).toBe(false);
  });

  test('redo leaves a newer server error alone, and undo leaves the text of other fields alone', () => {
    const { form, set, type, at, messages } = start(counter);
    type('a', '07');
    form.setErrors({ a: 'Old.' });
    set('b', 'x');
    form.field('a').blur();
    form.undo();
    form.setErrors({ a: 'New.' });
    form.redo();
    expect([at('a').text, messages('a')]).toEqual(['7', ['New.']]);
  });

  test('unreadable text is undone like a value', () => {
    const { form, type, at } = start(counter);
    type('a', 'x');
    form.field('a').blur();
    type('a', 'xy');
    form.undo();
    expect(at('a').text).toBe('x');
    form.undo();
    expect(at('a')).toMatchObject({ text: '', valid: true });
  });

  test('it holds as many steps as it is told, and outlives a commit', () => {
    const { form, set, state } = start(counter, { history: 2 });
    for (const a of [1, 2, 3]) set('a', a);
    form.endEdit();
    expect([undoAll(form, ({ a }) => a), state().edit]).toEqual([[2, 1], { editing: 'dirty' }]);
    const none = start(counter, { history: 0 });
    none.set('a', 1);
    expect(none.form.get().canUndo).toBe(false);
  });

  test("cancelling a part takes its steps out of the history, and leaves the others'", () => {
    const { form, set, type } = start(counter);
    type('a', '1');
    form.field('a').beginEdit();
    type('a', '2');
    set('b', 'x');
    set('a', 3);
    set('a', 4);
    form.undo();
    form.field('a').cancelEdit();
    expect([form.get().canRedo, undoAll(form, ({ a, b }) => `${a}${b}`)]).toEqual([false, ['1', 'null']]);
  });

  test('a cancelled new row is in no step, and undo inside its edit can take it away', () => {
    const { form, set } = start(counter);
    const row = form.field('rows').push('x', { edit: true });
    set('a', 1);
    set('a', 2);
    row.cancelEdit();
    expect(undoAll(form, ({ a, rows }) => [a, rows])).toEqual([
      [1, []],
      [null, []],
    ]);
    form.endEdit();
    const other = form.field('rows').push('y', { edit: true });
    form.undo();
    expect([other.get().removed, form.get().editing]).toEqual([true, false]);
  });
});

test('a row has an edit of its own only if that was asked for', () => {
  const rows = start(defineForm('f', { rows: list(group({ note: text() })) })).form.field('rows');
  expect([rows.push().get().editing, rows.push({}, { edit: true }).get().editing]).toEqual([false, true]);
});

test('cancelling a part leaves its parent edited if a neighbour has changed meanwhile', () => {
  const { form, set, at } = start(defineForm('f', { g: group({ a: text(), b: text() }) }), {
    showErrors: 'change',
    values: { g: 'wrong type' },
  });
  form.field('g.a').beginEdit();
  set('g.a', 'x');
  set('g.b', 'y');
  form.field('g.a').cancelEdit();
  expect(at('g')).toMatchObject({ value: { a: '', b: 'y' }, edited: true, issues: [] });
});
