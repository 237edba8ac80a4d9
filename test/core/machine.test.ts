import { readFileSync } from 'node:fs';
import { choice, connect, createForm, defineForm, formMachine, group, integer, list, required, text } from 'formchart';
import { describe, expect, test, vi } from 'vitest';
import { createActor, initialTransition, setup, transition } from 'xstate';
import { deepFreeze, flush, manual, start, throughJson } from './support.js';

const definition = defineForm('f', {
  name: text({ rules: [required()] }),
  age: integer(),
  rows: list(group({ id: integer(), note: text() }), { key: 'id' }),
});

describe('as an XState machine', () => {
  test('it runs under a bare createActor, and two actors share nothing', () => {
    const machine = formMachine(definition, { values: { name: 'Ada' } });
    const [one, two] = [createActor(machine).start(), createActor(machine, { input: { values: { age: 3 } } }).start()];
    const changed = vi.fn();
    one.on('changed', changed);
    one.send({ type: 'field.set', path: 'age', value: 1 });
    connect(one).configure({ messages: { required: 'Other.' } });
    two.send({ type: 'validate' });
    expect(one.getSnapshot().value).toEqual({ edit: { editing: 'dirty' }, validity: 'valid', submit: 'idle' });
    expect(two.getSnapshot().context).toMatchObject({
      values: { age: 3 },
      errors: { name: [{ message: 'Name is required.' }] },
    });
    expect(changed).toHaveBeenCalledOnce();
  });

  test('it runs as a child, is stored with its parent, and a connection ends without it', () => {
    const app = setup({ actors: { form: formMachine(definition) } }).createMachine({
      invoke: { id: 'form', src: 'form' },
    });
    const parent = createActor(app).start();
    const form = connect(parent.getSnapshot().children.form);
    form.field('name').set('Ada');
    form.stop();
    form.field('name').set('ignored');
    const again = createActor(app, { snapshot: throughJson(parent.getPersistedSnapshot()) }).start();
    expect(connect(again.getSnapshot().children.form).get()).toMatchObject({ values: { name: 'Ada' }, dirty: true });
    expect(form.actor.getSnapshot().status).toBe('active');
    expect(() => connect(parent)).toThrow('an actor of a machine from formMachine()');
  });

  test('under the pure transition it changes no snapshot and starts no work', () => {
    const work = vi.fn();
    const offered = definition.extend({ pet: choice([]) }).options('pet', async () => work());
    const machine = formMachine(offered.asyncRule('name', work), { onSubmit: work });
    const events = [
      { type: 'field.input', path: 'name', text: 'Ada' },
      { type: 'list.insert', path: 'rows', index: 0 },
      { type: 'submit' },
    ];
    const play = () =>
      events.reduce(
        (snapshot, event) => (deepFreeze(snapshot.context), transition(machine, snapshot, event)[0]),
        initialTransition(machine)[0],
      );
    expect(play().context).toEqual(play().context);
    expect([play().value.submit, work.mock.calls]).toEqual(['waiting', []]);
  });

  test('a keystroke that changes no state takes no transition', () => {
    const steps = [];
    const { type } = start(definition, { inspect: (event) => event.type === '@xstate.microstep' && steps.push(event) });
    type('name', 'A');
    steps.length = 0;
    type('name', 'Ad');
    expect(steps.flatMap(({ _transitions }) => _transitions.map(({ target }) => target))).toEqual([undefined]);
  });

  test('after stop, calls do nothing and promises resolve', async () => {
    const form = createForm(definition.asyncRule('name', manual()), { values: { name: 'Ada' } });
    const waiting = form.validate();
    form.actor.stop();
    form.field('name').set('x');
    expect([await waiting, await form.submit(), form.get().values.name]).toEqual([
      false,
      { status: 'cancelled' },
      'Ada',
    ]);
  });

  test('an onError that throws does not stop it', () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const form = createForm(definition, { onError: () => JSON.parse('{') });
    form.actor.send({ type: 'field.blur', path: 'nope' });
    expect([form.actor.getSnapshot().status, logged.mock.calls.length]).toEqual(['active', 1]);
    logged.mockRestore();
  });
});

describe('a persisted snapshot', () => {
  const store = (form) => throughJson(form.actor.getPersistedSnapshot());
  const paths = ['', 'name', 'age', 'rows', 'rows.0', 'rows.0.note', 'rows.1'];
  const look = ({ form, at, state }) => [form.get(), paths.map(at), state()];

  function busy() {
    const made = start(definition, {
      locale: 'de-DE',
      values: { name: 'Ada', rows: [{ id: 1 }, { id: 2 }, { id: 'x' }] },
    });
    const { form, set, type } = made;
    set('name', 'Grace');
    form.field('name').blur();
    form.refresh({ name: 'Edith' });
    form.field('rows.1').beginEdit();
    form.field('rows').remove(0);
    set('rows.0.note', 'mine');
    type('age', '4x');
    set('name', 'Undone');
    form.undo();
    form.setErrors({ 'rows.0.note': 'Server.' });
    return made;
  }

  function expectSameFuture(one, two, part = (seen) => seen) {
    const undo = (form) => form.undo();
    for (const step of [
      () => {},
      (form) => form.redo(),
      undo,
      undo,
      (form) => form.field('rows.0').cancelEdit(),
      undo,
      undo,
      (form) => form.field('rows').push(),
      (form) => form.cancelEdit(),
    ]) {
      step(one.form);
      step(two.form);
      expect(part(look(two))).toEqual(part(look(one)));
    }
  }

  test('it restores the form through JSON, more than once', () => {
    const first = busy();
    const second = start(definition, { snapshot: store(first.form), locale: undefined });
    expect(store(second.form)).toEqual(store(first.form));
    expectSameFuture(first, start(definition, { snapshot: store(second.form), locale: undefined }));
  });

  test('one of version 1 opens whole', () => {
    const snapshot = JSON.parse(readFileSync(new URL('../stored/snapshot-v1.json', import.meta.url), 'utf8'));
    // It does not say what a field of the wrong type was given.
    const withoutReceived = (seen) => JSON.stringify(seen, (key, value) => (key === 'received' ? undefined : value));
    expectSameFuture(busy(), start(definition, { snapshot, locale: undefined }), (seen) =>
      JSON.parse(withoutReceived(seen)),
    );
  });

  test('each step of history holds only what differs', () => {
    const { form, set } = start(definition, { values: { rows: Array(200).fill({}) } });
    const size = () => JSON.stringify(store(form)).length;
    const before = size();
    for (let row = 0; row < 50; row++) set(`rows.${row}.note`, 'x');
    expect(size()).toBeLessThan(before * 2);
  });

  test('checks that were under way start again, and answers that had come stay', async () => {
    const [name, age] = [manual(), manual()];
    const checked = definition.asyncRule('name', name, { debounce: 10 }).asyncRule('age', age).asyncRule('age', age);
    const first = start(checked);
    first.set('age', 1);
    await age.calls[0].answer(`Not for ${age.calls[0].context.values.rows.length} rows.`);
    await age.calls[1].answer();
    first.set('name', 'Ada');
    const second = start(checked, { snapshot: store(first.form) });
    second.clock.increment(10);
    await name.calls[0].answer();
    expect([second.at('name').valid, second.messages('age'), age.calls.length]).toEqual([true, ['Not for 0 rows.'], 2]);
    second.form.field('rows').push();
    expect([second.messages('age'), age.calls.length]).toEqual([[], 3]);
  });

  test('options are asked for again, and keep the choice', async () => {
    const fetch = manual();
    const offered = definition.extend({ pet: choice([]) }).options('pet', fetch);
    const first = start(offered, { values: { pet: 'cat' } });
    await fetch.calls[0].answer(['cat']);
    const second = start(offered, { snapshot: store(first.form) });
    await fetch.calls[1].answer(['dog']);
    expect([second.values().pet, second.codes('pet'), fetch.calls.length]).toEqual(['cat', ['option'], 2]);
  });

  test.each(['submit', 'save', 'waiting'])('a %s that was under way is never sent again by itself', async (method) => {
    const handler = manual();
    const checked = method === 'waiting' ? definition.asyncRule('name', manual()) : definition;
    const options = { onSubmit: handler, onSave: handler };
    const first = start(checked, options);
    first.set('name', 'Ada');
    first.form[method === 'save' ? 'save' : 'submit']();
    first.form.save({ intent: 'queued' });
    first.form.validate();
    const sent = handler.calls.length;
    const second = start(checked, {
      ...options,
      snapshot: store(start(checked, { ...options, snapshot: store(first.form) }).form),
    });
    await flush();
    expect([second.state().submit, second.state().validity, second.form.get().dirty, handler.calls.length]).toEqual([
      'idle',
      method === 'waiting' ? 'pendingAsync' : 'valid',
      true,
      sent,
    ]);
  });

  test("a failure's message is kept", async () => {
    const { form } = start(definition, { onSave: () => Promise.reject(new Error('offline')) });
    await form.save();
    const second = start(definition, { snapshot: store(form) });
    expect([second.state().submit, second.form.get().submitError]).toEqual([
      'failed',
      { name: 'Error', message: 'offline' },
    ]);
  });

  test('it opens under a definition that has gained and lost fields, in the locale that is asked for', () => {
    const first = start(definition, { locale: 'de-DE', values: { name: 'Ada', rows: [{}] } });
    first.type('age', '1.000');
    first.form.field('rows.0').beginEdit();
    first.set('name', 'Grace');
    first.form.refresh({ name: 'Edith' });
    const later = defineForm('f', { age: integer(), city: text({ initial: 'Oslo' }), constructor: text() });
    const { form, at } = start(later, { snapshot: store(first.form) });
    expect(form.get()).toMatchObject({ values: { age: 1000, city: 'Oslo', constructor: '' }, conflicts: [] });
    expect(at('age').text).toMatch(/^1,?000$/);
  });

  test('the pure transition goes on from one', () => {
    const machine = formMachine(definition);
    const [next] = transition(machine, machine.resolveState(store(busy().form)), { type: 'redo' });
    expect(next.context.values.name).toBe('Undone');
  });

  test('a live snapshot will do too', () => {
    const first = busy();
    expect(look(start(definition, { snapshot: first.form.actor.getSnapshot(), locale: undefined }))).toEqual(
      look(first),
    );
  });

  test.each([
    [{ version: 2 }, 'has version 2. Update formchart'],
    [{ version: 0 }, 'is damaged'],
    [{ tree: null }, 'is damaged'],
    [{ nextKey: 'x' }, 'is damaged'],
    [{ past: 3 }, 'Form "f": the snapshot is damaged'],
  ])('one with %j is refused in clear words', (damage, message) => {
    const stored = store(createForm(definition));
    const snapshot = { ...stored, context: { ...stored.context, ...damage } };
    expect(() => createForm(definition, { snapshot })).toThrow(message);
    expect(() => createForm(definition, { snapshot: 'text' })).toThrow('is damaged');
  });
});
