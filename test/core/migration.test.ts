// What becomes of values, rows and calls under a new definition.
import { boolean, choice, defineForm, file, group, integer, list, number, required, text } from 'formchart';
import { expect, test } from 'vitest';
import { flush, manual, start } from './support.js';

const of = (fields) => defineForm('f', fields);
const changesIn = (heard) =>
  heard.filter(({ type }) => type === 'changed').map(({ path, previous, value }) => [path, previous, value]);

test.each([
  ['a blank text to a number', text(), '', integer(), { value: null, text: '', valid: true }],
  ['a blank number to a text', integer(), '', text(), { value: '', text: '', valid: true }],
  ['digits to a number', text(), '012', integer(), { value: 12, text: '012', valid: true }],
  ['words to a number', text(), 'ten', integer(), { value: null, text: 'ten', valid: false }],
  ['an unreadable number to a text', integer(), 'ten', text(), { value: 'ten', text: 'ten', valid: true }],
  ['an unreadable integer to a number', integer(), '1.5', number(), { value: 1.5, text: '1.5', valid: true }],
  ['an integer to a number', integer(), '012', number(), { value: 12, text: '12', valid: true }],
  ['a number to a number', number(), '1.50', number(), { value: 1.5, text: '1.50', valid: true }],
  ['an unreadable number to a number', number(), 'x', number(), { value: null, text: 'x', valid: false }],
])('typed text goes from %s', (_, before, typed, after, expected) => {
  const { form, type, at } = start(of({ a: before }));
  type('a', typed);
  form.redefine(of({ a: after }));
  expect(at('a')).toMatchObject(expected);
});

test('a committed value that its field cannot hold is of the wrong type after a cancel', () => {
  const { form, codes, at } = start(of({ home: group({ size: choice(['S']) }) }), { values: { home: { size: 'S' } } });
  form.redefine(of({ home: group({ size: choice(['M']) }) }));
  const before = codes('home.size');
  form.cancelEdit();
  expect({ before, after: codes('home.size'), home: codes('home'), text: at('home.size').text }).toEqual({
    before: ['unreadable'],
    after: ['type'],
    home: [],
    text: '',
  });
});

test('listeners hear of each value in each row that comes, goes or is converted', () => {
  const { form, heard } = start(of({ rows: list(group({ same: text(), gone: text(), n: text() })), box: text() }), {
    values: { rows: [{ same: 's', gone: 'g', n: '1' }], box: 'b' },
  });
  form.redefine(of({ rows: list(group({ n: integer(), same: text(), added: boolean() })), box: list(text()) }));
  expect(changesIn(heard)).toEqual([
    ['rows.0.gone', 'g', undefined],
    ['rows.0.n', '1', 1],
    ['rows.0.added', undefined, false],
    ['box', 'b', []],
  ]);
});

test('the errors and warnings of a field that goes are taken back', () => {
  const { form, heard } = start(of({ a: text({ rules: [required()] }), b: text(), c: text({ rules: [required()] }) }));
  form.setErrors({ b: { message: 'Odd.', severity: 'warning' } });
  heard.length = 0;
  form.redefine(of({ c: text({ rules: [required()] }) }));
  const told = heard.filter(({ type }) => type === 'errorsChanged');
  expect(told.map(({ path, removed }) => `${path} ${removed[0].code}`)).toEqual(['a required', 'b custom']);
  expect([Object.keys(form.get().errors), form.get().warnings]).toEqual([['c'], {}]);
});

test('a field that loses its condition is active, and a new computed field is committed as computed', () => {
  const { form, at } = start(of({ a: text() }).activeWhen('a', () => false));
  form.redefine(of({ a: text(), b: integer() }).compute('b', () => 7));
  expect({ active: at('a').active, ...form.get() }).toMatchObject({ active: true, committed: { b: 7 }, dirty: false });
});

test('the rows of a new list have keys of their own, the same in each step', () => {
  const { form, set, at } = start(of({ a: text() }));
  set('a', 'x');
  form.redefine(of({ a: text(), tags: list(text(), { initial: ['t'] }) }));
  form.field('tags').push('u');
  const { keys } = at('tags');
  form.undo();
  form.undo();
  expect({ distinct: new Set(keys).size, first: at('tags').keys }).toEqual({ distinct: 2, first: [keys[0]] });
});

test('the connector of a row that was removed before comes back with undo', () => {
  const tagged = () => of({ tags: list(text()) });
  const { form } = start(tagged(), { values: { tags: ['a', 'b'] } });
  const [a, b] = [form.field('tags.0'), form.field('tags.1')];
  form.field('tags').remove(0);
  form.redefine(tagged());
  const heard = [];
  a.subscribe(({ path, removed }) => heard.push({ path, removed }));
  form.undo();
  expect(heard).toEqual([{ path: 'tags.0', removed: false }]);
  expect([form.field('tags.0') === a, form.field('tags.1') === b]).toEqual([true, true]);
});

test('the subscriber of a field in a group that goes hears of it', () => {
  const { form } = start(of({ home: group({ city: text() }) }), { values: { home: { city: 'Rome' } } });
  const heard = [];
  form.field('home.city').subscribe(({ value, removed }) => heard.push({ value, removed }));
  form.redefine(of({ a: text() }));
  form.redefine(of({ b: text() }));
  expect(heard).toEqual([{ value: 'Rome', removed: true }]);
});

test('a save of a field that goes ends, and one that waits for it is cancelled', async () => {
  const onSave = manual();
  const { form } = start(of({ a: text(), b: text(), c: text() }), { onSave });
  const results = [form.save({ path: 'a' }), form.save({ path: 'b' })];
  form.redefine(of({ c: text() }));
  await onSave.calls[0].answer();
  expect((await Promise.all(results)).map(({ status }) => status)).toEqual(['succeeded', 'cancelled']);
});

test('a submit that waits for a check is cancelled', async () => {
  const check = manual();
  const { form } = start(of({ a: text() }).asyncRule('a', check), { values: { a: 'x' } });
  const submitted = form.submit();
  form.redefine(of({ a: text() }).asyncRule('a', check));
  expect((await submitted).status).toBe('cancelled');
});

test('a new async rule is not asked about a loaded value, nor before its own time', async () => {
  const check = manual();
  const fields = { loaded: text(), typed: text() };
  const { form, type } = start(of(fields), { values: { loaded: 'x' } });
  type('typed', 'y');
  form.redefine(of(fields).asyncRule('loaded', check).asyncRule('typed', check, { on: 'submit' }));
  await flush();
  expect(check.calls).toEqual([]);
});

test('the same definition again sends no event, and an event with none changes nothing', () => {
  const definition = of({ a: text() });
  const { form, faults } = start(definition);
  const { context } = form.actor.getSnapshot();
  form.redefine(definition);
  form.actor.send({ type: 'redefine', definition: {} });
  expect({ same: form.actor.getSnapshot().context === context, faults: faults().length }).toEqual({
    same: true,
    faults: 1,
  });
});

test('the value of a newly computed field is told before the errors of a field that goes', () => {
  const { form, heard } = start(of({ gone: text({ rules: [required()] }), kept: text(), n: integer() }));
  form.redefine(of({ kept: text({ rules: [required()] }), n: integer() }).compute('n', () => 1));
  expect(heard.map(({ type, path }) => `${type} ${path}`)).toEqual([
    'changed gone',
    'changed n',
    'errorsChanged gone',
    'errorsChanged kept',
  ]);
});

test('a step of history keeps as text what its field cannot hold any more', () => {
  const { form, set, at } = start(of({ size: choice(['S', 'M']) }));
  set('size', 'S');
  set('size', 'M');
  form.redefine(of({ size: choice(['M']) }));
  form.undo();
  expect(at('size')).toMatchObject({ text: 'S', issues: [{ code: 'unreadable' }] });
});

test('what a save under way commits has no such text', async () => {
  const onSave = manual();
  const { form, set, codes } = start(of({ size: choice(['S', 'M']) }), { onSave });
  set('size', 'S');
  form.save();
  form.redefine(of({ size: choice(['M']) }));
  await onSave.calls[0].answer();
  form.cancelEdit();
  expect(codes('size')).toEqual(['type']);
});

test('a blank text becomes a blank file, not unreadable text', () => {
  const { form, at } = start(of({ a: text() }));
  form.redefine(of({ a: file() }));
  expect(at('a')).toMatchObject({ value: null, valid: true });
});

test('a conflict goes with its field, and does not come back with a field of that name', () => {
  const { form, set } = start(of({ a: text() }));
  set('a', 'mine');
  form.refresh({ a: 'theirs' });
  form.redefine(of({ a: list(text()) }));
  form.field('a').push('x');
  expect(form.get().conflicts).toEqual([]);
});

test("another async rule does not inherit the old one's answer", async () => {
  const { form, set } = start(of({ a: text() }).asyncRule('a', async () => 'Taken.'));
  set('a', 'x');
  await flush();
  form.redefine(of({ a: text() }).asyncRule('a', async () => undefined));
  await flush();
  expect(form.get().errors).toEqual({});
});

test('a field that stays inactive is not heard of as changing by those that read it', () => {
  const seen = [];
  const made = () =>
    of({ off: text(), copy: text() })
      .activeWhen('off', () => false)
      .compute('copy', ({ values }) => (seen.push(values.off), values.off));
  const { form, heard } = start(made(), { values: { off: 'hidden' } });
  form.redefine(made());
  expect({ seen: [...new Set(seen)], heard }).toEqual({ seen: [''], heard: [] });
});

test("a field's subscriber hears of a new label", () => {
  const { form } = start(of({ home: group({ city: text() }) }));
  const labels = [];
  form.field('home.city').subscribe(({ label }) => labels.push(label));
  form.redefine(of({ home: group({ city: text({ label: 'Town' }) }) }));
  expect(labels).toEqual(['Town']);
});

test('several fields that go come back with their own connectors', () => {
  const both = () => of({ a: text(), b: text() });
  const { form } = start(both());
  const [a, b] = [form.field('a'), form.field('b')];
  form.redefine(of({ c: text() }));
  form.redefine(both());
  expect([form.field('a') === a, form.field('b') === b]).toEqual([true, true]);
});
