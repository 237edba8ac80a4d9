import { choices, defineForm, group, integer, list, required, text } from 'formchart';
import { describe, expect, test } from 'vitest';
import { flush, manual, standard, start } from './support.js';

const definition = defineForm('f', {
  a: text({ rules: [required()] }),
  b: text(),
  rows: list(group({ id: integer(), name: text() })),
});

function sending(values = { a: 'a', rows: [{ id: 1, name: 'one' }] }, of = definition) {
  const handler = manual();
  return { calls: handler.calls, ...start(of, { values, onSubmit: handler, onSave: handler }) };
}

describe('submit', () => {
  test('a reject without errors fails the submit, and says that there is nothing to show', async () => {
    const { form, faults } = start(defineForm('f', { a: text() }), { onSubmit: (_, { reject }) => reject(undefined) });
    expect(await form.submit()).toEqual({ status: 'invalid', errors: {} });
    expect(faults()).toEqual([expect.stringContaining('reject() was given no errors')]);
  });

  test('it sends the output with the intent and the changes, and commits it', async () => {
    const { form, set, calls, state, heard, at } = sending();
    set('b', 'x');
    form.field('rows.0').beginEdit();
    const result = form.submit({ intent: 'publish' });
    expect([state().submit, form.get().submitting, form.get().submitCount]).toEqual(['submitting', true, 1]);
    expect(calls[0].context).toMatchObject({ intent: 'publish', changes: [{ path: 'b', value: 'x', previous: '' }] });
    await calls[0].answer();
    const values = { a: 'a', b: 'x', rows: [{ id: 1, name: 'one' }] };
    expect([await result, at('rows.0').editing]).toEqual([{ status: 'succeeded', values }, false]);
    expect(heard.slice(-2)).toEqual([
      { type: 'committed', values },
      { type: 'submitted', result: await result },
    ]);
    expect(state()).toEqual({ edit: 'committed', validity: 'valid', submit: 'succeeded' });
    form.reset();
    expect([state().submit, form.get().submitCount]).toEqual(['idle', 0]);
  });

  test('with an error it sends nothing', async () => {
    const { form, calls, state } = sending({});
    expect(await form.submit()).toMatchObject({ status: 'invalid', errors: { a: [{ code: 'required' }] } });
    expect([calls, state().submit]).toEqual([[], 'idle']);
  });

  test('the handler may change its output without harm', async () => {
    const onSubmit = (output) => void output.tags.push('y');
    const { form, values } = start(defineForm('f', { tags: choices(['x', 'y']) }), {
      values: { tags: ['x'] },
      onSubmit,
    });
    await form.submit();
    expect(values().tags).toEqual(['x']);
  });

  test('what is typed during a slow save survives and is dirty', async () => {
    const { form, type, calls, at, state } = sending();
    type('a', 'sent');
    form.submit();
    type('a', 'sent and more');
    await calls[0].answer();
    expect([at('a').value, at('a').dirty, form.get().committed.a]).toEqual(['sent and more', true, 'sent']);
    type('a', 'sent');
    expect(state().edit).toEqual({ editing: 'clean' });
  });

  test('a second call during a slow save shares its result', async () => {
    const { form, calls } = sending();
    const results = [form.submit(), form.submit({ intent: 'other' })];
    form.actor.send({ type: 'submit' });
    await calls[0].answer();
    expect(await results[1]).toBe(await results[0]);
    expect([calls.length, form.get().submitCount]).toEqual([1, 1]);
  });

  test('when the handler throws, the form shows the failure, keeps the edits and can retry', async () => {
    const { form, set, calls, state } = sending();
    const error = new Error('offline');
    set('a', 'x');
    const result = form.submit();
    await calls[0].fail(error);
    expect([await result, state().submit]).toEqual([{ status: 'failed', error }, 'failed']);
    expect(form.get()).toMatchObject({ submitting: false, submitError: error, dirty: true });
    form.submit();
    expect([form.get().submitError, calls[1].value.a]).toEqual([undefined, 'x']);
  });

  test("only cancelling the form's open edit forgets a failure", async () => {
    const { form, calls, state } = sending();
    form.submit();
    await calls[0].fail(new Error('offline'));
    form.cancelEdit();
    form.field('a').beginEdit();
    form.field('a').set('x');
    form.field('b').cancelEdit();
    expect(state().submit).toBe('failed');
    form.cancelEdit();
    expect([state().submit, form.get().submitError]).toEqual(['idle', undefined]);
  });

  test('rejected errors land on the rows that were sent, unless those have changed since', async () => {
    const { form, set, calls, state } = sending({ a: 'a', rows: [{ name: 'x' }, { name: 'y' }] });
    const result = form.submit();
    form.field('rows').remove(0);
    set('a', 'changed');
    calls[0].context.reject({ a: 'A.', 'rows.0.name': 'X.', 'rows.1.name': 'Y.' });
    await calls[0].fail(new Error('thrown after reject'));
    expect([(await result).status, state().submit]).toEqual(['invalid', 'failed']);
    expect(form.summary()).toMatchObject([{ path: 'rows.0.name', message: 'Y.' }]);
  });

  test.each(['cancelSubmit', 'cancelEdit', 'reset', 'stop'])(
    '%s cancels it, and the calls that wait',
    async (method) => {
      const { form, set, calls, heard } = sending();
      set('a', 'x');
      form.field('b').beginEdit();
      const results = [form.submit(), form.save()];
      form.field('b').cancelEdit();
      expect(form.get().submitting).toBe(true);
      form[method]();
      await calls[0].answer();
      expect(await Promise.all(results)).toEqual([{ status: 'cancelled' }, { status: 'cancelled' }]);
      expect([calls.length, calls[0].context.signal.aborted, form.get().committed.a, form.get().submitting]).toEqual([
        1,
        true,
        'a',
        false,
      ]);
      expect(heard.filter(({ type }) => type === 'submitted')).toHaveLength(2);
    },
  );

  test("accept commits the server's version, with its ids, under what was typed since", async () => {
    const { form, set, calls, values } = sending({ a: 'a' });
    const row = form.field('rows').push({ name: 'new' });
    set('a', 'sent');
    form.submit();
    row.field('name').set('newer');
    form.field('rows').insert(0);
    calls[0].context.accept({ a: 'SENT', rows: [{ id: 7 }] });
    await calls[0].answer();
    expect(form.get().committed).toEqual({ a: 'SENT', b: '', rows: [{ id: 7, name: 'new' }] });
    expect([values().a, row.get().value, form.get().conflicts]).toEqual(['SENT', { id: 7, name: 'newer' }, []]);
    for (let step = 0; step < 3; step++) form.undo();
    expect(values()).toEqual({ a: 'a', b: '', rows: [{ id: 7, name: 'new' }] });
  });

  test('new rows get their ids by content when the server sorts them', async () => {
    const keyed = defineForm('f', { rows: list(group({ id: integer(), name: text() }), { key: 'id' }) });
    const { form, calls } = sending({}, keyed);
    const rows = ['z', 'y', 'a'].map((name) => form.field('rows').push({ name }));
    form.submit();
    calls[0].context.accept({ rows: ['a', 'Y', 'z'].map((name, id) => ({ id, name })) });
    await calls[0].answer();
    expect(rows.map((row) => row.get().value.id)).toEqual([2, 1, 0]);
  });

  test('a rejection of the whole form shows whatever has changed since', async () => {
    const { form, set, calls, messages } = sending();
    form.submit();
    set('b', 'x');
    calls[0].context.reject({ '': 'Declined.' });
    await calls[0].answer();
    expect(messages('')).toEqual(['Declined.']);
  });

  test('two submits that wait behind a save are one', async () => {
    const { form, calls } = sending();
    form.save();
    const results = [form.submit({ intent: 'pay' }), form.submit()];
    await calls[0].answer();
    await calls[1].answer();
    expect([(await results[0]) === (await results[1]), calls.length]).toEqual([true, 2]);
  });

  test('a refresh that echoes a save does not overwrite what was typed during it', async () => {
    const { form, set, calls, values } = sending();
    set('a', 'sent');
    set('b', 'unsent');
    form.save({ path: 'a' });
    set('a', 'a');
    set('b', '');
    form.refresh({ a: 'sent', b: 'unsent' });
    await calls[0].answer();
    expect([values().a, values().b, form.get().dirty]).toEqual(['a', 'unsent', true]);
  });

  test('what refresh brings to other fields during a save stays committed', async () => {
    const { form, set, calls } = sending();
    set('a', 'sent');
    form.submit();
    form.refresh({ a: 'theirs', b: 'news' });
    await calls[0].answer();
    expect(form.get()).toMatchObject({ committed: { a: 'sent', b: 'news' }, dirty: false, conflicts: [] });
  });
});

describe('save', () => {
  test('its handler may change what it is given, as may one that gets the output of an async schema', async () => {
    const spoil = (values) => void values.rows.pop();
    const checked = definition.schema(standard(async (value) => ({ value })));
    const { form, values } = start(checked, { values: { a: 'a', rows: [{}] }, onSave: spoil, onSubmit: spoil });
    await form.save();
    await form.submit();
    expect([values().rows.length, (await form.submit()).values.rows.length]).toEqual([1, 1]);
  });

  test("it does not hide a submit's failure, but clears that of a save", async () => {
    const { form, calls } = sending();
    for (const [index, method] of ['save', 'submit'].entries()) {
      form[method]();
      form.save();
      await calls[index * 2].fail(method);
      await calls[index * 2 + 1].answer();
      expect(form.get().submitError).toBe(index ? 'submit' : undefined);
    }
  });

  test('its rejection lasts until that part is saved again, and other server errors stay', async () => {
    const { form, calls } = sending();
    form.setErrors({ b: 'From elsewhere.' });
    form.save();
    calls[0].context.reject({ a: 'Locked.', 'rows.0': 'Locked.' });
    await calls[0].answer();
    form.field('rows').remove(0);
    for (const [index, path, left] of [
      [1, 'b', ['b', 'a']],
      [2, '', ['b']],
    ]) {
      form.save({ path });
      await calls[index].answer();
      expect(Object.keys(form.get().errors)).toEqual(left);
    }
    form.setErrors({ a: 'From elsewhere.' });
    form.save();
    expect(Object.keys(form.get().errors)).toEqual(['b', 'a']);
  });

  test('rejecting with an Error shows its message on the form', async () => {
    const { form, messages } = start(definition, { onSave: (_, { reject }) => reject(new Error('Offline.')) });
    await form.save();
    expect(messages('')).toEqual(['Offline.']);
  });

  test('an edit that began after it was sent stays open, with its own begin', async () => {
    const { form, set, calls, values } = sending();
    form.save({ path: 'rows' });
    set('rows.0.name', 'before');
    form.field('rows').beginEdit();
    form.field('rows').push();
    await calls[0].answer();
    form.field('rows').cancelEdit();
    expect(values().rows).toEqual([{ id: 1, name: 'before' }]);
  });

  test('it sends the values without validating, and commits no half-typed text', async () => {
    const { form, set, type, calls, at } = sending();
    set('a', '');
    type('rows.0.id', 'x');
    const result = form.save({ intent: 'draft' });
    expect([calls[0].value, calls[0].context.path, calls[0].context.intent]).toEqual([form.get().values, '', 'draft']);
    await calls[0].answer();
    expect([(await result).status, form.get().submitCount, form.get().shownIssues, at('rows.0.id').dirty]).toEqual([
      'succeeded',
      0,
      [],
      true,
    ]);
    form.cancelEdit();
    expect([at('a').value, at('rows.0.id').text, form.get().dirty]).toEqual(['', '1', false]);
  });

  test('with a path it commits only that part, also a new row', async () => {
    const { form, set, calls, at, values } = sending();
    set('a', 'unsaved');
    form.refresh({ a: 'theirs' });
    form.field('rows').beginEdit();
    form.field('b').beginEdit();
    form.field('rows').insert(0, { name: 'unsaved' });
    const row = form.field('rows').insert(1, { name: 'new' }, { edit: true });
    form.save({ path: 'rows.1' });
    expect(calls[0].context).toMatchObject({ path: 'rows.1', changes: [{ path: 'rows.1', previous: undefined }] });
    calls[0].context.accept({ a: 'newer', rows: [{}, { id: 2 }, {}] });
    await calls[0].answer();
    const saved = [
      { id: 2, name: 'new' },
      { id: 1, name: 'one' },
    ];
    expect(form.get()).toMatchObject({ committed: { a: 'newer', rows: saved }, conflicts: [{ path: 'a' }] });
    expect([row.get().dirty, row.get().editing, at('rows').editing, values().a]).toEqual([
      false,
      false,
      true,
      'unsaved',
    ]);
    form.field('rows').cancelEdit();
    expect(values().rows).toEqual(saved);
  });

  test('saving one field of a new row commits that row with no other value', async () => {
    const { form, calls } = sending({ a: 'a' });
    form.field('rows').push({ id: 5, name: 'new' });
    form.save({ path: 'rows.0.name' });
    await calls[0].answer();
    expect(form.get().committed.rows).toEqual([{ id: null, name: 'new' }]);
  });

  test.each([
    [[{ id: 7 }], [{ id: 7, name: 'x' }]],
    [[], []],
  ])('a field is saved although the server answers with the rows %j', async (rows, committed) => {
    const keyed = defineForm('f', { rows: list(group({ id: integer(), name: text() }), { key: 'id' }) });
    const { form, set, calls } = sending({ rows: [{ id: 1 }] }, keyed);
    set('rows.0.name', 'x');
    form.save({ path: 'rows.0.name' });
    calls[0].context.accept({ rows });
    await calls[0].answer();
    expect(form.get()).toMatchObject({ committed: { rows: committed }, dirty: false });
  });

  test('a row stays itself when the server replaces its provisional key, but not when it replaces rows', async () => {
    const keyed = defineForm('f', { rows: list(group({ id: integer(), name: text() }), { key: 'id' }) });
    const { form, calls } = sending({ rows: [{ id: -1, name: 'x' }] }, keyed);
    const row = form.field('rows.0');
    for (const [index, rows] of [[{ id: 7 }], [{ id: 8 }, { id: 9 }]].entries()) {
      form.save();
      calls[index].context.accept({ rows });
      await calls[index].answer();
    }
    expect(row.get()).toMatchObject({ value: { id: 7, name: 'x' }, removed: true });
  });

  test('a row that refresh removes during its save stays removed', async () => {
    const nested = defineForm('f', { rows: list(group({ cells: list(text()) })) });
    const { form, calls } = sending({ rows: [{ cells: ['x'] }] }, nested);
    form.save({ path: 'rows.0.cells.0' });
    form.refresh({ rows: [] });
    await calls[0].answer();
    expect(form.get().committed).toEqual({ rows: [] });
  });

  test('the committed values are computed from each other', async () => {
    const computed = definition.compute('b', ({ values }) => `${values.a}${values.rows.length}`);
    const { form, set, calls } = sending({ a: 'a' }, computed);
    set('a', 'x');
    form.field('rows').push();
    form.save({ path: 'a' });
    await calls[0].answer();
    expect([form.get().committed.b, form.get().values.b]).toEqual(['x0', 'x1']);
  });

  test('calls wait their turn, and equal ones become one, so the last edit is saved', async () => {
    const { form, set, calls } = sending();
    const results = ['1', '2', '3'].map((b) => (set('b', b), form.save({ intent: { auto: true } })));
    form.save({ intent: 'other' });
    form.save({ intent: { auto: true }, path: 'b' });
    form.submit({ intent: { auto: true } });
    for (let index = 0; index < 5; index++) {
      expect(calls).toHaveLength(index + 1);
      await (index === 1 ? calls[index].fail(new Error('offline')) : calls[index].answer());
    }
    expect(calls.map(({ value, context }) => [value.b, context.path])).toEqual([
      ['1', ''],
      ['3', ''],
      ['3', ''],
      ['3', 'b'],
      ['3', undefined],
    ]);
    expect((await Promise.all(results)).map(({ status }) => status)).toEqual(['succeeded', 'failed', 'failed']);
  });

  test('a save whose row is gone by its turn is cancelled, and one with a bad path fails', async () => {
    const { form, calls, faults } = sending();
    form.save({ path: 'rows.0' });
    const result = form.save({ path: 'rows.0.name' });
    form.field('rows').remove(0);
    await calls[0].answer();
    expect([await result, calls.length, form.get().dirty]).toEqual([{ status: 'cancelled' }, 1, true]);
    expect([(await form.save({ path: 'nope' })).status, faults().length]).toEqual(['failed', 1]);
  });

  test('saving values that equal the committed ones leaves those the same object', async () => {
    const { form, set, calls } = sending();
    const { committed } = form.get();
    for (const b of ['x', '']) set('b', b);
    form.save();
    set('b', 'y');
    await calls[0].answer();
    expect(form.get().committed).toBe(committed);
  });

  test('the handler that was configured last is called', async () => {
    const { form, calls } = sending();
    const seen = [];
    form.configure({ onSave: () => void seen.push('save') });
    form.configure({ onSubmit: () => void seen.push('submit') });
    form.save();
    form.submit();
    await flush();
    expect([seen, calls]).toEqual([['save', 'submit'], []]);
  });
});
