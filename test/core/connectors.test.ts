// Connectors: finding them, what their subscribers hear, and the events that they send.
import { createAtom } from '@xstate/store';
import { boolean, connect, defineForm, formMachine, group, integer, list, required, text } from 'formchart';
import { describe, expect, test, vi } from 'vitest';
import { createActor, createMachine } from 'xstate';
import { flush, manual, start } from './support.js';

const trip = defineForm('trip', {
  name: text(),
  at: text(),
  hidden: boolean(),
  locked: boolean(),
  home: group({ city: text(), zip: integer() }),
  stops: list(group({ city: text() })),
})
  .activeWhen('home', ({ values }) => !values.hidden)
  .readonlyWhen('home', ({ values }) => values.locked);
const values = { stops: [{ city: 'Rome' }, { city: 'Oslo' }] };

/** What a subscriber hears of one part of a connector's state. */
function heardOf(connector, name) {
  const heard = [];
  connector.subscribe((state) => heard.push(state[name]));
  return heard;
}

describe('finding', () => {
  test('a selector finds what its path finds', () => {
    const { form } = start(trip, { values });
    expect(form.field((f) => f.at) === form.field('at')).toBe(true);
    expect(form.field((f) => f.stops.at(1).city) === form.field('stops.1.city')).toBe(true);
    expect(form.field('stops').field((f) => f[1].city) === form.field('stops.1.city')).toBe(true);
  });

  test.each([
    [(form) => form.field((f) => f.home.town.name), 'home.town.name'],
    [(form) => form.field(() => 'name'), 'a selector must return a field'],
    [(form) => form.field('name.first'), 'name.first'],
    [(form) => form.field('stops.01'), 'there is no row "01". Use an index from 0 to 1.'],
    [(form) => form.field('stops.1x'), 'there is no row "1x"'],
    [(form) => form.field('stops').at(0.5), 'there is no row "0.5"'],
    [(form) => form.field('stops').byKey('x'), 'no row has the key "x"'],
    [(form) => form.subscribe('name'), 'A listener must be a function.'],
    [(form) => form.on(() => {}), 'on() takes a type of notification, then a function.'],
    [() => connect(createActor(createMachine({}))), 'connect() takes an actor of a machine from formMachine().'],
    [() => connect(undefined), 'connect() takes an actor'],
  ])('mistake %# says what is wrong', (make, words) => {
    const { form } = start(trip, { values });
    expect(() => void make(form)).toThrow(words);
  });

  test('only groups and lists have fields, and only lists have rows', () => {
    const { form } = start(trip);
    const has = (name) => ['name', 'home', 'stops'].filter((path) => name in form.field(path));
    expect({ field: has('field'), push: has('push') }).toEqual({ field: ['home', 'stops'], push: ['stops'] });
  });
});

describe("a field's subscriber hears", () => {
  test('that the group around it is switched off, or locked', () => {
    const { form, set } = start(trip);
    const [active, readonly] = ['active', 'readonly'].map((name) => heardOf(form.field('home.city'), name));
    set('locked', true);
    set('hidden', true);
    expect({ active, readonly }).toEqual({ active: [true, false], readonly: [true, true] });
  });

  test('that its edit begins and ends', () => {
    const { form } = start(trip);
    const editing = heardOf(form.field('home.city'), 'editing');
    form.field('home.city').beginEdit();
    form.field('home.city').endEdit();
    expect(editing).toEqual([true, false]);
  });

  test('that its row moves, goes and comes back', () => {
    const { form } = start(trip, { values });
    const city = form.field('stops.0.city');
    const [path, removed] = [heardOf(city, 'path'), heardOf(city, 'removed')];
    form.field('stops').move(0, 1);
    form.field('stops').remove(1);
    form.field('stops').push();
    form.undo();
    form.undo();
    expect({ path, removed }).toEqual({ path: Array(3).fill('stops.1.city'), removed: [false, true, false] });
  });

  test('that its new row is committed', async () => {
    const { form } = start(trip);
    const dirty = heardOf(form.field('stops').push().field('city'), 'dirty');
    await form.submit();
    expect(dirty).toEqual([false]);
  });

  test('that a change in another row has made its list clean, and dirty again', () => {
    const { form, set } = start(trip, { values });
    form.field('stops').remove(1);
    set('stops.0.city', 'Bern');
    const dirty = heardOf(form.field('stops').push({ city: 'Oslo' }).field('city'), 'dirty');
    set('stops.0.city', 'Rome');
    set('stops.0.city', 'Bern');
    expect(dirty).toEqual([false, true]);
  });

  test('also if it is an observer, with or without next', () => {
    const { form, set } = start(trip);
    const next = vi.fn();
    form.field('name').subscribe({});
    form.field('name').subscribe({ next });
    set('name', 'Ada');
    expect(next.mock.calls.map(([{ value }]) => value)).toEqual(['Ada']);
  });

  test('nothing once a listener before it has stopped the form', () => {
    const { form, set } = start(trip);
    form.field('name').subscribe(form.stop);
    const heard = heardOf(form.field('name'), 'value');
    set('name', 'Ada');
    expect(heard).toEqual([]);
  });
});

test('an atom works its value out again only for the fields that it reads', () => {
  const { form, set } = start(trip);
  const read = vi.fn(() => form.field('name').get().value);
  createAtom(read).subscribe(() => {});
  createAtom(() => form.field('at').get().value).subscribe(() => {});
  for (const path of ['at', 'name', 'at', 'name']) set(path, form.field(path).get().value + 'x');
  expect(read.mock.results.map(({ value }) => value)).toEqual(['', 'x', 'xx']);
});

test('a field and a section hear only the notifications that are about them', async () => {
  const { form, set } = start(trip);
  const heard = { root: [], home: [], section: [] };
  const note = (name) => (one) => heard[name].push(`${one.type} ${one.path}`);
  form.field('').on('*', note('root'));
  form.field('home').on('changed', note('home'));
  form.section('name', 'at').on('*', note('section'));
  set('home.city', 'Rome');
  set('name', 'Ada');
  await form.submit();
  expect(heard).toEqual({
    root: ['changed home.city', 'changed name'],
    home: ['changed home.city'],
    section: ['changed name'],
  });
});

test('a section has the flags of any of its fields', () => {
  const { form, type } = start(trip.asyncRule('at', manual()));
  const section = form.section('name', 'at');
  expect(section.get()).toMatchObject({ valid: true, pending: false, dirty: false, touched: false, edited: false });
  type('at', 'x');
  form.field('name').blur();
  expect(section.get()).toMatchObject({ valid: false, pending: true, dirty: true, touched: true, edited: true });
  expect([section === form.section('name', 'at'), section === form.section('name', 'home')]).toEqual([true, false]);
  form.stop();
  return expect(section.validate()).resolves.toBe(false);
});

test('events carry only what the call was given, so that they survive JSON', async () => {
  const events = [];
  const inspect = ({ type, event, actorRef, rootId }) =>
    type === '@xstate.event' && actorRef.sessionId === rootId && !event.type.startsWith('xstate') && events.push(event);
  const { form } = start(trip, { inspect });
  form.field('name').set('Ada');
  form.field('stops').push();
  form.beginEdit();
  form.endEdit();
  form.cancelEdit();
  form.reset();
  await form.validate({});
  await form.submit({});
  await form.save({});
  expect(events).toStrictEqual([
    { type: 'field.set', path: 'name', value: 'Ada' },
    { type: 'list.insert', path: 'stops', index: 0 },
    { type: 'edit.begin' },
    { type: 'edit.end' },
    { type: 'edit.cancel' },
    { type: 'reset' },
    { type: 'validate', caller: 0 },
    { type: 'submit', caller: 1 },
    { type: 'save', caller: 2 },
  ]);
});

describe('trySet', () => {
  const named = defineForm('f', { name: text({ rules: [required()] }), tags: list(text()) });

  test("gives a hook's refusal as an issue", () => {
    const { form } = start(named.onChanging('name', () => 'No.'));
    expect(form.field('name').trySet('Ada')).toEqual([
      { path: 'name', code: 'refused', message: 'No.', severity: 'error', priority: 0, source: 'input', params: {} },
    ]);
  });

  test("gives a hook's exception as an issue, and reports it", () => {
    const { form, faults } = start(named.onChange('name', () => JSON.parse('{')));
    expect(form.field('name').trySet('Ada')).toMatchObject([{ path: 'name', code: 'exception', source: 'input' }]);
    expect(faults()).toHaveLength(1);
  });

  test('passes if a hook removes the row', () => {
    const definition = named.onChange('tags.*', ({ draft }) => void draft.tags.pop());
    const { form, values } = start(definition, { values: { tags: ['a'] } });
    expect({ errors: form.field('tags.0').trySet('b'), tags: values().tags }).toEqual({ errors: [], tags: [] });
  });

  test('runs no rule on a stopped form', () => {
    const { form } = start(named, { values: { name: 'Ada' } });
    form.stop();
    expect(form.field('name').trySet('')).toEqual([]);
  });
});

describe('a connection to an actor', () => {
  test('that has ended keeps the state that it last had, and sends nothing', async () => {
    const actor = createActor(formMachine(trip)).start();
    const [ended, living] = [connect(actor), connect(actor)];
    ended.beginEdit();
    ended.stop();
    living.field('name').set('Ada');
    living.redefine(defineForm('other', { size: integer() }));
    ended.stop();
    ended.reset({ size: 1 });
    await flush();
    expect({ name: ended.field('name').get(), endEdit: ended.endEdit(), ...living.get().values }).toMatchObject({
      name: { value: '', removed: false },
      endEdit: false,
      size: null,
    });
  });

  test('that is stopped already answers at once', async () => {
    const form = connect(createActor(formMachine(trip)).start().stop());
    expect({ valid: await form.validate(), ...(await form.submit()) }).toEqual({ valid: false, status: 'cancelled' });
  });

  test("leaves a submit to the actor when it ends, and tells its own caller 'cancelled'", async () => {
    const onSubmit = manual();
    const actor = createActor(formMachine(trip, { onSubmit })).start();
    const form = connect(actor);
    const submitted = form.submit();
    form.stop();
    await onSubmit.calls[0].answer();
    expect([(await submitted).status, actor.getSnapshot().value.submit]).toEqual(['cancelled', 'succeeded']);
  });
});

test("a list's value is the very one in the form's values, also after equal rows change places", () => {
  const { form, at } = start(trip, { values: { stops: [{ city: 'Rome' }, { city: 'Rome' }] } });
  at('stops');
  form.field('stops').move(0, 1);
  expect(at('stops').value).toBe(form.get().values.stops);
});

test('moving equal texts leaves the values the same object', () => {
  const tagged = defineForm('f', { tags: list(text()) });
  const { form, values } = start(tagged, { values: { tags: ['a', 'a'] } });
  const before = values();
  form.field('tags').move(0, 1);
  expect(values()).toBe(before);
});

test('a second failure is news, although it equals the first', async () => {
  const { form } = start(trip, { onSave: () => Promise.reject({ status: 503 }) });
  await form.save();
  form.get();
  const { error } = await form.save();
  expect(form.get().submitError).toBe(error);
});

test('a mistake is thrown as an Error that names the form', async () => {
  const { form } = start(trip);
  const messageOf = async (make) => (await (async () => make())().catch((error) => error)).message;
  expect(await messageOf(() => form.field('stops').at(0))).toMatch(/trip.*stops.*Add a row first/);
  expect(await messageOf(() => formMachine(trip, { showErrors: 'never' }))).toBe(
    'Form "trip": showErrors must be one of: blur, change, submit, always.',
  );
  expect(await messageOf(() => form.configure({ locale: null }))).toContain('"null" is no locale');
});

test('a save that a listener asks for is cancelled if its row is gone by then', async () => {
  const { form, set } = start(trip, { values });
  let saved;
  form.field('name').subscribe(() => {
    form.field('stops').remove(0);
    saved = form.save({ path: 'stops.0' });
  });
  set('name', 'Ada');
  expect(await saved).toEqual({ status: 'cancelled' });
});

test('a row that was refused does not come to life as the next one', () => {
  const { form } = start(trip.onChanging('stops', ({ value }) => (value[0].city ? undefined : 'No.')));
  const refused = [form.field('stops').push(), form.field('stops').push({ city: 'Rome' })];
  expect(refused.map((stop) => stop.get().removed)).toEqual([true, false]);
});

test("a row that the actor's own listener finds removed still has its last state", () => {
  const { form } = start(trip, { values });
  const city = form.field('stops.0.city');
  let seen;
  form.actor.on('changed', () => (seen = city.get()));
  form.field('stops').remove(0);
  expect(seen).toMatchObject({ removed: true, value: 'Rome' });
});

test('writes that a listener makes are sent before those of the listeners that they wake', () => {
  const { form, set, heard } = start(trip);
  form.field('name').subscribe(() => (set('at', 'first'), set('home.city', 'second')));
  form.field('at').subscribe(() => set('home.zip', 3));
  set('name', 'Ada');
  expect(heard.map(({ path }) => path)).toEqual(['name', 'at', 'home.city', 'home.zip']);
});

test('a path may name the hundredth row', () => {
  const tags = Array.from({ length: 101 }, (_, index) => `tag ${index}`);
  expect(start(defineForm('f', { tags: list(text()) }), { values: { tags } }).at('tags.100').value).toBe('tag 100');
});

test('a selector that goes on past a leaf is a mistake about its path', () => {
  expect(() => start(trip).form.field((f) => f.name.first)).toThrow(/trip.*name\.first/);
});

test('an event that names no part to end the edit of ends the edit of the form', () => {
  const { form, set } = start(trip);
  set('name', 'Ada');
  form.actor.send({ type: 'edit.end' });
  expect(form.get().committed.name).toBe('Ada');
});

test('a submit event has no scope, whatever path it carries', async () => {
  const { form, set } = start(trip);
  set('name', 'Ada');
  form.actor.send({ type: 'submit', path: 'at' });
  await flush();
  expect(form.get().committed.name).toBe('Ada');
});
