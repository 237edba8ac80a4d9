// How checks start and end, as their callbacks and an inspector see it.
import { choice, defineForm, group, integer, list, text } from 'formchart';
import { describe, expect, test } from 'vitest';
import { flush, manual, start } from './support.js';

const definition = defineForm('f', { a: text(), b: text(), home: group({ city: text(), zip: integer() }) });

function inspected(checked, options) {
  const events = [];
  const inspect = ({ type, event }) =>
    type === '@xstate.event' && event.type.startsWith('check.') && events.push(event);
  return { ...start(checked, { ...options, inspect }), events };
}

test('only a timeout aborts the signal of a check that ends by itself, and each end has its reason', async () => {
  const check = manual();
  const { set, clock, events } = inspected(definition.asyncRule('a', check));
  set('a', 'answers');
  await check.calls[0].answer();
  set('a', 'rejects');
  await check.calls[1].fail(new Error('503'));
  set('a', 'hangs');
  clock.increment(10_000);
  expect(check.calls.map(({ context }) => context.signal.aborted)).toEqual([false, false, true]);
  expect(events.map(({ type, reason }) => reason ?? type)).toEqual(['check.answered', 'rejected', 'timeout']);
});

test('the form hears when a debounce is over, so a validate does not ask again', () => {
  const check = manual();
  const { form, set, clock } = start(definition.asyncRule('a', check, { debounce: 100 }));
  set('a', 'x');
  clock.increment(100);
  form.validate();
  expect(check.calls).toHaveLength(1);
});

test('it hears once of each field that a check reads, and before the answer', async () => {
  const check = async (_, { values }) => {
    await values.b;
    return void (values.b + values.home.city);
  };
  const { set, events } = inspected(definition.asyncRule('a', check));
  set('a', 'x');
  await flush();
  expect(events.map(({ type, reads }) => reads ?? type)).toEqual([['.b'], ['.home.city'], 'check.answered']);
});

test("a group's check waits for an error that another field has caused in it", () => {
  const check = manual();
  const checked = definition
    .rule('home.zip', (_, { values }) => (values.b ? 'No.' : undefined))
    .rule('home', () => undefined)
    .asyncRule('home', check);
  const { set } = start(checked);
  set('home.city', 'Rome');
  set('b', 'blocks');
  const aborted = check.calls[0].context.signal.aborted;
  set('b', '');
  expect({ aborted, asked: check.calls.length }).toEqual({ aborted: true, asked: 2 });
});

test('a check on blur that an error has held back waits for the next blur', () => {
  const check = manual();
  const checked = definition.rule('a', (_, { values }) => values.b || undefined).asyncRule('a', check, { on: 'blur' });
  const { form, set } = start(checked, { values: { a: 'x', b: 'No.' } });
  form.field('a').blur();
  set('b', '');
  expect(check.calls).toEqual([]);
});

test("a server's error holds no check back, and does not keep a value from being tried", () => {
  const check = manual();
  const { form } = start(definition.asyncRule('a', check), { values: { a: 'x' } });
  form.setErrors({ a: 'Taken.' });
  expect(form.field('a').trySet('x')).toEqual([]);
  form.validate();
  expect(check.calls).toHaveLength(1);
});

test('a section that waits for its verdict has what is typed in any of its fields checked at once', () => {
  const check = manual();
  const checked = definition.asyncRule('a', check).asyncRule('b', check, { on: 'submit' });
  const { form, set } = start(checked, { values: { a: 'a' } });
  form.section('a', 'b').validate();
  set('b', 'b');
  expect(check.calls.map(({ value }) => value)).toEqual(['a', 'b']);
});

test('a validate of a row that is removed meanwhile passes, and its section forgets it', async () => {
  const rows = defineForm('f', { tags: list(text()) }).asyncRule('tags.*', manual());
  const { form } = start(rows, { values: { tags: ['a'] } });
  const section = form.section('tags.0');
  const valid = section.validate();
  form.field('tags').remove(0);
  expect({ passed: await valid, ...section.get() }).toMatchObject({ passed: true, pending: false, issues: [] });
});

test('an edit cannot end while its check is unavailable, and trying asks again', async () => {
  const check = manual();
  const { form, set } = start(definition.asyncRule('a', check));
  set('a', 'x');
  await check.calls[0].fail(new Error('503'));
  expect({ ended: form.endEdit(), asked: check.calls.length }).toEqual({ ended: false, asked: 2 });
});

test("a part's edit ends although a neighbour has yet to be checked", () => {
  const { form, set } = start(definition.asyncRule('a', manual(), { on: 'submit' }));
  set('a', 'x');
  form.field('b').beginEdit();
  set('b', 'y');
  expect(form.field('b').endEdit()).toBe(true);
});

test('an error that says unavailable still blocks a submit, unless a check was so', () => {
  const { form } = start(definition.rule('a', () => ({ code: 'unavailable', message: 'Sold out.' })));
  const warned = start(definition.rule('a', () => ({ severity: 'warning', message: 'Odd.' })));
  expect([form.get().canSubmit, warned.form.get().canSubmit]).toEqual([false, true]);
});

test('options that are asked for twice in one event abort the first request, and only that', async () => {
  const [cities, others] = [manual(), manual()];
  const fields = { other: choice([]), city: choice([]), region: choice([]), country: choice(['IT', 'NO']) };
  const cascade = defineForm('f', fields)
    .options('other', (context) => (context.values.country, others(context)))
    .options('city', (context) => (context.values.country, context.values.region, cities(context)))
    .options('region', ({ values }) => [`in ${values.country}`]);
  const { form, set, at } = start(cascade, { values: { country: 'IT', region: 'in IT' } });
  set('country', 'NO');
  const abortedOf = ({ calls }) => calls.map(({ context }) => context.signal.aborted);
  expect({ cities: abortedOf(cities), others: abortedOf(others) }).toEqual({
    cities: [true, true, false],
    others: [true, false],
  });
  await cities.calls[2].answer(['Oslo']);
  await others.calls[1].answer([]);
  expect({ options: at('city').options, pending: form.get().pending }).toEqual({ options: ['Oslo'], pending: false });
});

test('a value that is tried and then set is checked once', () => {
  const check = manual();
  const { form } = start(definition.rule('b', (_, { values }) => values.a || undefined).asyncRule('a', check));
  form.field('a').trySet('x');
  expect(check.calls).toHaveLength(1);
});

test('a commit drops the answer of a rule that is only for dirty values', async () => {
  const { form, set } = start(definition.asyncRule('a', async () => 'Taken.', { onlyIfDirty: true }));
  set('a', 'x');
  await flush();
  form.refresh({ a: 'x' });
  expect(form.get().errors).toEqual({});
});

test('a second answer with the same ticket is ignored', async () => {
  const { form, set, events } = inspected(definition.asyncRule('a', async () => undefined));
  set('a', 'x');
  await flush();
  form.actor.send({ ...events[0], answer: 'Taken.' });
  expect(form.get().errors).toEqual({});
});

test("a group's check that is unavailable is no issue of the fields in it", async () => {
  const { form, set } = start(definition.asyncRule('home', () => Promise.reject(new Error('503'))));
  set('home.city', 'Rome');
  await flush();
  form.field('home.city').blur();
  expect(Object.keys(form.get().errors)).toEqual(['home']);
});

test('an async rule that answers required silences no other rule', async () => {
  const checked = definition
    .rule('a', () => ({ severity: 'warning', code: 'odd', message: 'Odd.' }))
    .asyncRule('a', async () => ({ code: 'required', message: 'Needed.' }));
  const { set, codes } = start(checked);
  set('a', 'x');
  await flush();
  expect(codes('a')).toEqual(['required', 'odd']);
});

test('a check on blur that was unavailable is asked again by the next blur', async () => {
  const check = manual();
  const { form, set } = start(definition.asyncRule('a', check, { on: 'blur' }));
  set('a', 'x');
  form.field('a').blur();
  await check.calls[0].fail(new Error('503'));
  form.field('a').blur();
  expect(check.calls).toHaveLength(2);
});

test.each(['blur', 'submit'] as const)(
  'a check on %s stays unavailable while it cannot be tried again, also through undo and redo',
  async (on) => {
    const check = manual();
    const definition = defineForm('f', { count: integer() }).asyncRule('', check, { on, unavailable: 'warning' });
    const { form, type, codes } = start(definition);
    void form.validate();
    await check.calls[0].fail(new Error('Offline.'));
    type('count', '4x');
    await form.submit();
    const afterSubmit = codes('');
    form.undo();
    form.redo();
    expect({ afterSubmit, afterRedo: codes('') }).toEqual({ afterSubmit: ['unavailable'], afterRedo: ['unavailable'] });

    type('count', '');
    void form.submit();
    expect({ calls: check.calls.length, codes: codes('') }).toEqual({ calls: 2, codes: [] });
  },
);

describe('redo of a reset', () => {
  function changedForm() {
    const check = manual();
    const definition = defineForm('f', { name: text(), note: text() }).asyncRule('name', check);
    const started = start(definition, { values: { name: 'ada' } });
    started.set('note', 'Changed');
    return { ...started, check };
  }

  test('drops the answer again that undo brought back', async () => {
    const { form, check, codes } = changedForm();
    void form.validate();
    await check.calls[0].answer('Taken.');
    form.field('').reset();
    const afterReset = codes('name');
    form.undo();
    const afterUndo = codes('name');
    form.redo();
    expect({ afterReset, afterUndo, afterRedo: codes('name') }).toEqual({
      afterReset: [],
      afterUndo: ['custom'],
      afterRedo: [],
    });
  });

  test('keeps an answer that has come since the undo', async () => {
    const { form, check, codes } = changedForm();
    form.field('').reset();
    form.undo();
    void form.validate();
    await check.calls[0].answer('Taken.');
    form.redo();
    expect(codes('name')).toEqual(['custom']);
  });
});

test('cancel takes back the answer of a check that a sync error had kept waiting, and it waits again', async () => {
  const check = manual();
  const definition = defineForm('f', { name: text(), allowed: text() })
    .rule('name', (name, { values }) => (name === values.allowed ? undefined : 'Not allowed.'))
    .asyncRule('name', check);
  const { form, set, at } = start(definition, { values: { name: 'ada' } });
  const messages = () => at('name').issues.map(({ message }) => message);
  await form.submit();
  set('allowed', 'ada');
  await check.calls[0].answer('Taken.');
  form.cancelEdit();
  expect(messages()).toEqual(['Not allowed.']);
  set('allowed', 'ada');
  expect(check.calls).toHaveLength(2);
});
