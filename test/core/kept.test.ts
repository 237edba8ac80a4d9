// Law 12 inside the form: nothing that was entered or loaded is lost or changed without a word.
import {
  boolean,
  choice,
  choices,
  custom,
  date,
  defineForm,
  group,
  integer,
  list,
  number,
  required,
  text,
} from 'formchart';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { reactive } from 'vue';
import { flush, manual, start } from './support.js';

describe('canSubmit', () => {
  test('is false only for an error that a submit would not drop or retry', async () => {
    const check = manual();
    const { form, type } = start(defineForm('user', { name: text({ rules: [required()] }) }).asyncRule('name', check));
    const seen = { blank: form.get().canSubmit };
    type('name', 'a');
    seen.pending = form.get().canSubmit;
    await check.calls[0].fail(new Error('offline'));
    seen.unavailable = form.get().canSubmit;
    form.setErrors({ name: 'No.' });
    seen.server = form.get().canSubmit;
    type('name', 'ab');
    await check.calls[1].answer({ code: 'unavailable', message: 'That name is unavailable.' });
    seen.answered = form.get().canSubmit;
    expect(seen).toEqual({ blank: false, pending: true, unavailable: true, server: true, answered: false });
  });
});

describe('news while a submit waits', () => {
  const post = (check) =>
    defineForm('post', { title: text(), views: integer(), tags: list(text()) }).asyncRule('title', check);

  test('about other fields is sent along', async () => {
    const check = manual();
    const { form, type } = start(post(check));
    type('title', 'x');
    const result = form.submit();
    form.refresh({ views: 1, tags: ['new'] });
    await check.calls.at(-1).answer();
    expect(await result).toEqual({ status: 'succeeded', values: { title: 'x', views: 1, tags: ['new'] } });
  });

  test('that a check has read has it asked again', async () => {
    const check = manual();
    const { form, type } = start(post((title, context) => (void context.values.views, check(title, context))));
    type('title', 'x');
    const result = form.submit();
    await flush();
    form.refresh({ views: 1 });
    await check.calls[1].answer('Not now.');
    expect((await result).status).toBe('invalid');
  });

  test('that replaces the value being checked cancels it', async () => {
    const { form } = start(post(manual()), { values: { title: 'x' } });
    const result = form.submit();
    form.refresh({ title: 'y' });
    expect(await result).toEqual({ status: 'cancelled' });
  });
});

describe('what a save accepts', () => {
  const note = defineForm('note', { body: text(), rev: integer() });
  function saving(accepted) {
    const saved = [];
    const onSave = async (values, { accept }) => accept(accepted(values, saved.push(values.body)));
    return { saved, ...start(note, { onSave }) };
  }

  test('starts no further save, and no edit is left unsaved', async () => {
    const { form, type, saved } = saving((_, rev) => ({ rev }));
    form.on('changed', () => form.save());
    for (const typed of ['a', 'ab', 'abc']) type('body', typed);
    for (let round = 0; round < 5; round++) await flush();
    expect({ saved, dirty: form.get().dirty }).toEqual({ saved: ['a', 'abc'], dirty: false });
  });

  test('does not keep a save that the app asks for from running', async () => {
    const { form, saved } = saving((_, rev) => ({ rev }));
    await form.save();
    await form.save();
    expect(saved).toHaveLength(2);
  });

  test('leaves the text under the caret until the field is left', async () => {
    const { form, type, at } = saving(({ body }) => ({ body: body.trim() }));
    type('body', 'hello ');
    await form.save();
    expect(at('body')).toMatchObject({ text: 'hello ', value: 'hello', dirty: false });
    form.field('body').blur();
    expect(at('body').text).toBe('hello');
  });

  test('is shown before a submit sends it', async () => {
    const { form, type, at } = saving(() => ({ body: 'Censored' }));
    type('body', 'rude');
    await form.save();
    const { values } = await form.submit();
    expect({ sent: values.body, shown: at('body').text }).toEqual({ sent: 'Censored', shown: 'Censored' });
  });
});

describe('a handler that waits for its own form', () => {
  const note = defineForm('note', { body: text() });

  const deep = (frames, call) => (frames ? [deep(frames - 1, call)][0] : call());

  test.each([
    ['at once', async (form) => void (await form.save())],
    ['from deep in its stack', (form) => deep(30, form.save)],
    ['by returning a submit', (form) => form.submit()],
  ])('is reported: %s', async (_, handler) => {
    const { form, faults } = start(note, { onSubmit: () => handler(form) });
    form.submit();
    for (let round = 0; round < 3; round++) await flush();
    expect(faults()).toEqual([expect.stringContaining('a handler waits for a submit or a save')]);
  });

  test('is reported after ten seconds if it has awaited something first', async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { form, faults } = start(note, { onSubmit: async () => void (await flush(), await form.save()) });
    form.submit();
    await vi.advanceTimersByTimeAsync(9_999);
    expect(faults()).toEqual([]);
    await vi.advanceTimersByTimeAsync(1);
    expect(faults()).toEqual([expect.stringContaining('a handler waits for a submit or a save')]);
  });

  test('is not reported if it does not wait, or if another waits', async () => {
    const { form } = start(note, { onSubmit: async () => (void form.save(), flush()) });
    const results = await Promise.all([form.submit(), form.save()]);
    expect(results.map(({ status }) => status)).toEqual(['succeeded', 'succeeded']);
  });
});

describe('values from outside', () => {
  test.each([
    ['an object', () => ({ lat: 1 }), (value) => (value.lat = 2)],
    ['an array', () => [{ lat: 1 }], (value) => (value[0].lat = 2)],
    ['a Map', () => new Map([['lat', 1]]), (value) => value.set('lat', 2)],
  ])('a live proxy of %s is copied, also from inside plain data', (_, make, change) => {
    const live = reactive(make());
    const { form, values } = start(
      defineForm('map', { at: custom({ initial: null }), all: custom({ initial: null }) }),
      {
        values: { at: live, all: { live } },
      },
    );
    change(live);
    expect(values()).toEqual({ at: make(), all: { live: make() } });
    expect(() => structuredClone(form.actor.getPersistedSnapshot())).not.toThrow();
  });

  test('any other value stays the very same object, with functions in it too', () => {
    const given = { plain: { a: [1] }, rich: { render() {}, inner: { a: 1 } } };
    const { values } = start(defineForm('map', { plain: custom({ initial: null }), rich: custom({ initial: null }) }), {
      values: given,
    });
    expect({ plain: values().plain === given.plain, rich: values().rich === given.rich }).toEqual({
      plain: true,
      rich: true,
    });
  });
});

describe('numbers', () => {
  const format = { style: 'currency', currency: 'USD' };

  test('a format rounds what was loaded, and never what was typed', () => {
    const { form, type, at } = start(defineForm('pay', { amount: number({ format }) }), { values: { amount: 1.004 } });
    const shown = { loaded: at('amount').text };
    type('amount', '10.005');
    form.field('amount').blur();
    shown.typed = at('amount').text;
    form.configure({ locale: 'de-DE' });
    shown.german = at('amount').text.split(/\s/)[0];
    expect(shown).toEqual({ loaded: '$1.00', typed: '$10.005', german: '10,005' });
  });

  test('decimals round what is set and computed', () => {
    const fields = { net: number({ decimals: 2 }), tax: number({ decimals: 2 }) };
    const { set, values } = start(defineForm('pay', fields).compute('tax', ({ values }) => values.net / 2));
    set('net', 1.005);
    expect(values()).toEqual({ net: 1.01, tax: 0.51 });
  });

  test('a locale that the runtime lacks is reported, unless no field depends on it', () => {
    const { form, faults } = start(defineForm('pay', { on: date() }), { locale: 'tlh' });
    form.configure({ locale: 'qaa' });
    expect(faults()).toEqual([expect.stringContaining('lacks the locale "tlh"'), expect.stringContaining('"qaa"')]);
    expect(start(defineForm('note', { body: text() }), { locale: 'tlh' }).faults()).toEqual([]);
  });
});

test('server errors may have brackets in their names', () => {
  const order = defineForm('order', { lines: list(group({ price: number() })), tags: choices(['a']), 'a[0]': text() });
  const { form } = start(order, { values: { lines: [{}, {}] } });
  form.setErrors({ 'lines[0][price]': 'A.', 'lines[1].price': 'B.', 'tags[]': 'C.', 'a[0]': 'D.' });
  expect(Object.keys(form.get().errors)).toEqual(['lines.0.price', 'lines.1.price', 'tags', 'a[0]']);
});

describe('lastResult', () => {
  const signUp = defineForm('signUp', {
    name: text({ rules: [required()] }),
    age: integer(),
    news: boolean(),
    plan: choice(['free', 'paid']),
    tags: choices(['a', 'b, c']),
    phones: list(group({ number: text() })),
  });
  const posted = {
    name: '',
    age: '4x',
    news: '',
    plan: 'paid',
    tags: ['b, c'],
    phones: [{ number: '1' }, { number: '2' }],
  };
  const errors = { name: [{ code: 'required', message: 'Name is required.' }], 'phones.1.number': 'Unknown number.' };

  test('puts the text and the errors into the first state, each error once', () => {
    const values = { name: 'Ada', news: true, phones: [{ number: '9' }] };
    const { form, at } = start(signUp, { values, lastResult: { valid: false, errors, posted } });
    expect(form.get()).toMatchObject({
      values: { name: '', age: null, news: false, plan: 'paid', tags: ['b, c'], phones: posted.phones },
      committed: values,
      dirty: true,
      submitCount: 1,
    });
    expect(at('age').text).toBe('4x');
    expect(form.get().shownIssues.map(({ path, source }) => `${path} ${source}`)).toEqual([
      'name rule',
      'age input',
      'phones.1.number server',
    ]);
  });

  test('a new one takes nothing that was typed, and brings no error about older text', () => {
    const { form, type, values } = start(signUp);
    type('name', 'Grace');
    form.configure({
      lastResult: { valid: false, errors: { name: 'Taken.', age: 'Too young.' }, posted: { name: 'Ada', age: '4' } },
    });
    expect({ ...values(), errors: Object.keys(form.get().errors) }).toMatchObject({
      name: 'Grace',
      age: 4,
      errors: ['age'],
    });
  });

  test('ends the submit that is under way, and commits nothing', async () => {
    const { form, type, at } = start(signUp, { onSubmit: () => new Promise(() => {}) });
    type('name', 'Ada');
    const result = form.submit();
    form.configure({ lastResult: { valid: false, errors: { name: 'Taken.' } } });
    expect({ status: (await result).status, ...at('name') }).toMatchObject({
      status: 'invalid',
      error: 'Taken.',
      dirty: true,
    });
  });

  test('has no effect unless it is a refusal', () => {
    expect(start(signUp, { lastResult: { valid: true, posted } }).form.get().dirty).toBe(false);
  });
});
