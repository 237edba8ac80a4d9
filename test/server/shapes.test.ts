import {
  createForm,
  defineForm,
  greaterThan,
  group,
  integer,
  lazy,
  list,
  maxLength,
  number,
  record,
  required,
  text,
  uniqueBy,
} from 'formchart';
import { toStandardSchema, validate } from 'formchart/server';
import { describe, expect, test, vi } from 'vitest';
import { codes, post } from './support.js';

const query = (text) => new URLSearchParams(text);

describe('a recursive form', () => {
  const treeWith = (check = () => undefined) => {
    const node = defineForm('node', {
      size: number({ rules: [required()] }),
      children: list(lazy(() => node)),
    }).asyncRule('size', check);
    return node;
  };
  const tree = treeWith();
  const chain = (depth) => ({ size: depth, children: depth ? [chain(depth - 1)] : [] });

  test('is read from JSON and from a post, with number controls at every depth', async () => {
    expect(await validate(tree, chain(100))).toEqual({ valid: true, values: chain(100) });
    const posted = query('size=2.000&children[0][size]=1.000&children.0.children.0.size=0.000');
    expect((await validate(tree, posted, { locale: 'de', nativeNumbers: ['size'] })).values).toEqual(chain(2));
  });

  test('runs and counts its checks at every depth', async () => {
    const strict = treeWith((size) => (size === 0 ? 'No.' : undefined));
    expect(codes(await validate(strict, chain(3)))).toEqual({ 'children.0.children.0.children.0.size': 'custom' });
    expect(codes(await validate(strict, chain(3), { limits: { checks: 3 } }))).toEqual({ '': 'limit' });
  });

  test('refuses input that is too deep or contains itself', async () => {
    const cycle = { size: 1, children: [] };
    cycle.children.push(cycle);
    for (const input of [chain(101), cycle, query(`${'children.0.'.repeat(50_000)}size=1`)]) {
      expect((await validate(tree, input)).errors['']).toMatchObject([{ params: { limit: 'depth', max: 100 } }]);
    }
    const limits = { depth: Infinity };
    expect((await validate(tree, chain(200), { limits })).valid).toBe(true);
    expect((await validate(tree, cycle, { limits })).errors[''][0].params).toEqual({ limit: 'depth', max: 200 });
  });

  test('comes back to the page as it was typed', async () => {
    const lastResult = await validate(tree, query('size=1&children.0.children.0.size=x'), { echo: true });
    expect(lastResult.posted).toEqual({ size: '1', children: [{ size: '', children: [{ size: 'x', children: [] }] }] });
    expect(createForm(tree, { lastResult }).field('children.0.children.0.size').get().text).toBe('x');
  });

  test('may be nothing but lists', async () => {
    const nest = list(lazy(() => nest));
    const result = await validate(defineForm('nests', { nest }), { nest: [[[]], 1] }, { echo: true });
    expect(codes(result)).toEqual({ 'nest.1': 'type' });
    expect(result.posted).toEqual({ nest: [[[]], []] });
  });
});

describe('a record', () => {
  const stock = defineForm('stock', { counts: record(integer(), { key: text({ rules: [maxLength(11)] }) }) });
  const keys = ['a.b', '*', '0', '7', 'constructor', '__proto__', 'key', 'a\\b'];
  const entries = keys.map((key, index) => [key, index]);

  test.each([
    ['an object', { counts: Object.fromEntries(entries) }],
    ['rows', { counts: entries.map(([key, value]) => ({ key, value })) }],
    ['posted keys', post(...entries.map(([key, value]) => [`counts[${key}]`, `${value}`]))],
    [
      'posted rows',
      post(
        ...entries.flatMap(([key, at]) => [
          [`counts.${at}[key]`, key],
          [`counts.${at}.value`, `${at}`],
        ]),
      ),
    ],
  ])('takes any text as a key, from %s', async (_, input) => {
    const { counts } = (await validate(stock, input)).values;
    expect(new Map(Object.entries(counts))).toEqual(new Map(entries));
    expect(Object.getPrototypeOf(counts)).toBe(Object.prototype);
  });

  test('refuses blank and repeated keys, and sends every row back', async () => {
    const result = await validate(stock, query('counts.0.key=a&counts.1.key=a&counts.2.value=3'), { echo: true });
    expect(codes(result)).toEqual({
      'counts.0.key': 'repeatedKey',
      'counts.1.key': 'repeatedKey',
      'counts.2.key': 'required',
    });
    expect(createForm(stock, { lastResult: result }).get().values.counts).toEqual([
      { key: 'a', value: null },
      { key: 'a', value: null },
      { key: '', value: 3 },
    ]);
  });

  test('names errors by key, so that they find their row whatever the order', async () => {
    const strict = stock.rule('counts.*.value', (count) => (count > 9 ? 'Too many.' : undefined));
    const form = createForm(stock, {
      values: {
        counts: [
          { key: 'a.b', value: 10 },
          { key: '1', value: 1 },
        ],
      },
    });
    const { values } = await form.submit();
    const result = await validate(strict, JSON.parse(JSON.stringify(values)));
    expect(codes(result)).toEqual({ 'counts.a\\.b': 'custom' });
    form.setErrors(result.errors);
    expect(Object.keys(form.get().errors)).toEqual(['counts.0.value']);
  });

  test('gives a Standard Schema the path in the input', async () => {
    const standard = toStandardSchema(stock)['~standard'];
    const pathsFor = (input) => standard.validate(input).issues.map(({ path }) => path);
    expect(pathsFor({ counts: { 5: 'x', 'much too long': 1 } })).toEqual([
      ['counts', '5'],
      ['counts', 'much too long'],
    ]);
    expect(pathsFor({ counts: [{ key: 'a', value: 'x' }] })).toEqual([['counts', 0, 'value']]);
  });

  test('refuses what it cannot read, and counts its entries as rows', async () => {
    expect(codes(await validate(stock, { counts: new Map() }))).toEqual({ counts: 'type' });
    expect(codes(await validate(stock, query('counts=1')))).toEqual({ counts: 'name' });
    expect(codes(await validate(stock, query('counts[a][b]=1')))).toEqual({ 'counts.a': 'name' });
    expect(codes(await validate(stock, { counts: { a: 1, b: 2 } }, { limits: { rows: 1 } }))).toEqual({ '': 'limit' });
  });

  test('spares the stored value of the same key', async () => {
    const check = vi.fn();
    const checked = stock.asyncRule('counts.*.value', check, { onlyIfDirty: true });
    await validate(checked, { counts: { a: 1, b: 2 } }, { committed: { counts: { b: 2, a: 0 } } });
    expect(check.mock.calls.map(([value]) => value)).toEqual([1]);
  });
});

describe('unknown keys', () => {
  const formWith = (unknownKeys) =>
    defineForm('user', { home: group({ city: text() }, { unknownKeys }) }, { unknownKeys });
  const json = JSON.parse('{ "id": 7, "home": { "city": "Oslo", "__proto__": { "admin": true } } }');
  const posted = query('id=7&home[city]=Oslo&home[tag]=a&home[tag]=b&$ACTION_KEY=k');

  test('are kept', async () => {
    const { values } = await validate(formWith('keep'), json);
    expect(JSON.stringify(values)).toBe(JSON.stringify({ home: json.home, id: 7 }));
    expect(values.home.admin).toBeUndefined();
    expect((await validate(formWith('keep'), posted)).values).toEqual({
      id: '7',
      home: { city: 'Oslo', tag: ['a', 'b'] },
    });
    expect(codes(await validate(formWith('keep'), { id: [[[1]]] }, { limits: { depth: 2 } }))).toEqual({ '': 'limit' });
  });

  test.each([json, posted])('are refused or dropped (%#)', async (input) => {
    expect(codes(await validate(formWith('refuse'), input))).toEqual({ '': 'unknownKeys', home: 'unknownKeys' });
    expect((await validate(formWith('drop'), input)).values).toEqual({ home: { city: 'Oslo' } });
  });
});

test('labels word every error, also those about another field', async () => {
  const line = group({ low: integer(), high: integer({ rules: [greaterThan('low')] }), price: number() });
  const order = defineForm('order', { lines: list(line, { rules: [uniqueBy('low')] }) });
  const labels = { 'lines.*.low': 'Von', 'lines.*.high': 'Bis', 'lines.*.price': 'Preis' };
  const posted = query('lines.0.low=2&lines.0.high=1&lines.0.price=x&lines.1.low=2');
  const { errors } = await validate(order, posted, { labels, locale: 'en' });
  expect(Object.values(errors).map(([{ message }]) => message)).toEqual([
    'Von must be different in each row.',
    'Bis must be greater than Von.',
    'Preis must be a number, such as 12,345.6.',
    'Von must be different in each row.',
  ]);
});
