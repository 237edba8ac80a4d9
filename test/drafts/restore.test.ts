import { readFileSync } from 'node:fs';
import { choice, choices, custom, defineForm, group, list, text, variant } from 'formchart';
import { keepDraft } from 'formchart/drafts';
import { describe, expect, test, vi } from 'vitest';
import { leave, memoryStorage, order, slow, visit } from './support.js';

test('the stored sample of format 1 opens', () => {
  const draft = readFileSync(new URL('../stored/draft-v1.json', import.meta.url), 'utf8');
  const definition = order.extend({ due: custom({ initial: null }) });
  const lines = [
    { id: 1, name: 'Tea', price: 3 },
    { id: 2, name: 'Cake', price: 4, pin: '22' },
  ];
  const { form, errors } = visit(memoryStorage({ draft }), { definition, values: { lines }, version: 2 });
  expect(form.get().values).toMatchObject({
    note: 'Ring twice',
    address: { street: '', city: 'Leeds' },
    due: new Date('2027-01-31T12:00:00Z'),
    lines: [
      { id: 2, name: 'Cake', price: 4.5, pin: '22' },
      { id: null, name: 'Jam', price: null, pin: '' },
    ],
  });
  expect([form.field('lines.1.price').get().text, errors]).toEqual(['2..', []]);
});

test('restoring is one edit over the present committed values', async () => {
  const edit = (form) => form.update((draft) => void ((draft.address.city = 'Leeds'), (draft.note = '')));
  const storage = leave(edit, { values: { note: 'Old', address: { street: 'Old Street' } } });
  const { form, keeper } = visit(storage, { values: { note: 'Old', address: { street: 'New Street' } } });
  expect(form.get()).toMatchObject({
    dirty: true,
    values: { note: '', address: { street: 'New Street', city: 'Leeds' } },
  });
  form.undo();
  expect([form.get().dirty, await keeper.ready]).toEqual([false, true]);
});

describe('half-typed text', () => {
  test.each(['12.', '-', '1x'])('%s comes back as it was typed', (typed) => {
    const storage = leave((form) => form.field('total').input(typed));
    expect(visit(storage).form.field('total').get().text).toBe(typed);
  });

  test('does not become another number in another locale', () => {
    const storage = leave((form) => form.field('total').input('1,234'));
    expect(visit(storage, { locale: 'de-DE' }).form.get().values.total).toBe(1234);
  });

  test('is kept in an inactive field', () => {
    const definition = order.activeWhen('total', ({ values }) => !values.note);
    const storage = leave((form) => (form.field('total').input('1x'), form.field('note').set('off')), { definition });
    expect(visit(storage, { definition }).form.field('total').get().text).toBe('1x');
  });
});

test('secrets, files and what is computed from them never reach the storage', () => {
  const definition = order.extend({ echo: text() }).compute('echo', ({ values }) => values.password);
  function edit(form) {
    form.field('password').input('hidden');
    form.field('scan').set(new File(['hidden'], 'hidden.txt'));
    form.field('lines.0.pin').input('hidden');
  }
  const options = { definition, values: { lines: [{ id: 1, pin: 'hidden before' }] } };
  expect(leave(edit, options).entries).toEqual({});
  const { draft } = leave(
    (form) => (edit(form), form.field('lines').push({ name: 'Tea', pin: 'hidden' })),
    options,
  ).entries;
  expect(draft).toContain('Tea');
  expect(draft).not.toContain('hidden');
});

test('hooks do not run again, and a cascade of options keeps its choices', async () => {
  const hook = vi.fn();
  const definition = defineForm('place', {
    country: choice(['uk', 'fr']),
    city: choice([]),
    pay: variant('method', { card: group({ name: text() }), bank: group({ iban: text() }) }),
  })
    .options('city', async ({ values }) => (values.country === 'fr' ? ['Paris'] : []))
    .onChange('country', hook);
  const values = { country: 'fr', city: 'Paris', pay: { method: 'bank', bank: { iban: 'FR1' } } };
  const storage = leave((form) => form.update((draft) => void Object.assign(draft, values)), { definition });
  hook.mockClear();
  const { form, errors } = visit(storage, { definition });
  expect([await form.validate(), errors, hook.mock.calls]).toEqual([true, [], []]);
  expect(form.get().values).toMatchObject(values);
});

describe('values that JSON lacks', () => {
  const definition = defineForm('any', { value: custom({ initial: null }), note: text() });

  test.each([
    [new Date(0)],
    [{ a: [1n, NaN, -Infinity, undefined], $: 'Date' }],
    [new Map([['a', new Set([new Date(NaN)])]])],
    [JSON.parse('{"__proto__":{"polluted":true}}')],
  ])('%o comes back', (value) => {
    const storage = leave((form) => form.field('value').set(value), { definition });
    expect(visit(storage, { definition }).form.get().values.value).toEqual(value);
    expect({}.polluted).toBeUndefined();
  });

  test('an instance goes through format and parse, and an option by its key', () => {
    const options = [new URL('https://a.example'), new URL('https://b.example')];
    const linked = defineForm('links', {
      own: custom({ initial: null, parse: (typed) => new URL(typed), format: String }),
      picked: choices(options, { optionKey: (url) => url.host }),
    });
    const edit = (form) => (
      form.field('own').set(new URL('https://c.example')),
      form.field('picked').set([options[1]])
    );
    const { own, picked } = visit(leave(edit, { definition: linked }), { definition: linked }).form.get().values;
    expect([own.host, options.indexOf(picked[0])]).toEqual(['c.example', 1]);
  });

  const loop = {};
  loop.self = loop;

  test.each([[{ photo: new File([], 'a.png') }], [loop]])('%o is left out and reported once', async (value) => {
    const storage = memoryStorage();
    const { form, keeper, errors } = visit(storage, { definition });
    form.field('value').set(value);
    await keeper.flush();
    form.field('note').set('Kept');
    keeper.stop();
    expect(errors).toMatchObject([{ code: 'unstorable', message: expect.stringContaining('"value"') }]);
    expect(visit(storage, { definition }).form.get().values).toEqual({ value: null, note: 'Kept' });
  });
});

describe('rows', () => {
  const row = (id, more) => ({ id, name: `n${id}`, price: id, pin: `pin${id}`, ...more });
  const values = { lines: [row(1), row(2), row(3)], extras: [row(1), row(2)] };
  const ids = (form) => form.get().values.lines.map(({ id }) => id);

  test("with a key take the draft's changes and the server's, wherever they have moved", () => {
    function edit(form) {
      form.field('lines.1.name').set('mine');
      form.field('lines.1.price').input('2x');
      form.field('lines').remove(0);
    }
    const { form } = visit(leave(edit, { values }), { values: { lines: [row(4), row(1), row(2, { price: 9 })] } });
    expect(form.get().values.lines).toEqual([row(4), row(2, { name: 'mine', price: 9 })]);
    expect(form.field('lines.1.price').get().text).toBe('2x');
  });

  test('that were edited come back although the server has removed them', () => {
    const storage = leave((form) => form.field('lines.1.name').set('mine'), { values });
    expect(visit(storage).form.get().values.lines).toEqual([row(2, { name: 'mine', pin: '' })]);
  });

  test("keep the server's order, unless the draft moved them", () => {
    const sorted = { values: { lines: [row(3), row(2), row(1)] } };
    const edited = leave((form) => form.field('lines.0.name').set('mine'), { values });
    const moved = leave((form) => form.field('lines').move(0, 1), { values });
    expect([ids(visit(edited, sorted).form), ids(visit(moved, sorted).form)]).toEqual([
      [3, 2, 1],
      [2, 1, 3],
    ]);
  });

  test("with no key keep their own secrets, and never get another row's", () => {
    const edit = (form) => (form.field('extras').move(0, 1), form.field('extras.0.name').set('mine'));
    const restored = (extras) => visit(leave(edit, { values }), { values: { extras } }).form.get().values.extras;
    expect(restored(values.extras)).toEqual([row(2, { name: 'mine' }), row(1)]);
    expect(restored([row(7), row(1)])).toEqual([row(2, { name: 'mine', pin: '' }), row(1)]);
  });

  test('are not doubled when a draft is restored twice, or was saved after all', () => {
    const storage = leave((form) => form.field('lines').push({ name: 'new' }), { values });
    const { form, keeper } = visit(storage, { values });
    keeper.stop();
    keepDraft(form, { key: 'draft', storage }).stop();
    expect(ids(form)).toEqual([1, 2, 3, null]);
    expect(visit(storage, { values: form.get().values }).form.get().dirty).toBe(false);
  });

  test("leave the server's change to an inner list that the draft did not touch", () => {
    const definition = defineForm('nest', {
      rows: list(group({ id: text(), name: text(), tags: list(text()) }), { key: 'id' }),
    });
    const having = (tags) => ({ definition, values: { rows: [{ id: 'a', tags }] } });
    const storage = leave((form) => form.field('rows.0.name').set('mine'), having(['old']));
    expect(visit(storage, having(['new'])).form.get().values.rows).toEqual([{ id: 'a', name: 'mine', tags: ['new'] }]);
  });

  test('and fields that were typed in while the storage was being read are left alone', async () => {
    function edit(form) {
      form.update((draft) => void Object.assign(draft, { note: 'old', total: 1, address: { city: 'Leeds' } }));
      for (const path of ['lines.1.name', 'lines.2.name']) form.field(path).set('old');
      form.field('lines').remove(0);
      form.field('lines').push({ id: 5 });
    }
    const { form, keeper } = visit(slow(leave(edit, { values })), { values });
    form.field('note').input('typed');
    form.field('total').input('2x');
    form.field('lines.0.name').input('typed');
    form.field('lines.1.price').input('7');
    form.field('lines').remove(2);
    form.field('lines').insert(0, { id: 6 });
    await keeper.ready;
    keeper.stop();
    expect(form.get().values).toMatchObject({
      note: 'typed',
      address: { city: 'Leeds' },
      lines: [{ id: 6 }, { id: 1, name: 'typed' }, { id: 2, name: 'old', price: 7 }, { id: 5 }],
    });
    expect(form.field('total').get().text).toBe('2x');
  });
});
