// Each fault that the search has found, as the smallest case that showed it.
import { boolean, choice, createForm, defineForm, group, integer, list, number, text } from 'formchart';
import { checkForm } from 'formchart/testing';
import { describe, expect, test, vi } from 'vitest';

const never = () => new Promise(() => {});
const turn = () => new Promise((resolve) => setTimeout(resolve));

test('the whole form, as a field, offers no options', () => {
  expect(
    createForm(defineForm('f', { a: text() }))
      .field('')
      .get().options,
  ).toEqual([]);
});

test('committing values that equal the committed ones leaves them the same object', async () => {
  const form = createForm(defineForm('f', { a: text() }), { onSubmit() {}, onSave: never });
  form.field('a').set('x');
  form.field('a').set('');
  const submitted = form.submit();
  form.save();
  form.field('a').set('y');
  const before = form.get();
  const listener = vi.fn();
  form.subscribe(listener);
  expect((await submitted).status).toBe('succeeded');
  expect(listener).toHaveBeenCalledExactlyOnceWith({ ...before, submitStatus: 'succeeded' });
  expect(form.get().committed).toBe(before.committed);
});

test('writing one row of a list of leaves keeps the unreadable text of the others', () => {
  const form = createForm(defineForm('f', { a: list(integer()) }), { values: { a: [1, 2] } });
  form.field('a.1').input('x');
  form.update((draft) => void (draft.a[0] = 5));
  expect(form.field('a.1').get().text).toBe('x');
});

test.each(['cancelEdit', 'reset'])(
  "a waiting submit does not skip a check that the field's %s stopped",
  async (stop) => {
    const onSubmit = vi.fn();
    const form = createForm(defineForm('f', { a: integer() }).asyncRule('a', never), { values: { a: 0 }, onSubmit });
    form.field('a').beginEdit();
    form.submit();
    form.field('a')[stop]();
    await turn();
    expect(onSubmit).not.toHaveBeenCalled();
    form.stop();
  },
);

describe('saving a field succeeds without an exception', () => {
  test.each([[[{ id: 0 }]], [[]]])('when the server accepts %j in place of its row', async (rows) => {
    const onError = vi.fn();
    const definition = defineForm('f', { a: list(group({ id: integer(), b: text() }), { key: 'id' }) });
    const onSave = (_, { accept }) => accept({ a: rows });
    const form = createForm(definition, { values: { a: [{ id: 1 }] }, onSave, onError });
    expect((await form.save({ path: 'a.0.b' })).status).toBe('succeeded');
    expect(onError).not.toHaveBeenCalled();
  });

  test('when a refresh has removed the row around its row', async () => {
    const onError = vi.fn();
    const definition = defineForm('f', { a: list(group({ b: list(group({ c: text() })) })) });
    const form = createForm(definition, { values: { a: [{ b: [{}] }] }, onSave() {}, onError });
    const saved = form.save({ path: 'a.0.b.0.c' });
    form.refresh({ a: [] });
    expect((await saved).status).toBe('succeeded');
    expect(form.get().committed).toEqual({ a: [] });
    expect(onError).not.toHaveBeenCalled();
  });
});

test.each(['endEdit', 'submit'])(
  'unreadable text in an inactive field leaves the form clean after %s',
  async (commit) => {
    const fields = { on: boolean({ initial: true }), n: integer() };
    const form = createForm(defineForm('f', fields).activeWhen('n', ({ values }) => values.on));
    form.field('n').input('x');
    form.field('on').set(false);
    await form[commit]();
    expect(form.get()).toMatchObject({ editing: false, dirty: false });
  },
);

test('undo then redo keeps the answer of a debounced rule that read the changed field', async () => {
  const rule = async (_, { values }) => `Not with ${values.a}.`;
  const definition = defineForm('f', { a: text(), b: integer() }).asyncRule('b', rule, { debounce: 100 });
  const form = createForm(definition, { values: { b: 0 } });
  const validated = form.validate();
  form.field('a').set('x');
  await validated;
  form.undo();
  form.redo();
  expect(form.field('b').get()).toMatchObject({ pending: false, error: 'Not with x.' });
});

test("cancel brings back a group's type error, although a computed field in it changes back", () => {
  const definition = defineForm('f', { g: group({ a: text(), c: text() }) }).compute('g.c', ({ parent }) => parent.a);
  const form = createForm(definition, { values: { g: 'wrong type' } });
  form.field('g.a').set('x');
  form.cancelEdit();
  expect(form.summary()).toMatchObject([{ path: 'g', code: 'type' }]);
});

test('a rejection that the next save drops at once wakes no subscriber', async () => {
  const onSave = vi.fn(never).mockImplementationOnce(async (_, { reject }) => reject({ a: 'Refused.' }));
  const form = createForm(defineForm('f', { a: text() }), { onSave });
  const saved = form.save();
  form.save();
  const listener = vi.fn();
  form.subscribe(listener);
  expect((await saved).status).toBe('invalid');
  expect(listener).not.toHaveBeenCalled();
});

test('a save that commits equal values and hands over to the next wakes no subscriber', async () => {
  const onSave = vi.fn(never).mockImplementationOnce(async () => {});
  const form = createForm(defineForm('f', { a: list(text()), b: text() }), { onSave });
  form.field('a').push();
  form.undo();
  const saved = form.save();
  form.field('b').beginEdit();
  form.save();
  const listener = vi.fn();
  form.subscribe(listener);
  expect((await saved).status).toBe('succeeded');
  expect(listener).not.toHaveBeenCalled();
});

test('a hook may remove the row that is being typed in', () => {
  const onError = vi.fn();
  const definition = defineForm('f', { a: list(text()) }).onChange('a.*', ({ value, draft }) => {
    if (!value) draft.a.pop();
  });
  const form = createForm(definition, { values: { a: ['x'] }, onError });
  form.field('a.0').input('xy');
  form.field('a.0').input('');
  expect([form.get().values.a, onError.mock.calls]).toEqual([[], []]);
  form.undo();
  expect(form.get().values.a).toEqual(['x']);
});

test('cancel brings back the options that a reset of the field has asked for again', async () => {
  const definition = defineForm('f', { a: choice([]) }).options('a', async () => ['y']);
  const form = createForm(definition, { values: { a: 'x' } });
  await form.validate({ reveal: false });
  form.field('a').set(null);
  form.field('a').reset();
  form.cancelEdit();
  expect(form.field('a').get()).toMatchObject({ pending: false, options: ['y'], issues: [{ code: 'option' }] });
});

test('a new row that locks the list drops its unreadable text, which breaks no law', async () => {
  const definition = defineForm('f', { a: list(integer()) }).readonlyWhen('a', ({ values }) => values.a.length > 1);
  const steps = [
    { do: 'input', path: 'a.0', value: 'x' },
    { do: 'insert', path: 'a', index: 0, value: 2 },
  ];
  expect((await checkForm(definition, { replay: { values: { a: [1] }, steps } })).steps).toBe(2);
});

test('a reset that makes a field active again is heard by those that read it', () => {
  const definition = defineForm('f', { g: group({ on: boolean({ initial: true }), a: text() }), copy: text() })
    .activeWhen('g.a', ({ parent }) => parent.on)
    .compute('copy', ({ values }) => values.g.a);
  const form = createForm(definition, { values: { g: { a: 'x' } } });
  form.field('g.on').set(false);
  form.field('g').reset();
  expect(form.get().values.copy).toBe('x');
});

test.each(['rows.0.a', 'rows.0.tags.0'])('cancel restores %s in a row that a refresh would have removed', (path) => {
  const onError = vi.fn();
  const rows = list(group({ id: integer(), a: text(), b: text(), tags: list(text()) }), { key: 'id' });
  const row = { id: 1, a: 'old', b: '', tags: ['old'] };
  const form = createForm(defineForm('f', { rows }), { values: { rows: [row] }, onError });
  form.field(path).beginEdit();
  form.field(path).set('new');
  form.field('rows.0.b').set('mine');
  form.refresh({ rows: [] });
  form.field(path).cancelEdit();
  expect([form.get().values.rows, onError.mock.calls]).toEqual([[{ ...row, b: 'mine' }], []]);
});

test('a save works out a computed list whose rows have conditions, although that removes some', async () => {
  const onError = vi.fn();
  const copy = defineForm('copy', { on: boolean(), note: text() }).activeWhen('note', ({ parent }) => parent.on);
  const definition = defineForm('f', { rows: list(text()), copies: list(group(copy)) }).compute(
    'copies',
    ({ values }) => values.rows.map((note) => ({ on: true, note })),
  );
  const form = createForm(definition, { onError });
  form.field('rows').push('a');
  await form.save({ path: 'copies.0' });
  expect([form.get().committed.copies, onError.mock.calls]).toEqual([[], []]);
});

test.each([[['']], [['', 'ab']]])('cancel gives the rows of a computed list their keys back, after %j', (texts) => {
  const definition = defineForm('f', { a: text(), letters: list(text()) }).compute('letters', ({ values }) => [
    ...values.a,
  ]);
  const form = createForm(definition, { values: { a: 'ab' } });
  const { keys } = form.field('letters').get();
  for (const typed of texts) form.field('a').set(typed);
  form.cancelEdit();
  expect(form.field('letters').get().keys).toEqual(keys);
});

test('redo brings back an answer that undo dropped by changing what the rule had read', async () => {
  const rule = vi.fn(async (_, { values }) => `Not with ${values.b}.`);
  const definition = defineForm('f', { a: text(), b: text() }).asyncRule('a', rule, { on: 'blur' });
  const form = createForm(definition, { values: { a: 'x' } });
  form.field('b').set('y');
  await form.validate();
  form.undo();
  form.redo();
  expect([form.field('a').get().error, rule.mock.calls.length]).toEqual(['Not with y.', 1]);
});

test('a field that was sent and then changed back keeps its value when news comes during the save', async () => {
  const form = createForm(defineForm('f', { a: text() }), { onSave: turn });
  form.field('a').set('sent');
  const saved = form.save();
  form.field('a').set('');
  form.refresh({ a: 'news' });
  await saved;
  expect(form.get()).toMatchObject({ values: { a: '' }, committed: { a: 'sent' } });
});

test('ids that a server accepts without the rest of their rows go to the rows in order', async () => {
  const definition = defineForm('f', { rows: list(group({ id: integer(), note: text() }), { key: 'id' }) });
  const form = createForm(definition, { onSave: (_, { accept }) => accept({ rows: [{ id: 1 }, { id: 2 }] }) });
  form.field('rows').push({ note: 'first' });
  form.field('rows').push();
  await form.save();
  expect(form.get().values.rows).toEqual([
    { id: 1, note: 'first' },
    { id: 2, note: '' },
  ]);
});

test('setting a loaded number to its own value does not round it', () => {
  const form = createForm(defineForm('f', { a: number({ decimals: 1 }) }), { values: { a: 0.09 } });
  form.field('a').set(0.09);
  expect(form.get()).toMatchObject({ values: { a: 0.09 }, dirty: false });
});

test('undo past a save that is under way goes to the news, not to the rows that the news removed', () => {
  const form = createForm(defineForm('f', { a: list(text()) }), { values: { a: ['x', 'y'] }, onSave: turn });
  form.field('a').move(1, 0);
  void form.save();
  form.refresh({ a: [] });
  form.undo();
  expect(form.get().values).toEqual({ a: [] });
});

test('news of a row that was just added leaves no step to undo, also with rows in that row', () => {
  const row = { id: 1, tags: ['x', 'y'] };
  const form = createForm(defineForm('f', { rows: list(group({ id: integer(), tags: list(text()) }), { key: 'id' }) }));
  const tag = form.field('rows').push(row).field('tags').at(0);
  form.refresh({ rows: [row] });
  expect(form.get()).toMatchObject({ canUndo: false, dirty: false });
  form.cancelEdit();
  expect(tag.get().removed).toBe(false);
});

test('unreadable text makes a list dirty, and so all of a new row that only replaces its equal', () => {
  const definition = defineForm('f', { rows: list(group({ name: text(), count: integer() })) });
  const form = createForm(definition, { values: { rows: [{ name: 'a' }] } });
  form.field('rows').remove(0);
  const row = form.field('rows').push({ name: 'a' });
  const told = [];
  row.field('name').subscribe(({ dirty }) => told.push(dirty));
  row.field('count').input('4x');
  row.field('count').input('');
  expect(told).toEqual([true, false]);
});

test('a group tells of keys that it refuses also while it has had a value of the wrong type', () => {
  const row = group({ id: integer(), a: group({ b: text({ initial: 'x' }) }, { unknownKeys: 'refuse' }) });
  const form = createForm(defineForm('f', { rows: list(row, { key: 'id' }) }), { values: { rows: [{}] } });
  form.field('rows').set([{ a: 'wrong' }]);
  form.refresh({ rows: [{ a: { extra: 1 } }] });
  expect(form.get().errors['rows.0.a'].map(({ code }) => code)).toEqual(['type', 'unknownKeys']);
});

test('a row with no key that is set with its fields left out continues the blank row', () => {
  const definition = defineForm('f', { rows: list(group({ id: integer(), note: text() }), { key: 'id' }) });
  const rows = createForm(definition, { values: { rows: [{}] } }).field('rows');
  const blank = rows.at(0);
  rows.set([{ note: 'new' }, {}]);
  expect(blank.get().path).toBe('rows.1');
});

test.each([
  ['itself', 'part.count', false],
  ['its group', 'part', false],
  ['a condition that reads it', 'part', true],
])('cancel brings no unreadable text back into a field that has been locked through %s', async (_, path, readsIt) => {
  const definition = defineForm('f', { done: boolean(), part: group({ count: integer() }) }).readonlyWhen(
    path,
    ({ values }) => (!readsIt || values.part.count !== 9) && values.done,
  );
  const form = createForm(definition);
  const count = form.field('part.count');
  count.input('4x');
  count.beginEdit();
  count.set(4);
  form.field('done').set(true);
  count.cancelEdit();
  expect(count.get()).toMatchObject({ text: '', value: null, valid: true, readonly: true });

  const steps = [
    { do: 'input', path: 'part.count', value: '4x' },
    { do: 'beginEdit', path: 'part.count' },
    { do: 'set', path: 'part.count', value: 4 },
    { do: 'set', path: 'done', value: true },
    { do: 'cancelEdit', path: 'part.count' },
  ];
  expect((await checkForm(definition, { replay: { steps } })).steps).toBe(steps.length);
});

test('cancel brings unreadable text back where it also takes the lock away', () => {
  const fields = { part: group({ done: boolean(), count: integer() }) };
  const form = createForm(defineForm('f', fields).readonlyWhen('part.count', ({ values }) => values.part.done));
  form.field('part.count').input('4x');
  form.field('part').beginEdit();
  form.field('part.done').set(true);
  form.field('part').cancelEdit();
  expect(form.field('part.count').get()).toMatchObject({ text: '4x', readonly: false });
});

test.each([
  ['a group', 'wrong type'],
  ['a leaf in a group', { net: 'wrong type', parts: [] }],
  ['a list in a group', { net: null, parts: 'wrong type' }],
  ['a key that is refused', { net: null, parts: [], gross: 1 }],
])('what news gives the computed field of a new row is no error after undo: %s', (_, sums) => {
  const row = group({ sums: group({ net: integer(), parts: list(integer()) }, { unknownKeys: 'refuse' }) });
  const definition = defineForm('f', { note: text(), rows: list(row) }).compute('rows.*.sums', ({ values }) => ({
    net: values.note ? 1 : null,
    parts: [],
  }));
  const faults = [];
  const form = createForm(definition, { onError: (error) => faults.push(error) });
  form.field('note').set('a');
  form.refresh({ rows: [{ sums }] });
  form.undo();
  const { values, errors } = form.get();
  expect({ values, errors, faults }).toEqual({
    values: { note: '', rows: [{ sums: { net: null, parts: [] } }] },
    errors: {},
    faults: [],
  });
});

test('redo brings back the answer of a check that a sync error had held up after undo', async () => {
  const ask = vi.fn(async (_, { values }) => `Not on day ${values.day}.`);
  const definition = defineForm('f', { day: integer(), room: group({ name: text() }) })
    .rule('room.name', (_, { values }) => (values.day === 1 ? 'Closed.' : undefined))
    .asyncRule('room', ask);
  const form = createForm(definition, { values: { day: 1 } });
  form.field('room.name').set('Hall');
  form.field('day').set(2);
  await turn();
  form.undo();
  form.redo();
  expect(form.field('room').get()).toMatchObject({ pending: false, issues: [{ message: 'Not on day 2.' }] });
  expect(ask).toHaveBeenCalledOnce();
});

test('a batch that ends at 0 where there was -0 tells nobody', () => {
  const form = createForm(defineForm('f', { a: number() }), { values: { a: -0 } });
  const { values } = form.get();
  form.batch(() => {
    form.field('a').set(1);
    form.get();
    form.field('a').set(0);
  });
  expect(form.get().values).toBe(values);
});

test('a cancel brings back a server’s warning that came after a refresh during a submit', () => {
  const form = createForm(defineForm('f', { a: text(), b: text() }), { onSubmit: never });
  void form.submit();
  form.refresh({ a: 'new' });
  form.setErrors({ a: { message: 'Doubted.', severity: 'warning' } });
  form.field('a').set('mine');
  form.cancelSubmit();
  form.cancelEdit();
  expect(form.field('a').get()).toMatchObject({ value: 'new', issues: [{ message: 'Doubted.' }] });
});
