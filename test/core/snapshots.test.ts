// What a persisted snapshot holds, and what goes on after it is opened.
import { createForm, custom, defineForm, group, integer, list, text } from 'formchart';
import { expect, test } from 'vitest';
import { flush, manual, start, throughJson } from './support.js';

const fields = { a: text(), b: text(), home: group({ city: text() }), tags: list(text()) };
const definition = defineForm('f', fields);
const stored = (form) => throughJson(form.actor.getPersistedSnapshot());
const reopen = (form, options, next = definition) => start(next, { snapshot: stored(form), ...options });

test('a field that nobody has used is stored as its value alone, and what is committed as the difference', () => {
  const { form, type } = start(definition, { values: { tags: ['x'] } });
  type('a', 'Ada');
  const { tree, base } = form.actor.getPersistedSnapshot().context;
  expect(tree).toStrictEqual({
    children: {
      a: { value: 'Ada', text: 'Ada', edited: true },
      b: { value: '' },
      home: { children: { city: { value: '' } } },
      tags: { keys: ['0'], children: { 0: { value: 'x' } } },
    },
  });
  expect(base).toStrictEqual({ children: { a: { value: '' } } });
});

test('a run of typing goes on as one step, and new rows get new keys', () => {
  const first = start(definition, { values: { tags: ['x'] } });
  first.type('a', 'A');
  const { form, type, at } = reopen(first.form);
  type('a', 'Ada');
  form.undo();
  form.field('tags').push('y');
  expect({ a: at('a').value, keys: at('tags').keys }).toEqual({ a: '', keys: ['0', '1'] });
});

test("cancelling a part's edit takes back the steps on both sides of the snapshot, and none from before the edit", () => {
  const first = start(definition);
  first.set('home.city', 'Rome');
  first.set('a', 'Ada');
  first.form.field('home').beginEdit();
  first.set('home.city', 'Oslo');
  const { form, set, values } = reopen(first.form);
  set('home.city', 'Bern');
  set('b', 'Bo');
  form.field('home').cancelEdit();
  const undone = () => (form.undo(), `${values().a} ${values().b} ${values().home.city}`);
  expect([undone(), undone(), undone()]).toEqual(['Ada  Rome', '  Rome', '  ']);
});

test('what was undone can be redone', () => {
  const first = start(definition);
  first.set('a', 'Ada');
  first.form.undo();
  const { form, values } = reopen(first.form);
  form.redo();
  expect(values().a).toBe('Ada');
});

test("a form that was open only for a part's edit closes with it", () => {
  const first = start(definition);
  first.form.field('home').beginEdit();
  const { form } = reopen(first.form);
  form.field('home').endEdit();
  expect(form.get().editing).toBe(false);
});

test('edits and conflicts of fields that the definition has lost are dropped', () => {
  const first = start(definition);
  for (const path of ['a', 'b']) {
    first.form.field(path).beginEdit();
    first.set(path, 'mine');
  }
  first.form.refresh({ a: 'theirs', b: 'theirs' });
  const { form, at } = reopen(first.form, {}, defineForm('f', { a: text() }));
  form.field('a').endEdit();
  expect({ conflicts: form.get().conflicts.map(({ path }) => path), editing: at('a').editing }).toEqual({
    conflicts: ['a'],
    editing: false,
  });
});

test("a submit's failure outlasts a save there too, and a save's rejection does not", async () => {
  const first = start(definition, {
    onSubmit: () => Promise.reject({ status: 503 }),
    onSave: (_, { reject }) => reject({ a: 'Busy.' }),
  });
  await first.form.submit();
  await first.form.save();
  const { form } = reopen(first.form);
  await form.save();
  const { submitError, errors, submitCount } = form.get();
  expect({ submitError, errors, submitCount }).toEqual({ submitError: { status: 503 }, errors: {}, submitCount: 1 });
});

test('an answer that was stored falls when what it read changes', async () => {
  const asked = [];
  const checked = definition.asyncRule('a', async (a, { values }) => void asked.push(a + values.b));
  const first = start(checked);
  first.set('a', 'a');
  await flush();
  reopen(first.form, {}, checked).set('b', 'b');
  await flush();
  expect(asked).toEqual(['a', 'ab']);
});

test('a validate that was waiting is forgotten', () => {
  const checked = definition.asyncRule('a', manual());
  const first = start(checked, { values: { a: 'x' } });
  first.form.validate();
  expect(reopen(first.form, {}, checked).state().validity).toBe('pendingAsync');
});

test('it keeps its own locale unless another is asked for, and its typed text with it', () => {
  const counted = defineForm('f', { n: integer() });
  const first = start(counted, { locale: 'de-DE' });
  first.type('n', '0012');
  const texts = [undefined, 'de-DE', 'en-US'].map((locale) => reopen(first.form, { locale }, counted).at('n').text);
  expect(texts).toEqual(['0012', '0012', '12']);
});

test.each([
  ['a count that is text', { submitCount: '1' }],
  ['no tree', { tree: null }],
  ['steps that are no list', { past: 1 }],
  ['an older version than there is', { version: 0 }],
])('one with %s is refused as damaged', (_, damage) => {
  const snapshot = stored(start(definition).form);
  Object.assign(snapshot.context, damage);
  expect(() => createForm(definition, { snapshot })).toThrow('the snapshot is damaged');
});

test('null is no snapshot', () => {
  expect(start(definition, { snapshot: null, values: { a: 'Ada' } }).values().a).toBe('Ada');
});

test('a check that was stored as unavailable stays so, whatever JSON has made of its value', async () => {
  const check = manual();
  const checked = defineForm('f', { on: custom({ parse: String, format: String }) }).asyncRule('on', check);
  const first = start(checked);
  first.set('on', new Date(0));
  await check.calls[0].fail(new Error('503'));
  const { codes } = reopen(first.form, {}, checked);
  expect({ codes: codes('on'), asked: check.calls.length }).toEqual({ codes: ['unavailable'], asked: 1 });
});

test('a step is stored without the groups in which only flags have come and gone', () => {
  const { form, set } = start(definition);
  set('home.city', 'Rome');
  set('a', 'x');
  form.validate();
  form.clearErrors();
  expect(Object.keys(stored(form).context.past[1].tree.children)).toEqual(['a']);
});

test('it says that the actor is active, and a damaged one is refused with the cause', () => {
  const snapshot = stored(start(definition).form);
  expect(snapshot.status).toBe('active');
  snapshot.context.past = 1;
  expect(() => createForm(definition, { snapshot })).toThrow(expect.objectContaining({ cause: expect.any(TypeError) }));
});

test('a request that was under way is stored with it', () => {
  const { form } = start(definition, { onSave: manual() });
  form.save({ intent: 'draft' });
  expect(stored(form).context.request).toMatchObject({ kind: 'save', intent: 'draft' });
});

test('a read of a field that the definition has lost does not keep it from opening', async () => {
  const rule = async (_, { values }) => void values.b;
  const first = start(definition.asyncRule('a', rule));
  first.set('a', 'x');
  await flush();
  const { form, set } = reopen(first.form, {}, defineForm('f', { a: text() }).asyncRule('a', rule));
  set('a', 'y');
  form.undo();
  expect(await form.validate()).toBe(true);
});
