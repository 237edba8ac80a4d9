// Records that others change too: which row is which, what is one thing, and how a server names a field.
import { defineForm, group, integer, list, record, text } from 'formchart';
import { fromJsonSchema } from 'formchart/json-schema';
import { describe, expect, test } from 'vitest';
import { flush, manual, start } from './support.js';

describe('rows with a blank or a repeated key', () => {
  const order = defineForm('order', {
    lines: list(group({ id: integer(), sku: text(), quantity: integer(), note: text() }), { key: 'id' }),
  });
  const row = (id, sku, quantity = 1) => ({ id, sku, quantity, note: '' });
  const notes = (values) => values().lines.map(({ id, sku, note }) => `${id} ${sku} ${note}`.trim());

  test.each([
    [
      'a copy gets an id',
      [row(1, 'COPY'), row(1, 'BOLT')],
      [row(2, 'COPY'), row(1, 'BOLT')],
      ['2 COPY mine', '1 BOLT'],
    ],
    ['an equal copy gets one', [row(1, 'A'), row(1, 'A')], [row(2, 'A'), row(1, 'A')], ['2 A mine', '1 A']],
    ['both are corrected', [row(1, 'a'), row(1, 'b')], [row(2, 'A'), row(1, 'B')], ['2 A mine', '1 B']],
    ['they are sorted', [row(0, 'B'), row(0, 'A')], [row(5, 'A'), row(6, 'B')], ['5 A', '6 B mine']],
    [
      'one is added',
      [row(0, 'A'), row(0, 'B')],
      [row(7, 'FEE'), row(5, 'A'), row(6, 'B')],
      ['7 FEE', '5 A mine', '6 B'],
    ],
    [
      'one becomes like the next',
      [row(null, 'A', 1), row(null, 'A', 2)],
      [row(5, 'A', 2), row(6, 'A', 2)],
      ['5 A mine', '6 A'],
    ],
  ])('what is typed during a save stays in its row when %s', async (_, lines, accepted, expected) => {
    const onSave = manual();
    const { form, type, values } = start(order, { values: { lines }, onSave });
    void form.save();
    await flush();
    type('lines.0.note', 'mine');
    onSave.calls[0].context.accept({ lines: accepted });
    await onSave.calls[0].answer();
    expect(notes(values)).toEqual(expected);
  });

  test.each([
    ['as many come', [row(0, 'A', 5), row(0, 'B', 6)], ['0 A', '0 B mine']],
    ['the first is gone', [row(0, 'B')], ['0 B mine']],
    ['they have ids now', [row(5, 'A'), row(6, 'B')], ['5 A', '6 B mine']],
  ])('and in a refresh in which %s', (_, lines, expected) => {
    const { form, type, values } = start(order, { values: { lines: [row(0, 'A'), row(0, 'B')] } });
    type('lines.1.note', 'mine');
    form.refresh({ lines });
    expect([notes(values), form.get().conflicts]).toEqual([expected, []]);
  });
});

describe('a group with a key', () => {
  const order = defineForm('order', { customer: group({ id: integer(), name: text(), city: text() }, { key: 'id' }) });
  const [ada, bob, cy] = ['Ada', 'Bob', 'Cy'].map((name, at) => ({ id: at + 1, name, city: at ? 'Oslo' : 'Rome' }));
  const open = (options) => start(order, { values: { customer: ada }, ...options });

  test('merges field by field while it is the same thing', () => {
    const { form, type, values } = open();
    type('customer.name', 'Ada L');
    form.refresh({ customer: { city: 'Bath' } });
    expect([values().customer, form.get().conflicts]).toEqual([{ id: 1, name: 'Ada L', city: 'Bath' }, []]);
  });

  test.each([
    ['I picked another', bob, { ...ada, name: 'Ada L' }],
    ['they picked another', { ...ada, name: 'Ada L' }, bob],
    ['both did', bob, cy],
  ])('is one conflict, and no mix of the two, when %s', (_, mine, theirs) => {
    const { form, set, values } = open();
    set('customer', mine);
    form.refresh({ customer: theirs });
    expect([values().customer, form.get().conflicts]).toEqual([mine, [{ path: 'customer', mine, theirs }]]);
    form.resolve('customer', 'theirs');
    expect([values().customer, form.get().dirty]).toEqual([theirs, false]);
  });

  test('keeps nothing of the last thing, and undo does not bring that back', () => {
    const { form, type, values } = open();
    type('customer.name', 'Ada L');
    type('customer.name', 'Ada');
    form.refresh({ customer: { id: 2, name: 'Bob' } });
    form.undo();
    expect(values().customer).toEqual({ id: 2, name: 'Bob', city: '' });
  });

  test('takes the key that a save gives it, beside what was typed meanwhile', async () => {
    const onSave = manual();
    const { form, type, values } = open({ values: { customer: { name: 'Di' } }, onSave });
    void form.save();
    await flush();
    type('customer.city', 'Bath');
    onSave.calls[0].context.accept({ customer: { id: 9 } });
    await onSave.calls[0].answer();
    expect(values().customer).toEqual({ id: 9, name: 'Di', city: 'Bath' });
  });

  test('must have the field that it names', () => {
    expect(() => defineForm('f', { one: group({ id: integer() }, { key: 'ID' }) })).toThrow('not a field of the group');
  });
});

describe("a server's paths", () => {
  const order = defineForm('order', {
    lines: list(group({ sku: text(), unitPrice: text() })),
    'a/b': text(),
    url: text(),
    URL: text(),
    env: record(group({ host: text() })),
  });
  const landing = (path) => {
    const { form } = start(order, { values: { lines: [{}, {}], env: { Live: {}, live: {} } } });
    form.setErrors({ [path]: 'No.' });
    return form.summary().map((issue) => [issue.path, issue.params.path]);
  };

  test.each([
    ['Lines[1].Sku', 'lines.1.sku'],
    ['$.lines[1].sku', 'lines.1.sku'],
    ["$['lines'][1]['sku']", 'lines.1.sku'],
    ['/lines/1/sku', 'lines.1.sku'],
    ['#/Lines/0/UnitPrice', 'lines.0.unitPrice'],
    ['lines.0.unit_price', 'lines.0.unitPrice'],
    ['/a~1b', 'a/b'],
    ['URL', 'URL'],
    ['Env[live].Host', 'env.1.value.host'],
    ['$', ''],
  ])('%s is %j', (path, found) => expect(landing(path)).toEqual([[found, undefined]]));

  test.each(['Url', 'Lines[2].Sku', '/lines/0/colour', 'Env[LIVE].Host'])(
    '%s finds no one field, and is kept with the error of the form',
    (path) => expect(landing(path)).toEqual([['', path]]),
  );
});

describe('a new definition loses no stored data', () => {
  const keeping = (fields) => defineForm('f', fields, { unknownKeys: 'keep' });
  const lossless = (properties) => fromJsonSchema({ properties }, { lossless: true, onUnchecked() {} });
  const string = { type: 'string' };
  const stored = { name: 'a', note: 'stored', tls: { cert: 'x', port: 1 }, etag: 7 };
  const tls = { type: 'object', properties: { cert: string } };

  test.each([
    ['that keeps unknown keys', keeping({ name: text(), note: text() }), keeping({ name: text() })],
    ['that is lossless', lossless({ name: string, note: string, tls: {} }), lossless({ name: string, tls })],
    ['that gains fields', lossless({ name: string }), lossless({ name: string, note: string, tls })],
    ['in which a group becomes one value', lossless({ tls }), lossless({ tls: {} })],
  ])('in a form %s, there and back', async (_, first, second) => {
    const { form } = start(first, { values: stored });
    for (const definition of [second, first]) {
      form.redefine(definition);
      expect(form.get().dirty).toBe(false);
      expect(await form.submit()).toEqual({ status: 'succeeded', values: stored });
    }
  });

  test('an edit of a value that becomes a group is still unsaved', () => {
    const { form, set, values } = start(lossless({ tls: {} }), { values: stored });
    set('tls', { cert: 'y' });
    form.redefine(lossless({ tls }));
    expect([values().tls, form.get().committed.tls]).toEqual([{ cert: 'y' }, { cert: 'x' }]);
  });
});
