import * as fc from 'fast-check';
import { SimulatedClock } from 'xstate';
import { choice, createForm, custom, defineForm, group, integer, list, minLength } from 'formchart';
import { range, required, sameAs, schema, text } from 'formchart';
import { record } from 'formchart/inspect';

export const flush = () => new Promise((resolve) => setImmediate(resolve));
export const throughJson = (value) => JSON.parse(JSON.stringify(value));

/** A form with every kind of callback. All that it asks of the outside waits in `calls` until a test answers. */
export function shop(secret) {
  const calls = [];
  const ask = (good, bad, about = '') =>
    new Promise((resolve, reject) =>
      calls.push((how) => (how === 2 ? reject(new Error(`Failed on ${about}`)) : resolve((how ? bad : good)()))),
    );
  const slowSchema = (value) =>
    ask(
      () => ({ value }),
      () => ({ issues: [{ message: `Not ${value}` }] }),
      value,
    );
  const definition = defineForm('shop', {
    name: text({ rules: [required()] }),
    password: text({ secret, clean: (typed) => typed.trim(), rules: [required(), minLength(11)] }),
    repeat: text({ secret }),
    hint: text(),
    backup: text(),
    country: choice(['de', 'fr']),
    city: choice([]),
    note: custom({ initial: null }),
    cards: list(
      group({
        count: integer({ initial: 1, rules: [range(1, 9)] }),
        pin: integer({ secret, rules: [(pin) => (pin % 2 ? `${pin} is odd` : undefined)] }),
        code: text({ secret, rules: [schema({ '~standard': { version: 1, vendor: 'test', validate: slowSchema } })] }),
      }),
    ),
  })
    .rule('repeat', sameAs('password'))
    .rule('name', (name, { values: { password } }) =>
      name === 'Ada' && password ? { message: `Not with ${password}`, params: { password } } : undefined,
    )
    .asyncRule(
      'password',
      (password) =>
        ask(
          () => undefined,
          () => `${password} has leaked`,
          password,
        ),
      { debounce: 50 },
    )
    .asyncRule('name', async (_, { values }) => {
      const verdict = await ask(
        () => undefined,
        () => 'Taken',
      );
      return verdict && `${verdict} by ${values.repeat}`;
    })
    .compute('hint', ({ values }) => values.password.slice(0, 8))
    .activeWhen('repeat', ({ values }) => values.password !== '')
    .options('city', ({ values: { country } }) =>
      country
        ? ask(
            () => [`${country}-1`, 'border'],
            () => [],
          )
        : [],
    )
    .onChanging('repeat', ({ value }) => (value.endsWith('!') ? `${value} is refused` : undefined))
    .onChange('password', ({ value, draft }) => void (draft.backup = value.slice(1)));

  const handler = (values, { reject, accept }) =>
    ask(
      () => accept({ name: 'Saved', repeat: values.repeat }),
      () => reject({ name: `Wrong: ${btoa(values.password)}`, cards: { message: JSON.stringify(values) } }),
      JSON.stringify(values),
    );
  return { definition, calls, handlers: { onSubmit: handler, onSave: handler } };
}

/** What is put into the fields that may be secret. All of it matches `LEAK`. */
const word = fc.constantFrom('zqxzqx-one-long', ' zqxzqx-two-long ', 'zqxzqx3', 'zqxzqx-four!', '', ' ');
const pin = fc.constantFrom(7070707070, 7070707071, null);
export const LEAK = /qxzq|70707|70,707|enF4/i;

const card = fc.record({ count: fc.integer({ min: 0, max: 3 }), pin, code: word }, { requiredKeys: [] });
const values = fc.record(
  { name: fc.constantFrom('Ada', 'Bob'), password: word, repeat: word, cards: fc.array(card, { maxLength: 2 }) },
  { requiredKeys: [] },
);
const act = (...parts) => fc.tuple(...parts.map((part) => (part instanceof fc.Arbitrary ? part : fc.constant(part))));
const write = fc.constantFrom('set', 'input');

const action = fc.oneof(
  act(write, 'name', fc.constantFrom('Ada', 'Bob', '')),
  act(write, fc.constantFrom('password', 'repeat', 'cards.0.code', 'cards.1.code'), word),
  act(write, fc.constantFrom('password', 'repeat'), word),
  act('input', fc.constantFrom('cards.0.pin', 'cards.1.pin'), fc.constantFrom('7070707071', '70707070x', '')),
  act('set', 'cards.0.pin', fc.oneof(pin, word)),
  act('input', 'cards.0.count', fc.constantFrom('2', '20', 'x')),
  act('set', 'country', fc.constantFrom('de', 'fr', null)),
  act('set', 'city', fc.constantFrom('de-1', 'border')),
  act('set', 'note', fc.constantFrom(NaN, -0, Infinity, new Date(5), 3n, { $: 'date', gone: undefined })),
  act('blur', fc.constantFrom('name', 'password', 'cards.0.pin')),
  act('push', 'cards', card),
  act(fc.constantFrom('remove', 'move'), 'cards', 0, 1),
  act(fc.constantFrom('beginEdit', 'endEdit', 'cancelEdit'), fc.constantFrom('', 'cards.0')),
  act(fc.constantFrom('undo', 'redo', 'submit', 'save', 'save', 'validate', 'cancelSubmit'), ''),
  act(fc.constantFrom('reset', 'refresh'), '', values),
  act(fc.constantFrom('reverse', 'rotate', 'complain', 'stray', 'wait', 'refusal', 'paste', 'copy')),
  { weight: 5, arbitrary: act('answer', fc.nat(3), fc.constantFrom(0, 0, 0, 1, 2)) },
);

/** The first values, what is done before the recording, what is done during it, and its limit. */
export const stories = fc.record({
  values,
  before: fc.array(action, { maxLength: 12, size: 'max' }),
  during: fc.array(action, { minLength: 5, maxLength: 30, size: 'max' }),
  limit: fc.constantFrom(1000, 1000, 6),
});

/** Plays a story. `watch` gets the form as the recording begins, and may give a function to call after each action. */
export async function play(story, secret, watch = () => undefined) {
  const { definition, calls, handlers } = shop(secret);
  const clock = new SimulatedClock();
  const form = createForm(definition, { values: story.values, locale: 'en-GB', clock, onError() {}, ...handlers });
  const specials = {
    answer: (index, how) => calls.splice(index % calls.length, 1)[0]?.(how),
    wait: () => clock.increment(60),
    reverse: () => form.field('cards').set(form.get().values.cards.toReversed()),
    rotate: () =>
      form.update(({ cards }) => void (cards.length && cards.push(Object.assign(cards.shift(), { count: 5 })))),
    complain: () => form.setErrors({ name: `No ${form.get().values.password}`, password: form.get().values.repeat }),
    refusal() {
      const posted = {
        name: 'Bob',
        password: ' zqxzqx-posted ',
        cards: [{ pin: '7070707071' }, { pin: '70707x', code: '' }],
      };
      form.configure({ lastResult: { valid: false, errors: { name: 'Not with zqxzqx-posted' }, posted } });
    },
    paste: () =>
      form.batch(() => {
        const row = form.field('cards').push({ code: 'zqxzqx-pushed' });
        row.field('pin').input('7070707071');
        row.field('count').input('3');
        form.field('repeat').input('zqxzqx-pasted');
      }),
    copy: () => form.get().values.cards.length && form.field('cards').duplicate(0),
    stray: () => form.actor.send({ type: 'field.input', path: 'pasword', text: 'zqxzqx-stray' }),
  };
  async function perform([name, ...args]) {
    const [path, ...rest] = args;
    const isThere = !/^cards\.\d/.test(path) || form.get().values.cards[path[6]];
    if (name in specials) specials[name](...args);
    else if (isThere) (path ? form.field(path) : form)[name](...rest);
    await flush();
  }

  for (const one of story.before) await perform(one);
  const recorder = record(form, { limit: story.limit });
  const snapshots = [];
  const subscription = form.actor.subscribe((snapshot) => snapshots.push(snapshot));
  const look = watch(form);
  for (const one of story.during) {
    await perform(one);
    look?.();
  }
  subscription.unsubscribe();
  recorder.stop();
  return { form, definition, calls, trace: recorder.trace(), snapshots: snapshots.slice(-story.limit) };
}
