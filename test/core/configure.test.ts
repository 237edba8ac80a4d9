// Options that are given, and changed on a living form.
import { boolean, choice, choices, createForm, defineForm, group, integer, list, number, text } from 'formchart';
import { describe, expect, test, vi } from 'vitest';
import { flush, manual, start } from './support.js';

const priced = defineForm('priced', { price: number() });

function withEvents(definition, options) {
  const events = [];
  const inspect = ({ type, event }) => type === '@xstate.event' && events.push(event);
  const started = start(definition, { ...options, inspect });
  events.length = 0;
  return { ...started, events };
}

test.each([
  [{ showErrors: 'never' }, 'showErrors must be one of: blur, change, submit, always.'],
  [{ labels: 'de' }, 'labels must be an object'],
  [{ history: -1 }, 'history must be a number of steps'],
  [{ locale: null }, '"null" is no locale'],
])('a form with %j is refused', (options, advice) => {
  expect(() => createForm(priced, options)).toThrow(advice);
});

test('options that a component makes anew on each render send no event', () => {
  const api = {};
  const options = () => ({ locale: 'en-US', services: { api }, labels: { price: 'Cost' }, messages: { type: 'No.' } });
  const { form, events } = withEvents(priced, options());
  form.configure(options());
  form.configure({ onSubmit() {} });
  expect(events).toEqual([]);
});

test.each([
  ['a member more', { a: 1 }, { a: 1, b: 2 }],
  ['a member less', { a: 1, b: 2 }, { a: 1 }],
  ['another instance', new Map(), new Map()],
  ['an instance in place of an object', {}, new Map()],
  ['an object in place of an instance', new Map(), {}],
])('services with %s are new', (_, services, next) => {
  const { form, events } = withEvents(priced, { services });
  form.configure({ services });
  form.configure({ services: next });
  expect(events).toEqual([{ type: 'configure', services: true }]);
});

test("a locale that is taken away gives way to the runtime's", () => {
  const { form, at } = start(priced, { locale: 'de-CH', values: { price: 1234.5 } });
  form.configure({ locale: undefined });
  expect(at('price').text).toBe(
    createForm(priced, { values: { price: 1234.5 } })
      .field('price')
      .get().text,
  );
});

test('a change keeps the changes before it, and leaves alone what cannot change', () => {
  const { form, set, at } = start(priced);
  form.configure({ labels: { price: 'Preis' } });
  form.configure({ locale: 'de-DE', history: 0 });
  set('price', 1.5);
  expect({ ...at('price'), canUndo: form.get().canUndo }).toMatchObject({ label: 'Preis', text: '1,5', canUndo: true });
});

test("a field's subscriber hears of each new label and locale", () => {
  const { form } = start(priced, { values: { price: 1.5 } });
  const seen = [];
  form.field('price').subscribe(({ label, text }) => seen.push(`${label} ${text}`));
  form.configure({ labels: { price: 'Cost' } });
  form.configure({ locale: 'de-DE' });
  form.configure({ labels: { price: 'Preis' } });
  expect(seen).toEqual(['Cost 1.5', 'Cost 1,5', 'Preis 1,5']);
});

test('a stopped form takes no options, not even bad ones', () => {
  const { form } = start(priced);
  form.stop();
  expect(() => form.configure({ locale: 'en_GB' })).not.toThrow();
});

test('options that came later are asked for again by new services, and not by new labels', async () => {
  const options = manual();
  const { form } = start(defineForm('f', { size: choice([]) }).options('size', options), { services: { version: 1 } });
  await options.calls[0].answer(['S']);
  form.configure({ labels: { size: 'Size' } });
  const afterLabels = options.calls.length;
  form.configure({ services: { version: 2 } });
  await flush();
  expect({ afterLabels, afterServices: options.calls.length }).toEqual({ afterLabels: 1, afterServices: 2 });
});

describe('a refused post', () => {
  const booking = defineForm('booking', {
    guests: integer(),
    double: integer(),
    pets: boolean(),
    floor: choice([1, 2]),
    room: choice([]),
    extras: choices(['bike', 'cot']),
    note: text(),
    stay: group({ from: text() }),
    names: list(text()),
  })
    .compute('double', ({ values }) => (values.guests ?? 0) * 2)
    .options('room', () => ['A', 'B']);
  const values = { note: 'Late.', floor: 1, stay: { from: 'May' }, names: ['Ada', 'Grace'] };
  const refused = (posted, errors) => start(booking, { values, lastResult: { valid: false, posted, errors } });

  test('comes back as it was typed, and its ticks and choices as what they stand for', () => {
    const { at, values } = refused({ guests: '02', double: '9', pets: 'on', floor: '2', room: 'B', extras: ['cot'] });
    expect(values()).toMatchObject({ guests: 2, double: 4, pets: true, floor: 2, room: 'B', extras: ['cot'] });
    expect([at('guests').text, at('guests').edited]).toEqual(['02', false]);
    expect(at('pets').text).not.toBe('on');
  });

  test('keeps what it does not name, or names in the wrong shape', () => {
    const { form } = refused({ note: null, stay: ['June'], names: 'Ada' });
    expect(form.get()).toMatchObject({ values, errors: {}, dirty: false });
  });

  test('keeps the rows that it leaves out in the middle', () => {
    expect(refused({ names: [null, 'Bo', 'Cy'] }).values().names).toEqual(['Ada', 'Bo', 'Cy']);
  });

  test('shows choices that are not offered as text to correct', () => {
    const { at, codes } = refused({ floor: '3', extras: ['bike', 'boat'] });
    expect([at('floor').value, at('floor').text, at('extras').text]).toEqual([1, '3', 'bike, boat']);
    expect([codes('floor'), codes('extras')]).toEqual([['unreadable'], ['unreadable']]);
  });

  test('replaces the errors of the one before, and is shown only once', () => {
    const { form } = refused({}, { note: 'Too short.' });
    const lastResult = { valid: false, errors: { guests: 'Too many.' } };
    form.configure({ lastResult });
    expect(Object.keys(form.get().errors)).toEqual(['guests']);
    form.clearErrors();
    form.configure({ lastResult });
    expect(form.get().errors).toEqual({});
  });

  test("stands beside the field's own errors that say something else", () => {
    const definition = defineForm('f', { name: text({ rules: [() => ['Too short.', 'Rude.']] }) });
    const lastResult = { valid: false, errors: { name: ['Rude.', 'Taken.'] } };
    expect(start(definition, { lastResult }).messages('name')).toEqual(['Too short.', 'Rude.', 'Taken.']);
  });

  test('does not end a save', async () => {
    const onSave = manual();
    const { form } = start(booking, { onSave });
    const saved = vi.fn();
    form.save().then(saved);
    form.configure({ lastResult: { valid: false } });
    await onSave.calls[0].answer();
    expect(saved.mock.calls[0][0].status).toBe('succeeded');
  });
});

test('a new locale leaves alone the text of what is being sent', async () => {
  const onSubmit = manual();
  const { form, type, at } = start(priced, { onSubmit });
  type('price', '1.5');
  form.submit();
  form.configure({ locale: 'de-DE' });
  onSubmit.calls[0].context.reject({ price: 'Too low.' });
  await onSubmit.calls[0].answer();
  expect(at('price')).toMatchObject({ text: '1,5', error: 'Too low.' });
});

test('new labels do not cost undo the answers that it would bring back', async () => {
  const check = manual();
  const { form, set } = start(priced.asyncRule('price', check));
  set('price', 1);
  await check.calls[0].answer();
  set('price', 2);
  form.configure({ labels: { price: 'Cost' } });
  form.undo();
  expect(check.calls.map(({ value }) => value)).toEqual([1, 2]);
});

test('a refused post is cleaned as typing is, and its rows continue those that are there', () => {
  const definition = defineForm('f', { rows: list(group({ name: text({ clean: (name) => name.trim() }) })) });
  const { form, at } = start(definition, { values: { rows: [{ name: 'a' }] } });
  const { keys } = at('rows');
  form.configure({ lastResult: { valid: false, posted: { rows: [{ name: ' b ' }] } } });
  expect(at('rows')).toMatchObject({ keys, value: [{ name: 'b' }] });
});
