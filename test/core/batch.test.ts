import * as fc from 'fast-check';
import { boolean, choice, defineForm, group, integer, list, required, text } from 'formchart';
import { describe, expect, test, vi } from 'vitest';
import { manual, start, throughJson } from './support.js';

const line = group({
  sku: text({ rules: [required()] }),
  quantity: integer(),
  amount: integer(),
  posted: boolean(),
  tags: list(text()),
});
const order = defineForm('order', { note: text(), lines: list(line), total: integer() })
  .compute('lines.*.amount', ({ parent }) => (parent.quantity ?? 0) * 2)
  .compute('total', ({ values }) => values.lines.reduce((sum, { amount }) => sum + amount, 0))
  .readonlyWhen('lines.*.quantity', ({ parent }) => parent.posted);

function paste(form, count) {
  for (let index = 0; index < count; index++) {
    const row = form.field('lines').push();
    row.field('sku').input(`S${index}`);
    row.field('quantity').input('3');
  }
}

describe('a batch', () => {
  test('is one step, and listeners hear of it once, at its end', () => {
    const { form, values, heard, type } = start(order, { history: 2 });
    type('note', 'before');
    const listener = vi.fn();
    form.subscribe(listener);
    heard.length = 0;
    form.batch(() => {
      type('note', 'during');
      paste(form, 3);
      expect([values().total, form.get().dirty, listener.mock.calls.length, heard.length]).toEqual([18, true, 0, 0]);
      paste(form, 1);
    });
    expect(listener).toHaveBeenCalledOnce();
    expect(heard.map(({ path }) => path)).toEqual(['lines', 'note', 'total']);
    form.undo();
    expect(values()).toEqual({ note: 'before', lines: [], total: 0 });
    form.redo();
    expect(values().total).toBe(24);
  });

  test('works out a total once, however many rows it types into', () => {
    const total = vi.fn(({ values }) => values.lines.length);
    const { form } = start(defineForm('f', { lines: list(line), total: integer() }).compute('total', total));
    total.mockClear();
    form.batch(() => paste(form, 50));
    expect(total).toHaveBeenCalledOnce();
  });

  test('that throws changes nothing, and gives up its rows and calls', async () => {
    const onSubmit = vi.fn();
    const { form, type, heard } = start(order, { onSubmit });
    const [before, listener] = [form.get(), vi.fn()];
    form.subscribe(listener);
    let row, result;
    const work = () => {
      row = form.field('lines').push({ sku: 'lost' });
      type('note', 'lost');
      expect(form.get().dirty).toBe(true);
      result = form.submit();
      throw new Error('No.');
    };
    expect(() => form.batch(work)).toThrow('No.');
    expect(form.get()).toBe(before);
    expect([await result, heard, listener.mock.calls, onSubmit.mock.calls]).toEqual([
      { status: 'cancelled' },
      [],
      [],
      [],
    ]);
    form.field('lines').push();
    expect(row.get().removed).toBe(true);
  });

  test.each([
    ['a bad index', (form) => form.field('lines').remove(7), 'there is no row'],
    ['undo', (form) => form.undo(), 'undo cannot be part of a batch'],
    ['a promise', () => Promise.resolve(), 'gave a promise'],
  ])('with %s in it throws', (_, work, message) => {
    const { form, type, values } = start(order);
    expect(() => form.batch(() => (type('note', 'lost'), work(form)))).toThrow(message);
    expect(values().note).toBe('');
  });

  test('inside another is taken back by itself', () => {
    const { form, type, values } = start(order);
    form.batch(() => {
      form.batch(() => paste(form, 1));
      expect(() => form.batch(() => (type('note', 'lost'), JSON.parse('{')))).toThrow();
      paste(form, 1);
    });
    expect(values()).toMatchObject({ note: '', total: 12 });
    form.undo();
    expect(form.get()).toMatchObject({ dirty: false, canUndo: false });
  });

  test('from a listener keeps its turn, and a submit in it follows it', async () => {
    const onSubmit = vi.fn();
    const { form, type } = start(order, { onSubmit });
    form.field('note').on('changed', () => form.batch(() => (form.submit(), paste(form, 2))));
    type('note', 'go');
    expect(onSubmit.mock.calls[0][0].total).toBe(12);
  });

  test('starts an async rule once, for the last value', () => {
    const check = manual();
    const { form, type, at } = start(order.asyncRule('note', check));
    form.batch(() => ['a', 'ab'].forEach((typed) => (type('note', typed), at('note'))));
    expect(check.calls.map(({ value }) => value)).toEqual(['ab']);
  });

  test('in an open edit is cancelled with it, and survives a snapshot', () => {
    const { form } = start(order);
    form.field('lines').beginEdit();
    form.batch(() => paste(form, 2));
    const again = start(order, { snapshot: throughJson(form.actor.getPersistedSnapshot()) }).form;
    again.field('lines').cancelEdit();
    expect(again.get()).toMatchObject({ dirty: false, canUndo: false });
  });

  test('ends as its calls would one by one', () => {
    const definition = order
      .extend({ size: choice([]), copy: text() })
      .options('size', ({ values }) => (values.total > 4 ? ['L'] : ['S', 'L']))
      .readonlyWhen('note', ({ values }) => values.total > 10)
      .onChanging('note', ({ value }) => (value === '7' ? 'No.' : undefined))
      .onChange('lines.*.sku', ({ value, draft }) => void (draft.copy = value));
    const calls = {
      push: (form, typed) => form.field('lines').push({ sku: typed }, { edit: typed === '7' }),
      note: (form, typed) => form.field('note').input(typed),
      size: (form) => form.field('size').input('S'),
      read: (form) => form.get(),
      sku: (_, typed, row) => row?.field('sku').input(typed),
      quantity: (_, typed, row) => row?.field('quantity').input(typed),
      blur: (_, __, row) => row?.field('quantity').blur(),
      post: (_, typed, row) => row?.field('posted').set(typed !== '7'),
      tag: (_, typed, row) => row?.field('tags').push(typed),
      begin: (_, __, row) => row?.beginEdit(),
      end: (_, __, row) => row?.endEdit(),
      cancel: (_, __, row) => row?.cancelEdit(),
      copy: (form, __, row) => row && form.field('lines').duplicate(row.get().index),
      remove: (form, __, row) => row && form.field('lines').remove(0),
      update: (form) => form.update((draft) => void draft.lines.reverse()),
    };
    const lastRow = (form) => {
      try {
        return form.field('lines').at(-1);
      } catch {
        return undefined;
      }
    };
    const step = fc.tuple(fc.constantFrom(...Object.keys(calls)), fc.constantFrom('1', '7', 'x', ''));
    const property = fc.property(fc.array(step, { maxLength: 14, size: 'max' }), (steps) => {
      const [one, other] = [0, 1].map(() => start(definition, { values: { lines: [{ sku: 'A' }] } }).form);
      const first = one.get().values;
      const work = (form) => steps.forEach(([name, typed]) => calls[name](form, typed, lastRow(form)));
      one.batch(() => work(one));
      work(other);
      const look = (form) =>
        (({ values, errors, shownIssues, dirty }) => ({ values, errors, shownIssues, dirty }))(form.get());
      expect(look(one)).toEqual(look(other));
      one.undo();
      if (!steps.some(([name]) => name === 'post'))
        expect([one.get().values, one.get().canUndo]).toEqual([first, false]);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});
