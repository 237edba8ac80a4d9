import { boolean, choice, choices, createForm, custom, date, defineForm, file, group } from 'formchart';
import { integer, list, number, required, text, time } from 'formchart';
import { describe, expect, test } from 'vitest';
import { deepFreeze, start } from './support.js';

const person = defineForm('person', {
  name: text({ clean: (name) => name.trim() }),
  age: integer({ initial: 18 }),
  address: group({ city: text({ initial: 'Oslo' }), zip: text({ initial: '0' }) }, { initial: { zip: '0150' } }),
  tags: list(text({ initial: 'new' })),
});

describe('mistakes', () => {
  test('a schema among the rules, a label that is no text and a language’s name for messages are refused', () => {
    expect(() => defineForm('f', { a: text({ rules: [{ '~standard': {} }] }) })).toThrow('in schema()');
    expect(() => defineForm('f', { a: text({ label: () => 'A' }) })).toThrow('`label` must be text');
    expect(() => createForm(defineForm('f', { a: text() }), { messages: 'de' })).toThrow('messages must be an object');
  });

  test.each([
    [() => defineForm('f', { '*': text() }), 'Form "f": a field cannot be named "*". Rename it.'],
    [() => defineForm('f', { ['__proto__']: text() }), 'cannot be named "__proto__"'],
    [() => defineForm('f', { a: group({ b: text }) }), 'Form "f", path "a.b": this is not a field.'],
    [() => person.rule('adress.city', required()), /"person", path "adress.city".*Use one of: address/],
    [() => person.rule('tags.0', required()), 'write * in place of "0"'],
    [() => person.extend({ age: text() }), 'path "age": this field exists already'],
    [() => person.asyncRule('name', required(), { on: 'onBlur' }), '`on` must be'],
    [() => person.asyncRule('name', required(), { unavailable: 'warn' }), '`unavailable` must be'],
    [() => person.asyncRule('name', required(), { debounce: '1s' }), 'must be milliseconds'],
    [() => createForm({}), 'Pass the result of defineForm()'],
    [() => createForm(person, { locale: 'en_US' }), '"en_US" is no locale'],
    [() => createForm(person, { showErrors: 'never' }), 'showErrors must be one of'],
    [() => createForm(person, { history: -1 }), 'history must be'],
    [() => createForm(person).field('address.town'), /"person", path "address.town".*Use one of: city, zip/],
    [() => createForm(person).field('address').field('town'), 'path "address.town"'],
    [() => createForm(person).field('name.first'), 'End the path before "first"'],
    [() => createForm(person).field('tags.0'), 'there is no row "0". Add a row first.'],
    [() => createForm(person, { values: { tags: ['a', 'b'] } }).field('tags.01'), 'Use an index from 0 to 1.'],
    [() => createForm(person, { values: { tags: ['a', 'b'] } }).field('tags.1e0'), 'there is no row "1e0"'],
    [() => createForm(person).field(3), 'path "3": a path is a string'],
    [() => createForm(person).field(() => 'name'), 'a selector must return a field'],
  ])('mistake %# names the form, the path and what to do', (act, message) => expect(act).toThrow(message));

  test.each([
    [{ type: 'field.set', path: 'nope', value: 1 }, 'path "nope"'],
    [{ type: 'field.input', path: 'address', text: 'x' }, 'path "address": a group or a list takes no text'],
    [{ type: 'field.input', path: 'name', text: 1 }, 'input takes text'],
    [{ type: 'list.remove', path: 'name', index: 0 }, 'this is no list'],
    [{ type: 'edit.begin', path: 'nope' }, 'path "nope"'],
    [{ type: 'edit.end', path: 'nope' }, 'path "nope"'],
    [{ type: 'edit.cancel', path: 'nope' }, 'path "nope"'],
    [{ type: 'validate', path: 'nope' }, 'path "nope"'],
    [{ type: 'save', path: 'nope' }, 'path "nope"'],
    [{ type: 'conflict.resolve', path: 'name', side: 'ours' }, "'mine' or 'theirs'"],
  ])('the bad event %j goes to onError and changes nothing', (event, message) => {
    const { form, faults } = start(person);
    const before = form.actor.getSnapshot();
    form.actor.send(event);
    expect(faults()).toEqual([expect.stringContaining(message)]);
    expect(form.actor.getSnapshot().context).toBe(before.context);
    expect(form.actor.getSnapshot().status).toBe('active');
  });
});

describe('loading', () => {
  test('every kind starts blank', () => {
    const kinds = { a: text(), b: number(), c: boolean(), d: boolean({ nullable: true }), e: date(), f: time() };
    const more = { g: choice(['x']), h: choices(['x']), i: file(), j: custom({ initial: null }), k: list(text()) };
    const { values, at } = start(defineForm('kinds', kinds).extend(more));
    expect(Object.values(values())).toEqual(['', null, false, null, null, null, null, [], null, null, []]);
    expect([at('b').text, at('c').text, at('k').text]).toEqual(['', 'false', '']);
    expect([at('g').options, at('a').options, at('').options]).toEqual([['x'], [], []]);
  });

  test('a missing value is the initial one, null is the blank one, and unknown keys are dropped', () => {
    expect(start(person, { values: { name: ' Ada ', id: 7, tags: [undefined, null] } }).values()).toEqual({
      name: ' Ada ',
      age: 18,
      address: { city: 'Oslo', zip: '0150' },
      tags: ['new', ''],
    });
    const { values, form } = start(person, { values: { age: null, address: null, tags: null } });
    expect(values()).toEqual({ name: '', age: null, address: { city: '', zip: '' }, tags: [] });
    expect(form.get().valid).toBe(true);
  });

  test('a class instance is read through its getters, and one that throws leaves the form blank', () => {
    class Person {
      get name() {
        return 'Ada';
      }
    }
    expect(start(person, { values: new Person() }).values().name).toBe('Ada');
    const broken = Object.defineProperty({}, 'name', { get: () => JSON.parse('{') });
    const { faults, values } = start(person, { values: broken });
    expect(faults()).toHaveLength(1);
    expect(values().age).toBe(null);
  });

  test('a value of the wrong type leaves its field blank, with an error until it is written', () => {
    const { form, values, set, at, codes } = start(person, { values: { name: 5, age: 'x', address: [], tags: {} } });
    expect(values()).toEqual({ name: '', age: null, address: { city: '', zip: '' }, tags: [] });
    expect(Object.keys(form.get().errors)).toEqual(['name', 'age', 'address', 'tags']);
    expect(at('age').issues).toMatchObject([
      { code: 'type', source: 'input', message: expect.stringMatching(/^Age /) },
    ]);
    set('address.city', 'Rome');
    set('name', '');
    set('tags', []);
    expect(Object.keys(form.get().errors)).toEqual(['age']);
    form.cancelEdit();
    expect(Object.keys(form.get().errors).sort()).toEqual(['address', 'age', 'name', 'tags']);
    set('address', 'Rome');
    expect(codes('address')).toEqual(['type']);
  });

  test("frozen objects are loaded and set, and the caller's other objects come back unfrozen", () => {
    const { form, set, values } = start(person, { values: deepFreeze({ address: { city: 'Rome' }, tags: ['a'] }) });
    set('tags', deepFreeze(['b']));
    const [address, tags] = [{ city: 'Bern', zip: '3000' }, ['c']];
    set('address', address);
    form.update((draft) => void (draft.tags = tags));
    form.field('tags').push('d');
    set('address.city', 'Graz');
    expect([Object.isFrozen(address), Object.isFrozen(tags), address.city, tags]).toEqual([
      false,
      false,
      'Bern',
      ['c'],
    ]);
    expect(values()).toMatchObject({ address: { city: 'Graz' }, tags: ['c', 'd'] });
  });

  test('the declaration decides what is a list, whatever the names look like', () => {
    const odd = group({ '007': text(), '12': text(), length: text(), 'a.b': text() });
    const { form, set, values, at } = start(defineForm('odd', { odd, constructor: text({ rules: [required()] }) }));
    set('odd.007', 'Bond');
    form.field((f) => f.odd['a.b']).set('dot');
    expect(values()).toEqual({ odd: { '007': 'Bond', '12': '', length: '', 'a.b': 'dot' }, constructor: '' });
    expect(at('odd.a\\.b').path).toBe('odd.a\\.b');
    expect(at('constructor').issues).toMatchObject([{ code: 'required' }]);
    set('constructor', 'x');
    expect([form.get().errors.constructor, form.get().warnings.constructor]).toEqual([undefined, undefined]);
  });

  test('__proto__ in loaded values, updates and server errors changes no prototype', () => {
    const poison = () => JSON.parse('{ "__proto__": { "polluted": "yes", "name": "x" } }');
    const { form, values, messages } = start(person, { values: poison() });
    form.refresh(poison());
    form.field('address').set(poison());
    form.setErrors(JSON.parse('{ "__proto__": "Bad.", "__proto__.polluted": "Worse." }'));
    expect(messages('')).toEqual(['Bad.', 'Worse.']);
    expect([{}.polluted, values().polluted, values().address.polluted, values().name]).toEqual([
      undefined,
      undefined,
      undefined,
      '',
    ]);
    expect(Object.getPrototypeOf(form.get().errors)).toBe(Object.prototype);
  });
});

describe('writing', () => {
  test('clean normalises what is set and typed, but not the text', () => {
    const { set, type, at, values } = start(person);
    set('name', ' Ada ');
    expect(values().name).toBe('Ada');
    type('name', 'Ada L ');
    expect(at('name')).toMatchObject({ value: 'Ada L', text: 'Ada L ' });
  });

  test('clean gets no null and no initial value, and its result is checked', () => {
    const clean = (n) => (n === 0 ? null : n === 1 ? 'one' : n + 0.5);
    const { form, set, at, codes } = start(
      defineForm('f', { n: number({ clean }), rows: list(number({ clean, initial: 7 })) }),
    );
    for (const [given, kept, issues] of [
      [2, 2.5, []],
      [null, null, []],
      [0, null, []],
      [1, null, ['type']],
    ]) {
      set('n', given);
      expect([at('n').value, codes('n')]).toEqual([kept, issues]);
    }
    expect([form.field('rows').push().get().value, form.field('rows').push(2).get().value]).toEqual([7, 2.5]);
  });

  test('a clean that throws refuses the whole event', () => {
    const { form, faults, values } = start(defineForm('f', { a: text(), b: text({ clean: () => JSON.parse('{') }) }));
    form.update((draft) => Object.assign(draft, { a: 'x', b: 'y' }));
    expect([faults().length, values()]).toEqual([1, { a: '', b: '' }]);
    expect(form.field('b').trySet('y')).toMatchObject([{ code: 'exception', path: 'b' }]);
    expect(faults()).toHaveLength(1);
  });

  test('text is kept as typed until blur, and any other write drops it', () => {
    const { form, type, set, at } = start(defineForm('f', { n: number() }), { locale: 'de-DE' });
    type('n', '1234,50');
    expect(at('n')).toMatchObject({ value: 1234.5, text: '1234,50', touched: false });
    form.field('n').blur();
    expect(at('n')).toMatchObject({ text: expect.stringMatching(/234,5$/), touched: true });
    type('n', '2,0');
    set('n', 3);
    expect(at('n').text).toBe('3');
  });

  test('unreadable text keeps the last good value, is dirty, and is the only issue', () => {
    const definition = defineForm('f', { n: number({ rules: [() => 'Never.'] }) });
    const { form, type, set, at, codes, state } = start(definition, { values: { n: 5 } });
    type('n', '5x');
    form.field('n').blur();
    expect(at('n')).toMatchObject({ value: 5, text: '5x', dirty: true, edited: true });
    expect(at('n').issues).toMatchObject([{ code: 'unreadable', source: 'input' }]);
    expect([state().edit, form.get().canUndo]).toEqual([{ editing: 'dirty' }, true]);
    set('n', 5);
    expect([at('n').text, at('n').dirty, codes('n')]).toEqual(['5', false, ['custom']]);
  });

  test('a kind that reads no text calls it unreadable, in words that can be replaced', () => {
    const definition = defineForm('f', { photo: file(), point: custom({ initial: null, parse: JSON.parse }) });
    const { type, messages, form, values } = start(definition);
    type('photo', 'x');
    type('point', '{');
    expect([...messages('photo'), ...messages('point')]).toEqual([
      'Photo cannot be read. Check what you typed.',
      'Point cannot be read. Check what you typed.',
    ]);
    form.configure({ messages: { unreadable: '{label}?' } });
    expect(messages('photo')).toEqual(['Photo?']);
    form.configure({ messages: { unreadable: () => JSON.parse('{') } });
    expect(messages('photo')).toEqual(['Photo cannot be read. Check what you typed.']);
    type('point', '[1]');
    expect(values().point).toEqual([1]);
  });

  test('a new locale rewrites readable text, also in the history, and reads what it can of the rest', () => {
    const { form, type, at, values } = start(defineForm('f', { a: number(), b: number(), c: number() }));
    type('a', '1.50');
    form.field('a').beginEdit();
    type('b', '1,5');
    type('c', '2.50');
    type('a', '7');
    type('c', '8');
    form.undo();
    form.undo();
    form.redo();
    form.redo();
    form.undo();
    form.configure({ locale: 'de-DE' });
    expect([at('c').text, at('b').text, values().b]).toEqual(['2,5', '1,5', 1.5]);
    expect(at('b').issues).toEqual([]);
    form.undo();
    expect(at('a').text).toBe('1,5');
    form.redo();
    form.field('a').cancelEdit();
    expect(at('a').text).toBe('1,5');
  });

  test('text that a new locale has made readable is read on blur', () => {
    const { form, type, at } = start(defineForm('f', { a: number() }));
    type('a', '1,5');
    form.configure({ locale: 'de-DE' });
    form.field('a').blur();
    expect(at('a')).toMatchObject({ value: 1.5, valid: true });
  });

  test('null is no news, and an event is no values', () => {
    const { form, values } = start(person, { values: { name: 'Ada' } });
    form.refresh(null);
    form.reset(new Event('click'));
    expect(values().name).toBe('Ada');
  });

  test('in a new row, reset gives the initial value that the groups above give', () => {
    const { form } = start(defineForm('f', { rows: list(group({ n: integer() }, { initial: { n: 5 } })) }));
    const field = form.field('rows').push({ n: 9 }).field('n');
    field.reset();
    expect(field.get().value).toBe(5);
  });

  test('new messages leave typed text alone', () => {
    const { form, type, at } = start(defineForm('f', { a: number() }));
    type('a', '1.50');
    form.configure({ messages: { required: 'x' }, locale: 'en-US' });
    expect(at('a').text).toBe('1.50');
  });

  test('trySet sets a value only if it would have no sync error', () => {
    const rules = [required(), (name) => (name === 'Al' ? { message: 'Short.', severity: 'warning' } : undefined)];
    const { form, values } = start(defineForm('f', { name: text({ rules }), other: text({ rules }) }), {
      values: { name: 'Ada' },
    });
    expect(form.field('name').trySet('')).toMatchObject([{ code: 'required', path: 'name' }]);
    expect([values().name, form.get().editing]).toEqual(['Ada', false]);
    expect(form.field('name').trySet('Al')).toEqual([]);
    expect(values().name).toBe('Al');
  });

  test('update is one event and one step, and may return whole values', () => {
    const { form, values, heard } = start(person);
    form.update((draft) => {
      draft.name = ' Ada ';
      draft.address.city = 'Rome';
      delete draft.age;
    });
    expect(heard.map(({ path }) => path)).toEqual(['name', 'age', 'address.city']);
    expect(values()).toMatchObject({ name: 'Ada', age: null });
    form.undo();
    expect(form.get()).toMatchObject({ dirty: false, canUndo: false });
    form.update((draft) => ({ ...draft, age: 3 }));
    form.update((draft) => (draft.address = { city: 'Bern', zip: '1' }));
    expect(values()).toMatchObject({ age: 3, address: { city: 'Bern' } });
    form.update((draft) => void (draft.address = null));
    expect(values().address).toEqual({ city: '', zip: '' });
    form.update((draft) => void (draft.address = []));
    expect(Object.keys(form.get().errors)).toEqual(['address']);
  });
});

describe('dirty', () => {
  test('a field that is changed and changed back is clean, and still edited', () => {
    const { set, at, state } = start(person);
    set('address.city', 'Rome');
    expect([at('address').dirty, at('address.zip').dirty, at('address.zip').edited]).toEqual([true, false, false]);
    set('address.city', 'Oslo');
    expect(at('address.city')).toMatchObject({ dirty: false, edited: true });
    expect([at('address').edited, state().edit]).toEqual([true, { editing: 'clean' }]);
  });

  test('a text that was loaded as null, focused and left is not dirty', () => {
    const { form, at, state } = start(person, { values: { name: null } });
    form.field('name').input('');
    form.field('name').blur();
    expect([at('name').dirty, at('name').edited, form.get().dirty, state().edit]).toEqual([
      false,
      false,
      false,
      'committed',
    ]);
  });

  test('going back to the value before a save is a change', async () => {
    const { form, set } = start(person, { values: { name: 'X' } });
    set('name', 'Y');
    await form.submit();
    set('name', 'X');
    expect([form.get().dirty, form.changes()]).toEqual([true, [{ path: 'name', value: 'X', previous: 'Y' }]]);
  });

  test('Dates compare by instant, and NaN equals NaN', () => {
    const { form, set } = start(
      defineForm('f', { day: custom({ initial: new Date(0) }), n: custom({ initial: NaN }) }),
    );
    const before = form.get();
    set('day', new Date(0));
    set('n', NaN);
    expect(form.get()).toBe(before);
    set('day', new Date(86_400_000));
    expect(form.get().dirty).toBe(true);
    set('day', new Date(0));
    expect(form.get().dirty).toBe(false);
  });
});

test('a field goes back to its committed state with reset, and the form to any values', () => {
  const { form, set, type, at, values, state, heard } = start(person, { values: { name: 'Ada' } });
  type('age', 'x');
  set('name', 'Bo');
  form.field('name').blur();
  form.field('name').beginEdit();
  form.setErrors({ name: 'No.' });
  form.field('name').reset();
  expect(at('name')).toMatchObject({ value: 'Ada', touched: false, edited: false, editing: false, issues: [] });
  form.undo();
  expect([values().name, at('age').text]).toEqual(['Bo', 'x']);
  const row = form.field('tags').push('x');
  row.reset();
  expect(row.get().value).toBe('new');

  form.reset();
  expect(form.get()).toMatchObject({ values: { name: 'Ada', tags: [] }, canUndo: false, errors: {} });
  expect([at('age').text, state().edit]).toEqual(['18', 'committed']);
  form.reset({});
  expect(form.get().committed.name).toBe('');
  expect(heard.at(-1)).toEqual({ type: 'changed', path: 'name', value: '', previous: 'Ada' });
});
