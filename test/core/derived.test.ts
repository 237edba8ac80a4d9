import { boolean, choice, choices, defineForm, group, integer, list, required, text, variant } from 'formchart';
import { describe, expect, test, vi } from 'vitest';
import { flush, manual, standard, start } from './support.js';

const numbers = defineForm('f', { a: integer({ initial: 1 }), b: integer(), c: integer(), d: integer() });

describe('compute', () => {
  test('a computed field always holds its result, and cannot be written', () => {
    const { form, set, type, at, faults } = start(
      numbers.compute('b', ({ values }) => values.a * 2),
      { values: { b: 99 } },
    );
    expect(at('b')).toMatchObject({ value: 2, readonly: true, dirty: false });
    set('a', 2);
    type('b', '7');
    set('b', 7);
    form.update((draft) => void (draft.b = 7));
    expect(at('b')).toMatchObject({ value: 4, dirty: true, edited: false });
    expect(faults()).toEqual([expect.stringContaining('path "b": it is computed')]);
  });

  test('each runs once for a change, after what it reads, and not if that stayed the same', () => {
    const d = vi.fn(({ values }) => values.a + values.b);
    const c = vi.fn(({ values }) => values.b);
    const { set, values } = start(
      numbers
        .compute('d', d)
        .compute('c', c)
        .compute('b', ({ values }) => Math.floor(values.a / 10)),
    );
    set('a', 2);
    set('a', 30);
    expect(d.mock.results.map(({ value }) => value)).toEqual([1, 2, 33]);
    expect([c.mock.calls.length, values().c]).toEqual([2, 3]);
  });

  test('a change runs down a chain, whatever the order of declaration', () => {
    const next =
      (name) =>
      ({ values }) =>
        values[name] + 1;
    const { set, values } = start(numbers.compute('d', next('c')).compute('c', next('b')).compute('b', next('a')));
    set('a', 10);
    expect(values()).toEqual({ a: 10, b: 11, c: 12, d: 13 });
  });

  test('a cycle gives an error that names it, for as long as it exists', () => {
    const definition = numbers
      .compute('c', ({ values }) => values.d)
      .compute('b', ({ values }) => (values.a ? values.c : 5))
      .compute('d', ({ values }) => values.b);
    const { form, set, values, faults } = start(definition);
    const cycle = Array(3).fill('These fields depend on each other in a cycle: c → d → b → c.');
    const messages = () => form.summary().map(({ message }) => message);
    expect([messages(), values().b, form.summary()[0].code]).toEqual([cycle, null, 'exception']);
    expect(faults()[0]).toMatch(/Form "f", path "\w": .*c → d → b → c/);
    set('a', 0);
    expect([messages(), values().c]).toEqual([[], 5]);
    set('a', 1);
    expect([messages(), values().c, faults().length]).toEqual([cycle, null, 3]);
    set('a', 2);
    expect([messages(), faults().length]).toEqual([cycle, 3]);
  });

  test('two fields that read each other by turns are no cycle', () => {
    const definition = numbers
      .compute('b', ({ values }) => (values.a ? values.c : 1))
      .compute('c', ({ values }) => (values.a ? 2 : values.b));
    const { set, values } = start(definition);
    set('a', 0);
    expect(values()).toMatchObject({ b: 1, c: 1 });
  });

  test('one that throws leaves its field blank, with an exception', () => {
    const { set, at, faults, codes } = start(numbers.compute('b', ({ values }) => values.a.valueOf()));
    set('a', null);
    expect([at('b').value, codes('b'), faults().length]).toEqual([null, ['exception'], 1]);
  });

  test('a result of the wrong type is an exception too', () => {
    const { codes, faults } = start(numbers.compute('b', () => 'x'));
    expect([codes('b'), faults()]).toEqual([['exception'], ['Form "f", path "b": .compute() gave no integer value.']]);
  });

  test("a computed value does not clear its group's type error", () => {
    const definition = defineForm('f', { a: text(), part: group({ copy: text() }) }).compute(
      'part.copy',
      ({ values }) => values.a,
    );
    const { set, codes } = start(definition, { values: { part: 'wrong' } });
    set('a', 'x');
    expect(codes('part')).toEqual(['type']);
  });

  test('rows, totals and whole lists can be computed', () => {
    const line = group({ n: integer(), sum: integer() });
    const definition = defineForm('f', {
      total: integer(),
      rows: list(line),
      big: list(group({ n: integer(), note: text() })),
    })
      .compute('total', ({ values }) => values.rows.at(-1)?.sum)
      .compute(
        'rows.*.sum',
        ({ values, parent }) => parent.n + (values.rows[values.rows.indexOf(parent) - 1]?.sum ?? 0),
      )
      .compute('big', ({ values }) => values.rows.filter(({ n }) => n > 1))
      .activeWhen('big.*.note', ({ parent }) => parent.n > 5);
    const { form, set, values, at, faults } = start(definition, { values: { rows: [{ n: 1 }, { n: 2 }] } });
    form.field('rows').insert(0, { n: 10 });
    set('rows.1.n', 3);
    expect([values().total, values().rows.map(({ sum }) => sum)]).toEqual([15, [10, 13, 15]]);
    expect([0, 1, 2].map((index) => at(`big.${index}.note`).active)).toEqual([true, false, false]);
    form.field('big').push();
    expect(faults()).toEqual([expect.stringContaining('it is computed')]);
    set('rows', []);
    expect(values()).toEqual({ total: null, rows: [], big: [] });
  });
});

describe('activeWhen', () => {
  const definition = defineForm('f', {
    on: boolean({ initial: true }),
    part: group({ a: text({ rules: [required()] }), b: text(), copy: text(), rows: list(text()) }),
    echo: text(),
  })
    .activeWhen('part', ({ values }) => values.on)
    .compute('part.copy', ({ parent }) => parent.b)
    .compute('echo', ({ values }) => `${values.part.copy}/${values.part.rows.length}`);

  test('an invalid field that is made inactive is left out, and has its value back when active again', async () => {
    const { form, set, at, codes } = start(definition, { values: { part: { b: 'kept' } } });
    set('on', false);
    expect(at('part.a')).toMatchObject({ active: false, valid: true });
    expect((await form.submit()).values).toEqual({ on: false, echo: '/0' });
    set('on', true);
    expect([at('part.b').value, codes('part.a')]).toEqual(['kept', ['required']]);
  });

  test('an inactive branch reads as blank from outside, and goes on computing within', () => {
    const { set, values } = start(definition, { values: { on: false, part: { rows: ['x'] } } });
    set('part.b', 'x');
    expect([values().part.copy, values().echo]).toEqual(['x', '/0']);
    set('on', true);
    expect(values().echo).toBe('x/1');
  });

  test('the rules of an inactive field do not run, and its other issues are hidden', () => {
    const rule = vi.fn();
    const { set, type, form } = start(numbers.rule('b', rule).activeWhen('b', ({ values }) => values.a > 1));
    set('b', 1);
    type('b', 'x');
    expect([rule.mock.calls, form.get().valid]).toEqual([[], true]);
  });

  test.each(['endEdit', 'submit'])('%s drops half-typed text that is out of sight', async (method) => {
    const { set, type, form, at } = start(numbers.activeWhen('b', ({ values }) => values.a === 1));
    type('b', 'x');
    set('a', 2);
    await form[method]();
    expect([form.get().editing, at('b').text]).toEqual([false, '']);
  });

  test('all conditions must hold, one may read its own field, and one that throws leaves it active', () => {
    const conditions = numbers
      .rule('b', () => undefined)
      .activeWhen('b', ({ values }) => values.b !== 0)
      .activeWhen('b', ({ values }) => values.a.valueOf() > 0);
    const { set, at, codes, faults } = start(conditions);
    set('b', 0);
    expect(at('b').active).toBe(false);
    set('b', 1);
    set('a', null);
    expect([at('b').active, codes('b'), faults().length]).toEqual([true, ['exception'], 1]);
  });

  test('paths and rows that answer the output count the active rows only', async () => {
    const failing = standard((value) =>
      value.rows[0].a === 'bad' ? { issues: [{ message: 'x', path: ['rows', 0, 'a'] }] } : { value },
    );
    const rows = defineForm('f', { rows: list(group({ a: text() })) }).activeWhen(
      'rows.*',
      ({ path }) => path !== 'rows.0',
    );
    const handler = manual();
    const { form, set, values } = start(rows.schema(failing), {
      values: { rows: [{ a: 'off' }, { a: 'bad' }] },
      onSubmit: handler,
      onSave: handler,
    });
    const paths = () => Object.keys(form.get().errors);
    expect(paths()).toEqual(['rows.1.a']);
    set('rows.1.a', 'good');
    for (const [index, method] of ['save', 'submit'].entries()) {
      form[method]();
      handler.calls[index].context.reject({ [`rows.${1 - index}.a`]: 'No.' });
      await handler.calls[index].answer();
      expect(paths()).toEqual(['rows.1.a']);
    }
    form.submit();
    handler.calls[2].context.accept({ rows: [{ a: 'GOOD' }] });
    await handler.calls[2].answer();
    expect(values().rows).toEqual([{ a: 'off' }, { a: 'GOOD' }]);
  });

  test('an inactive row is left out of the output', async () => {
    const rows = defineForm('f', { rows: list(group({ keep: boolean() })) }).activeWhen(
      'rows.*',
      ({ values, path }) => values.rows[path.at(-1)].keep,
    );
    const { form } = start(rows, { values: { rows: [{ keep: false }, { keep: true }] } });
    expect((await form.submit()).values).toEqual({ rows: [{ keep: true }] });
  });
});

test('readonlyWhen ignores input but not set, in all of a group', () => {
  const definition = defineForm('f', { lock: boolean(), part: group({ a: text() }, { rules: [() => undefined] }) })
    .readonlyWhen('part', ({ values }) => values.lock)
    .activeWhen('part', () => true);
  const { form, set, type, values } = start(definition);
  const seen = [];
  form.field('part.a').subscribe(({ readonly }) => seen.push(readonly));
  set('lock', true);
  type('part.a', 'typed');
  expect([seen, values().part.a]).toEqual([[true], '']);
  set('part.a', 'set');
  set('lock', false);
  type('part.a', 'typed');
  expect(values().part.a).toBe('typed');
});

test('a field that becomes read-only drops half-typed text, which nobody could mend', () => {
  const { set, type, at } = start(numbers.readonlyWhen('b', ({ values }) => values.a > 2));
  type('b', 'x');
  set('a', 2);
  expect(at('b').text).toBe('x');
  set('a', 3);
  expect(at('b')).toMatchObject({ text: '', valid: true });
});

test('a row that comes back into a read-only list comes without its half-typed text', () => {
  const sheet = defineForm('f', { closed: boolean(), rows: list(integer()) });
  const { form, set, type, at } = start(
    sheet.readonlyWhen('rows', ({ values }) => values.closed),
    { values: { rows: [1] } },
  );
  type('rows.0', '-');
  form.field('rows').beginEdit();
  form.field('rows').remove(0);
  set('closed', true);
  form.field('rows').cancelEdit();
  expect(at('rows.0')).toMatchObject({ text: '1', valid: true });
});

describe('variants and mounted definitions', () => {
  const address = defineForm('address', { country: text(), zip: text() }).rule(
    'zip',
    (zip, { values, services, path }) => (services.needsZip(values.country) && !zip ? `${path} is needed.` : undefined),
  );

  test('a variant’s choice takes the labels of the variant and its branches', () => {
    const pay = variant('method', { bank: group({ iban: text() }, { label: 'Transfer' }) }, { label: 'Payment' });
    const { at, messages, set } = start(defineForm('f', { pay }));
    expect(messages('pay.method')).toEqual(['Payment is required.']);
    set('pay.method', 'bank');
    expect(at('pay.method').text).toBe('Transfer');
  });

  test('only the chosen branch is active, and it is what is submitted', async () => {
    const pay = variant('method', {
      card: group({ no: text({ rules: [required()] }) }),
      bank: group({ iban: text() }),
    });
    const { form, set } = start(defineForm('f', { pay }));
    expect(Object.keys(form.get().errors)).toEqual(['pay.method']);
    set('pay.method', 'card');
    expect(Object.keys(form.get().errors)).toEqual(['pay.card.no']);
    set('pay.method', 'bank');
    expect((await form.submit()).values).toEqual({ pay: { method: 'bank', bank: { iban: '' } } });
  });

  test('the callbacks of a mounted definition see their own part', () => {
    const hooked = address.onChange('country', ({ draft, value }) => void (draft.zip = value === 'NO' ? '0' : ''));
    const definition = defineForm('f', { home: group(hooked), others: list(group(hooked)) });
    const { form, set, values } = start(definition, { services: { needsZip: Boolean }, values: { others: [{}, {}] } });
    set('home.country', 'NO');
    set('others.1.country', 'DE');
    expect([values().home.zip, form.summary().map(({ message }) => message)]).toEqual([
      '0',
      ['others.1.zip is needed.'],
    ]);
  });
});

describe('options', () => {
  const animals = { sea: ['fish', 'seal'], land: ['cat', 'seal'] };
  const base = defineForm('f', {
    habitat: choice(['sea', 'land']),
    animal: choice([]),
    kind: choice([]),
    pets: choices([]),
    n: integer(),
  });
  const offer = ({ values }) => [...(animals[values.habitat] ?? [])];
  const cascade = base
    .options('kind', ({ values }) => (values.animal ? [`big ${values.animal}`] : []))
    .options('animal', offer)
    .options('pets', offer);
  const fish = { values: { habitat: 'sea', animal: 'fish', kind: 'big fish', pets: ['fish', 'seal'] } };

  test('a change that takes the chosen option away clears it, down the whole cascade, as one step', () => {
    const { form, set, values, at } = start(cascade, fish);
    set('habitat', 'land');
    expect([values(), at('animal').options]).toMatchObject([
      { animal: null, kind: null, pets: ['seal'] },
      ['cat', 'seal'],
    ]);
    form.undo();
    expect([values(), form.get().valid]).toMatchObject([fish.values, true]);
  });

  test('a value that is loaded or set, and not offered, is kept and reported', () => {
    const { form, at, values, type } = start(
      cascade.options('habitat', ({ values }) => (values.n, ['land'])),
      { values: { habitat: 'sea' } },
    );
    expect(at('habitat').issues).toMatchObject([
      { code: 'option', source: 'rule', message: 'Habitat is not available. Choose another option.' },
    ]);
    type('n', '1');
    expect(values().habitat).toBe('sea');
    form.update((draft) => void Object.assign(draft, { habitat: 'land', animal: 'fish' }));
    expect([values().animal, Object.keys(form.get().errors)]).toEqual(['fish', ['animal']]);
    type('animal', 'cat');
    form.refresh({ kind: 'big fish' });
    expect([values().animal, values().kind]).toEqual(['cat', 'big fish']);
  });

  test('a change clears only what was offered before it', () => {
    const { set, values } = start(cascade, { values: { habitat: 'sea', animal: 'dodo', pets: ['dodo', 'fish'] } });
    set('habitat', 'land');
    expect(values()).toMatchObject({ animal: 'dodo', pets: ['dodo'] });
  });

  test('a loaded value on which optionKey throws has the wrong type, and the rest is loaded', () => {
    const pet = choice([{ id: 1 }], { optionKey: ({ id }) => id.toString() });
    const { values, codes } = start(base.extend({ pet }), { values: { n: 1, pet: {} } });
    expect([values().n, codes('pet')]).toEqual([1, ['type']]);
  });

  test('a choice that becomes active again is cleared only if its options have changed', () => {
    const definition = cascade.activeWhen('animal', ({ values }) => values.n !== 0);
    const { set, values, at } = start(definition, { values: { habitat: 'sea', animal: 'cat', n: 0 } });
    for (const n of [1, 0, 1, 0]) set('n', n);
    set('habitat', 'land');
    set('n', 1);
    set('n', 0);
    set('habitat', null);
    expect(values().animal).toBe('cat');
    set('n', 1);
    expect(at('animal')).toMatchObject({ value: null, options: [] });
  });

  test('options can be the rows of a list, and what is no array is an exception', () => {
    const people = defineForm('f', {
      people: list(group({ name: text() })),
      boss: choice([], { optionKey: ({ name }) => name }),
    });
    const { set, at } = start(
      people.options('boss', ({ values }) => values.people),
      { values: { people: [{ name: 'Ada' }] } },
    );
    set('boss', { name: 'Ada' });
    expect(structuredClone(at('boss'))).toMatchObject({ valid: true, options: [{ name: 'Ada' }] });
    const { codes, faults } = start(base.options('animal', () => 'cat'));
    expect([codes('animal'), faults()]).toEqual([['exception'], [expect.stringContaining('must give an array')]]);
  });

  describe.each([
    ['a function that gives a promise', (fetch) => (context) => fetch(context.values.habitat, context)],
    ['an async function', (fetch) => async (context) => fetch(context.values.habitat, context)],
  ])('from %s', (_, wrap) => {
    async function loaded() {
      const fetch = manual();
      const made = start(base.options('animal', wrap(fetch)), { values: { habitat: 'sea', animal: 'fish' } });
      expect(made.at('animal')).toMatchObject({ pending: true, options: [], issues: [] });
      await fetch.calls[0].answer(animals.sea);
      return { ...made, calls: fetch.calls };
    }

    test('the answer clears the choice, and an earlier request is aborted', async () => {
      const { set, at, calls, form } = await loaded();
      set('habitat', null);
      set('habitat', 'land');
      expect([calls[1].context.signal.aborted, at('animal').value, at('animal').options]).toEqual([true, 'fish', []]);
      await calls[2].answer(animals.land);
      expect(at('animal')).toMatchObject({ value: null, options: animals.land, valid: true, edited: true });
      await form.validate();
      form.cancelEdit();
      expect([at('animal').value, at('animal').valid, calls.length]).toEqual(['fish', true, 3]);
    });

    test('undo and redo while they are on their way still end in a cleared choice', async () => {
      const { set, at, calls, form } = await loaded();
      set('habitat', 'land');
      form.undo();
      form.redo();
      await calls.at(-1).answer(animals.land);
      expect(at('animal').value).toBe(null);
    });

    test('a choice that is made meanwhile is kept', async () => {
      const { set, codes, calls } = await loaded();
      set('habitat', 'land');
      set('animal', 'dodo');
      expect(codes('animal')).toEqual([]);
      await calls[1].answer(animals.land);
      expect(codes('animal')).toEqual(['option']);
    });

    test('when they are unavailable there are none, and a retry finishes the change', async () => {
      const { set, at, calls, form, codes } = await loaded();
      set('habitat', 'land');
      await calls[1].fail(new Error('offline'));
      expect([codes('animal'), at('animal').options, at('animal').value]).toEqual([['unavailable'], [], 'fish']);
      form.validate();
      await calls[2].answer(animals.land);
      expect(at('animal').value).toBe(null);
    });

    test('what they read after an await is tracked too', async () => {
      const { set, calls } = await loaded();
      set('habitat', 'land');
      expect(calls[1].context.values.n).toBe(null);
      await flush();
      set('n', 1);
      expect([calls[1].context.signal.aborted, calls.length]).toEqual([true, 3]);
    });
  });

  test('a request is aborted when its event is only tried, or another in the same event replaces it', () => {
    const fetch = manual();
    const definition = base
      .options('kind', ({ values, signal }) => fetch(`${values.habitat} ${values.animal}`, { signal }))
      .options('animal', offer)
      .rule('habitat', required());
    const { form, set } = start(definition, fish);
    form.field('habitat').trySet(null);
    set('habitat', 'land');
    expect(fetch.calls.filter(({ context }) => !context.signal.aborted).map(({ value }) => value)).toEqual([
      'land null',
    ]);
    expect(Object.keys(form.actor.getSnapshot().children)).toHaveLength(1);
  });
});

test('a choice that is set while its options are on their way is reported, not cleared', async () => {
  const fetch = manual();
  const definition = defineForm('f', { land: text(), pet: choice([]) }).options('pet', async (context) => {
    void context.values.land;
    return fetch(context);
  });
  const { set, at, codes } = start(definition);
  await fetch.calls[0].answer(['cat', 'dog']);
  set('land', 'sea');
  await flush();
  set('pet', 'dog');
  await fetch.calls[1].answer(['whale']);
  expect([at('pet').value, codes('pet')]).toEqual(['dog', ['option']]);
});
