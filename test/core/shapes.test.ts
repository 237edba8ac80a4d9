// Trees, records, unknown keys and labels.
import {
  choice,
  createForm,
  defineForm,
  group,
  integer,
  lazy,
  list,
  maxLength,
  number,
  record,
  required,
  text,
  variant,
} from 'formchart';
import { describe, expect, test } from 'vitest';
import { manual, standard, start, throughJson } from './support.js';

const nest = (depth, make = () => ({})) =>
  Array.from({ length: depth }).reduce((inner) => ({ ...make(), nodes: [inner] }), make());
const deep = (depth, last) => 'nodes.0.'.repeat(depth) + last;

describe('lazy', () => {
  const tree = defineForm('tree', { name: text(), nodes: list(lazy(() => tree)) }).rule('name', (name, { values }) =>
    values.nodes.length && !name ? 'Name a branch.' : undefined,
  );

  test("a definition's rules hold at every depth, and see their own part as the values", () => {
    const { form, set } = start(tree, { values: nest(3) });
    expect(Object.keys(form.get().errors)).toEqual([0, 1, 2].map((depth) => deep(depth, 'name')));
    set(deep(1, 'name'), 'x');
    form.field(deep(2, 'nodes')).remove(0);
    expect(Object.keys(form.get().errors)).toEqual(['name']);
    form.undo();
    expect(Object.keys(form.get().errors)).toEqual(['name', deep(2, 'name')]);
  });

  test('a pattern reaches one depth, and its rule comes after those of the part', () => {
    const outer = defineForm('outer', { top: group(tree) }).rule('top.nodes.*.nodes.*.name', () => 'Outer.');
    const { messages } = start(outer, { values: { top: nest(4) } });
    expect([1, 2, 3].map((depth) => messages(`top.${deep(depth, 'name')}`))).toEqual([
      ['Name a branch.'],
      ['Name a branch.', 'Outer.'],
      ['Name a branch.'],
    ]);
  });

  test('totals, checks and snapshots work at the greatest depth', async () => {
    const check = manual();
    const sum = defineForm('sum', { own: integer(), total: integer(), nodes: list(lazy(() => sum)) })
      .compute('total', ({ values }) => values.nodes.reduce((all, node) => all + node.total, values.own))
      .asyncRule('own', check);
    const { form, set, values, at } = start(sum, { values: nest(200, () => ({ own: 1 })) });
    set(deep(200, 'own'), 100);
    await check.calls[0].answer('Too much.');
    const again = start(sum, { snapshot: throughJson(form.actor.getPersistedSnapshot()) });
    expect({
      total: values().total,
      error: at(deep(200, 'own')).issues[0].message,
      restored: again.values().total,
    }).toEqual({ total: 300, error: 'Too much.', restored: 300 });
  });

  test('a keystroke runs no rule off its path', () => {
    let runs = 0;
    const node = group({ name: text({ rules: [() => void runs++] }), nodes: list(lazy(() => node)) });
    const bush = (depth) => ({ nodes: depth ? [bush(depth - 1), bush(depth - 1), bush(depth - 1)] : [] });
    const { type } = start(defineForm('bush', { top: node }), { values: { top: bush(5) } });
    runs = 0;
    type(`top.${deep(5, 'name')}`, 'x');
    expect(runs).toBe(1);
  });

  test('rows that are too deep, or contain themselves, are refused and change nothing', async () => {
    const cycle = { name: 'a', nodes: [] };
    cycle.nodes.push(cycle, cycle);
    const { form, faults, values } = start(tree, { values: { name: 'kept' } });
    form.refresh(cycle);
    form.field('nodes').push(nest(200));
    form.reset(nest(10_000));
    expect(faults()).toEqual(
      Array(3).fill(expect.stringContaining('nested more than 200 deep, or the values contain themselves')),
    );
    expect(values()).toEqual({ name: 'kept', nodes: [] });

    const loaded = start(tree, { values: cycle });
    expect({ faults: loaded.faults().length, status: (await loaded.form.submit()).status }).toEqual({
      faults: 1,
      status: 'invalid',
    });
  });

  test.each([
    [
      'a cycle with no list',
      /pass through a list/,
      () => {
        const loop = group({ again: lazy(() => loop) });
        return defineForm('f', { loop });
      },
    ],
    [
      'one made by a function',
      /pass through a list/,
      () => {
        const make = () => group({ again: lazy(make) });
        return defineForm('f', { loop: make() });
      },
    ],
    [
      'a lazy of itself',
      /pass through a list/,
      () => {
        const self = lazy(() => self);
        return defineForm('f', { self });
      },
    ],
    ['no field', /not a field/, () => defineForm('f', { rows: list(lazy(() => undefined)) })],
    ['a wrong pattern', /no field "nmae"/, () => tree.rule('nodes.*.nmae', required())],
    [
      'a wrong key',
      /the key "id"/,
      () =>
        defineForm('f', {
          rows: list(
            lazy(() => tree),
            { key: 'id' },
          ),
        }),
    ],
  ])('%s is a mistake when the form is made', (_, message, define) => {
    expect(() => createForm(define())).toThrow(message);
  });
});

describe('a chain of computed fields', () => {
  const ledger = (compute) =>
    defineForm('ledger', { rows: list(group({ amount: number(), balance: number() })) }).compute(
      'rows.*.balance',
      compute,
    );
  const next = ({ values, path }, wrap) =>
    values.rows[(+path.split('.')[1] + 1) % (wrap ? values.rows.length : Infinity)];
  const rows = (length) => ({ values: { rows: Array(length).fill({ amount: 1 }) } });

  test('may be as long as its list', () => {
    const { set, values } = start(
      ledger((context) => context.parent.amount + (next(context)?.balance ?? 0)),
      rows(5000),
    );
    const first = values().rows[0].balance;
    set('rows.4999.amount', 2);
    expect({ first, then: values().rows[0].balance }).toEqual({ first: 5000, then: 5001 });
  });

  test('also if its callbacks catch everything', () => {
    function balance(context) {
      try {
        return context.parent.amount + (next(context)?.balance ?? 0);
      } catch {
        return -1;
      }
    }
    expect(start(ledger(balance), rows(300)).values().rows[0].balance).toBe(300);
  });

  test('is found to be a cycle however long, and recovers', () => {
    const { form, set, faults, values } = start(
      ledger((context) => (context.parent.amount ? next(context, true).balance + 1 : 0)),
      rows(150),
    );
    expect({ faults: faults().length, errors: Object.keys(form.get().errors).length }).toEqual({
      faults: 150,
      errors: 150,
    });
    set('rows.149.amount', 0);
    expect({ errors: form.get().errors, first: values().rows[0].balance }).toEqual({ errors: {}, first: 149 });
  });
});

describe('record', () => {
  const env = defineForm('env', {
    vars: record(text({ rules: [maxLength(5)] }), { key: text({ rules: [maxLength(12)] }) }),
  });

  test('takes any text as a key, and changes no prototype', async () => {
    const vars = JSON.parse('{"a.b":"1","*":"2","7":"3","constructor":"4","__proto__":"5"," x ":"6"}');
    const { form, values } = start(env, { values: { vars } });
    const { values: output } = await form.submit();
    expect(values().vars).toContainEqual({ key: '__proto__', value: '5' });
    expect(Object.entries(output.vars)).toEqual(Object.entries(vars));
    expect(Object.getPrototypeOf(output.vars)).toBe(Object.prototype);
  });

  test('a blank or a repeated key is an error that loses nothing', () => {
    const { form, type, codes, values } = start(env, { values: { vars: { a: '1', b: '2' } } });
    form.field('vars').push({ value: '3' });
    type('vars.1.key', 'a');
    expect([0, 1, 2].map((row) => codes(`vars.${row}.key`))).toEqual([['repeatedKey'], ['repeatedKey'], ['required']]);
    expect(values().vars.map(({ value }) => value)).toEqual(['1', '2', '3']);
  });

  test('merges news by key', () => {
    const { form, set, values } = start(env, { values: { vars: { a: '1', b: '2' } } });
    set('vars.1.value', 'mine');
    form.refresh({ vars: { c: '3', b: '2' } });
    expect(values().vars).toEqual([
      { key: 'c', value: '3' },
      { key: 'b', value: 'mine' },
    ]);
  });

  test('a schema gets the object, and errors land by key or by row', () => {
    const seen = [];
    const schema = standard((value) => (seen.push(value), { issues: [{ message: 'Schema.', path: ['vars', 'a.b'] }] }));
    const { form } = start(env.schema(schema), { values: { vars: [{ key: 'x' }, { key: 'a.b' }, { key: '0' }] } });
    form.setErrors({ 'vars.0': 'By key.', 'vars.0.key': 'By row.' });
    expect(seen).toEqual([{ vars: { x: '', 'a.b': '', 0: '' } }]);
    expect(form.summary().map(({ path, message }) => `${path} ${message}`)).toEqual([
      'vars.0.key By row.',
      'vars.1.value Schema.',
      'vars.2.value By key.',
    ]);
  });
});

describe('unknownKeys', () => {
  const keep = { unknownKeys: 'keep' };
  const doc = defineForm('doc', { title: text(), rows: list(group({ n: integer() }, keep)), meta: group({}) }, keep);
  const values = {
    title: 'a',
    etag: { v: 1 },
    rows: [
      { n: 1, id: 'one' },
      { n: 2, id: 'two' },
    ],
    meta: { dropped: true },
  };
  const sent = async (form) => (await form.submit()).values;

  test('keep carries them to the output and to a save, and not into the values', async () => {
    const { form } = start(doc, { values });
    const expected = { ...values, meta: {} };
    expect({ output: await sent(form), saved: (await form.save()).values }).toEqual({
      output: expected,
      saved: expected,
    });
    expect(form.get().values).toEqual({ title: 'a', rows: [{ n: 1 }, { n: 2 }], meta: {} });
  });

  test('they stay with their row through set, update, undo and a snapshot', async () => {
    const { form, set } = start(doc, { values });
    set('rows', [{ n: 2 }, { n: 1 }]);
    form.update((draft) => void draft.rows.push({ n: 3, id: 'three' }));
    form.field('rows').remove(0);
    form.undo();
    const again = start(doc, { snapshot: throughJson(form.actor.getPersistedSnapshot()) });
    expect((await sent(again.form)).rows).toEqual([
      { n: 2, id: 'two' },
      { n: 1, id: 'one' },
      { n: 3, id: 'three' },
    ]);
  });

  test('news and accept bring new ones, which undo does not take back', async () => {
    const { form, set } = start(doc, { values, onSubmit: (_, { accept }) => accept({ by: 'server' }) });
    set('title', 'b');
    form.refresh({ etag: { v: 2 } });
    form.undo();
    await form.submit();
    expect(await sent(form)).toMatchObject({ title: 'a', etag: { v: 2 }, by: 'server' });
  });

  test('refuse makes them an error until the group is given without them', () => {
    const strict = defineForm('strict', { a: text() }, { unknownKeys: 'refuse' });
    const { form, type, messages, set, values } = start(defineForm('outer', { part: group(strict) }), {
      values: { part: { b: 1, c: 2 } },
    });
    type('part.a', 'x');
    expect(messages('part')).toEqual(['Part has keys that are not allowed: b, c.']);
    set('part', { ...values().part });
    expect(form.get().valid).toBe(true);
  });
});

describe('labels', () => {
  test('reach states, messages and the options of a variant, and can change', () => {
    const node = group({ name: text({ rules: [required()] }), nodes: list(lazy(() => node)) });
    const definition = defineForm('f', { top: node, pay: variant('by', { card: group({}), bank: group({}) }) });
    const { form, at, messages } = start(definition, { values: { top: nest(2) }, labels: { 'top.name': 'Titel' } });
    const heard = [];
    form.field('top.name').subscribe(({ label }) => heard.push(label));
    expect(messages(`top.${deep(2, 'name')}`)).toEqual(['Titel is required.']);
    form.configure({ labels: { 'top.name': 'Titre', pay: 'Paiement', 'pay.card': 'Carte' } });
    expect({ heard, choice: at('pay.by') }).toMatchObject({
      heard: ['Titre'],
      choice: { label: 'Paiement', optionLabels: ['Carte', 'bank'] },
    });
  });

  test('optionLabel gets the locale', () => {
    const optionLabel = (code, { locale }) => new Intl.DisplayNames(locale, { type: 'region' }).of(code);
    const { form, at, type } = start(defineForm('f', { land: choice(['DE'], { optionLabel }) }));
    form.configure({ locale: 'fr' });
    type('land', 'allemagne');
    expect(at('land')).toMatchObject({ value: 'DE', optionLabels: ['Allemagne'] });
  });
});
