import { custom, defineForm, group, list, number, text } from 'formchart';
import { expect, test, vi } from 'vitest';
import { start } from './support.js';

const base = defineForm('f', {
  c: number({ initial: 0 }),
  f: number({ initial: 32 }),
  rows: list(group({ a: text(), b: text() })),
});
const linked = base
  .onChange('c', ({ value, draft }) => void (draft.f = Math.round((value * 9) / 5 + 32)))
  .onChange('f', ({ value, draft }) => void (draft.c = ((value - 32) * 5) / 9));

test('two fields that write each other settle, in one transition and one step', () => {
  const { form, type, set, values, at } = start(linked);
  const seen = [];
  form.subscribe((state) => seen.push(state.values.f));
  type('c', '0.50');
  expect([values().c, at('c').text, seen]).toEqual([0.5, '0.50', [33]]);
  set('f', 212);
  expect(values().c).toBe(100);
  form.undo();
  expect(values()).toMatchObject({ c: 0.5, f: 33 });
});

test('hooks do not run for skipHooks, loading, refresh, reset, undo or cancel', () => {
  const hook = vi.fn();
  const { form, set } = start(base.onChange('', hook).onChanging('c', hook), { values: { c: 1 } });
  set('c', 2, { skipHooks: true });
  form.update((draft) => void (draft.c = 3), { skipHooks: true });
  form.undo();
  form.cancelEdit();
  form.refresh({ c: 4 });
  form.reset({ c: 5 });
  set('c', 5);
  expect(hook).not.toHaveBeenCalled();
});

test('a hook runs once for a field in an event, from the inside out, and sees computed values', () => {
  const log = [];
  const definition = base
    .compute('f', ({ values }) => values.rows.length)
    .onChange(
      'rows',
      ({ value, previous, values }) => void log.push(`rows ${previous.length}>${value.length} ${values.f}`),
    )
    .onChange('rows.*.a', ({ path, value, previous }) => void log.push(`${path} ${previous}>${value}`))
    .onChange('f', () => void log.push('computed'));
  const { form } = start(definition, { values: { rows: [{ a: 'x' }, {}] } });
  form.update(({ rows }) => rows.forEach((row) => (row.a = 'y')));
  form.field('rows').push({ a: 'new' });
  expect(log).toEqual(['rows.0.a x>y', 'rows.1.a >y', 'rows 2>2 2', 'rows 2>3 3']);
});

test('a hook can add rows after a list operation, but not overwrite rows that were set', () => {
  const definition = base.onChange('rows', ({ draft }) => void (draft.rows.at(-1)?.a === '' || draft.rows.push({})));
  const { form, set, values } = start(definition);
  form.field('rows').push({ a: 'x' });
  expect(values().rows).toHaveLength(2);
  set('rows', [{ a: 'y' }]);
  expect(values().rows).toHaveLength(1);
});

test("a row's hook does not run once another hook has removed the row", () => {
  const later = vi.fn();
  const definition = base.onChange('rows.*.a', ({ draft }) => void draft.rows.pop()).onChange('rows.*', later);
  const { set, values } = start(definition, { values: { rows: [{}] } });
  set('rows.0.a', 'x');
  expect([values().rows, later.mock.calls]).toEqual([[], []]);
});

test('a value that hooks change and change back is no change', () => {
  const definition = defineForm('f', { go: number(), part: group({ day: custom({ initial: new Date(0) }) }) })
    .onChange('go', ({ draft }) => void (draft.part.day = new Date(1)))
    .onChange('part', ({ draft }) => void (draft.part.day = new Date(0)));
  const { set, values, heard } = start(definition);
  const { part } = values();
  set('go', 1);
  expect([values().part === part, heard.length]).toEqual([true, 1]);
});

test('onChanging sees the values before, and its message refuses the whole event', () => {
  const refuse = ({ value, previous, values }) => (value > 100 ? `${previous} to ${value} from ${values.f}` : '');
  const { form, set, heard, values } = start(linked.onChanging('f', refuse).onChanging('c', () => true));
  set('c', 100);
  expect([values().c, form.get().editing, heard]).toEqual([
    0,
    false,
    [{ type: 'refused', path: 'f', message: '32 to 212 from 32' }],
  ]);
  expect(form.field('c').trySet(100)).toMatchObject([{ code: 'refused', path: 'f' }]);
  set('c', 10);
  expect(values().f).toBe(50);
});

test('refused typing is unreadable text, with the message', () => {
  const { form, type, at, heard } = start(base.onChanging('c', ({ value }) => (value > 9 ? 'Too hot.' : undefined)));
  type('c', '1');
  type('c', '10');
  expect(at('c')).toMatchObject({ value: 1, text: '10', issues: [{ code: 'unreadable', message: 'Too hot.' }] });
  expect(heard.at(-1).type).toBe('refused');
  form.undo();
  expect(at('c').text).toBe('0');
});

test('onChanging on a list sees the computed values that the change would give', () => {
  const definition = base
    .compute('rows.*.b', ({ parent }) => parent.a.repeat(2))
    .onChanging('rows', ({ value }) => (value[0].b.length > 2 ? { message: 'Long.' } : undefined));
  const { set, values } = start(definition, { values: { rows: [{}] } });
  for (const a of ['x', 'yy']) set('rows.0.a', a);
  expect(values().rows).toEqual([{ a: 'x', b: 'xx' }]);
});

test.each(['onChange', 'onChanging', 'activeWhen', 'readonlyWhen', 'compute'])('an async %s is a mistake', (method) => {
  const { form, faults } = start(base[method]('f', () => Promise.reject(new Error('late'))));
  form.update((draft) => void (draft.f = 1));
  expect(faults()).toEqual(['Form "f", path "f": a callback gave a promise. It must answer at once.']);
});

test('an async recipe is a mistake, and changes nothing', () => {
  const { form, faults } = start(base);
  form.update(async (draft) => void ((draft.c = 1), await 0, (draft.f = 1)));
  expect([faults(), form.get().dirty]).toEqual([[expect.stringContaining('a recipe gave a promise')], false]);
});

test('a draft can hold a Set', () => {
  const { form, values } = start(defineForm('f', { tags: custom({ initial: new Set(['a']) }) }));
  form.update((draft) => void draft.tags.add('b'));
  expect([values().tags, form.get().committed.tags]).toEqual([new Set('ab'), new Set('a')]);
});

test('a refused row is never there', () => {
  const { form, values } = start(base.onChanging('rows', ({ value }) => (value.at(-1).a ? undefined : 'Name it.')));
  const refused = form.field('rows').push({}, { edit: true });
  form.field('rows').push({ a: 'x' });
  refused.field('b').set('lost');
  expect([refused.get().removed, values().rows]).toEqual([true, [{ a: 'x', b: '' }]]);
});

test('a hook that throws refuses the whole event', () => {
  const { form, type, faults } = start(linked.onChange('f', () => JSON.parse('{')));
  const before = form.get();
  type('c', '5');
  expect([form.get() === before, faults().length]).toEqual([true, 1]);
});

test('a hook that throws while someone types leaves no text behind', () => {
  const definition = defineForm('f', { a: text() }).onChange('a', () => {
    throw new Error('Slip.');
  });
  const { type, at, faults } = start(definition);
  type('a', 'x');
  expect([at('a').text, faults()]).toEqual(['', ['Slip.']]);
});
