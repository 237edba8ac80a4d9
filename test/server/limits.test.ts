import {
  choice,
  choices,
  custom,
  dateTime,
  defineForm,
  group,
  integer,
  list,
  record,
  schema,
  text,
  time,
} from 'formchart';
import { validate } from 'formchart/server';
import * as fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { codes, pause, post } from './support.js';

const table = defineForm('table', {
  rows: list(group({ n: integer(), tags: list(text()) })),
  note: text(),
  any: custom({ initial: null }),
  some: choices(['a']),
});

const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));
const cyclic = {};
cyclic.self = cyclic;

describe('input past a limit', () => {
  test.each([
    ['rows', 10_000, new URLSearchParams('rows.4000000000.n=1')],
    ['rows', 10_000, new URLSearchParams(`rows.${'9'.repeat(400)}.n=1`)],
    ['rows', 10_000, { rows: [{ tags: Array(6000).fill('a') }, { tags: Array(6000).fill('a') }] }],
    ['skippedFields', 2000, new URLSearchParams('rows.0.tags.6000=a&rows.1.tags.6000=a')],
    ['skippedFields', 2000, new URLSearchParams('rows.9998.n=1')],
    ['keyText', 5_000_000, { any: { ['x'.repeat(300_000)]: Array(1000).fill('') } }],
    ['rows', 10_000, { rows: new Array(4_000_000_000) }],
    ['fields', 100_000, new URLSearchParams('x=1&'.repeat(100_001))],
    ['fields', 100_000, { some: new Array(4_000_000_000) }],
    ['textLength', 1_000_000, { note: 'x'.repeat(1_000_001) }],
    ['textLength', 1_000_000, post(['note', 'x'.repeat(1_000_001)])],
    ['textLength', 1_000_000, { any: { ['x'.repeat(1_000_001)]: 1 } }],
    ['depth', 100, { any: nested(101) }],
    ['depth', 100, { any: cyclic }],
  ])('of %s (%#) is refused before any rule runs, and told which', async (limit, max, input) => {
    const rule = vi.fn();
    expect((await validate(table.rule('note', rule), input)).errors).toMatchObject({
      '': [{ code: 'limit', params: { limit, max }, message: expect.stringMatching(/The limit is [\d,]+/) }],
    });
    expect(rule).not.toHaveBeenCalled();
  });

  test('is not input at the limit', async () => {
    expect((await validate(table, { note: 'x'.repeat(1_000_000), any: nested(100) })).valid).toBe(true);
    const limits = { rows: 2 };
    expect((await validate(table, { rows: [{}, {}] }, { limits })).valid).toBe(true);
    expect(codes(await validate(table, { rows: [{}, {}, {}] }, { limits }))).toEqual({ '': 'limit' });
  });

  test('cannot be let in by a mistake in the limits', async () => {
    await expect(validate(table, {}, { limits: { row: 1 } })).rejects.toThrow('"row" is no limit. Use one of: rows,');
    await expect(validate(table, {}, { limits: { rows: NaN } })).rejects.toThrow('limits.rows must be a number');
  });
});

test('an answer has the first errors only, and says that there are more', async () => {
  const grid = defineForm('grid', { rows: list(text({ rules: [() => ['One.', 'Two.']] })) });
  const { errors } = await validate(grid, new URLSearchParams('rows.1999=x'));
  expect(Object.values(errors).flat()).toHaveLength(1001);
  expect(errors['']).toMatchObject([{ code: 'limit', params: { limit: 'errors', max: 1000 } }]);
  const few = async (max) => codes(await validate(grid, { rows: ['a', 'b'] }, { limits: { errors: max } }));
  expect(await few(3)).toEqual({ 'rows.0': 'custom,custom', 'rows.1': 'custom', '': 'limit' });
  expect(await few(4)).toEqual({ 'rows.0': 'custom,custom', 'rows.1': 'custom,custom' });
});

describe('checks', () => {
  const names = (count) => ({ names: Array.from({ length: count }, (_, index) => `n${index}`) });
  const guests = defineForm('guests', { names: list(text()) });

  test('are not started if there would be too many', async () => {
    const ask = vi.fn();
    const result = await validate(guests.asyncRule('names.*', ask), names(1001));
    expect(result.errors[''][0].params).toEqual({ limit: 'checks', max: 1000 });
    expect(ask).not.toHaveBeenCalled();
  });

  test('of async schemas end at the limit', async () => {
    const ask = vi.fn(async (value) => ({ value }));
    const standard = { '~standard': { version: 1, vendor: 'test', validate: ask } };
    const result = await validate(guests.rule('names.*', schema(standard)), names(50), { limits: { checks: 5 } });
    expect(codes(result)).toEqual({ '': 'limit' });
    expect(ask).toHaveBeenCalledTimes(6);
  });

  test('take turns, and each is asked once', async () => {
    let [running, most, asked] = [0, 0, 0];
    async function busy(answer) {
      asked++;
      most = Math.max(most, ++running);
      await pause();
      running--;
      return answer;
    }
    const definition = guests
      .extend({ seats: list(choice([])) })
      .options('seats.*', async () => busy([1]))
      .asyncRule('names.*', (name) => busy(name === 'n19' ? 'Taken.' : undefined));
    const result = await validate(
      definition,
      { ...names(20), seats: [1, 1, 1, 1, 1] },
      { limits: { concurrentChecks: 3 } },
    );
    expect([codes(result), most, asked]).toEqual([{ 'names.19': 'custom' }, 3, 25]);
  });

  test('that hang give up their turn at their timeout', async () => {
    const definition = defineForm('two', { a: text(), b: text() })
      .asyncRule('a', () => new Promise(() => {}), { timeout: 5 })
      .asyncRule('b', () => 'Asked.');
    const result = await validate(definition, { a: 'x', b: 'y' }, { limits: { concurrentChecks: 1 } });
    expect(codes(result)).toEqual({ a: 'unavailable', b: 'custom' });
  });
});

describe('untrusted names', () => {
  const odd = table.extend({ constructor: group({ prototype: text() }), toString: text() });
  const blank = { rows: [], note: '', any: null, some: [], constructor: { prototype: '' }, toString: '' };

  test.each([
    ['FormData', post(['__proto__.polluted', '1'], ['__proto__[polluted]', '1'])],
    [
      'JSON',
      JSON.parse(
        '{ "__proto__": { "polluted": 1, "note": "x" }, "constructor": { "__proto__": { "prototype": "x" } } }',
      ),
    ],
  ])('in %s change no prototype', async (_, input) => {
    const { values } = await validate(odd, input);
    expect(JSON.stringify(values)).toBe(JSON.stringify(blank));
    expect([values.polluted, values.rows.polluted, values.constructor.polluted]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test.each([
    ['rows.__proto__.polluted', 'rows'],
    ['rows.length', 'rows'],
    ['constructor[prototype][polluted]', 'constructor.prototype'],
    ['any.__proto__.polluted', 'any'],
  ])('such as %s are refused, and change no prototype', async (name, path) => {
    expect(codes(await validate(odd, post([name, '1'])))).toEqual({ [path]: 'name' });
    expect([{}.polluted, [].polluted]).toEqual([undefined, undefined]);
  });

  test('and values of every sort give a result, and no exception', async () => {
    const key = fc.constantFrom('rows', 'n', 'tags', 'note', 'any', 'some', '0', '1', '__proto__', 'constructor', '');
    const thing = fc.anything({
      key,
      withBigInt: true,
      withDate: true,
      withMap: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
    });
    const name = fc.array(key, { maxLength: 4 }).map((steps) => steps.join('.'));
    const posted = fc
      .array(fc.tuple(name, fc.oneof(fc.string(), fc.constant(new File(['x'], 'x')))))
      .map((all) => post(...all));
    const onError = vi.fn();
    const answers = fc.asyncProperty(fc.oneof(thing, fc.dictionary(key, thing), posted), async (input) => {
      const result = await validate(odd, input, { onError });
      expect(Object.keys(result.valid ? result.values : result.errors).length).toBeGreaterThan(0);
      expect(onError).not.toHaveBeenCalled();
    });
    await fc.assert(answers, { seed: 24, numRuns: 400 });
  });
});

test('long keys leave room for fewer errors', async () => {
  const headers = defineForm('headers', { map: record(list(text({ rules: [() => 'No.'] }))) });
  const answer = await validate(headers, { map: { ['k'.repeat(2000)]: Array(1000).fill('') } });
  expect(JSON.stringify(answer).length).toBeLessThan(400_000);
  expect(answer.errors['']).toMatchObject([{ code: 'limit', params: { limit: 'errors' } }]);
});

test('a schema that never answers times out', async () => {
  vi.useFakeTimers();
  const silent = { '~standard': { version: 1, vendor: 'test', validate: () => new Promise(() => {}) } };
  const answer = validate(defineForm('f', { a: text() }).schema(silent), { a: 'x' });
  await vi.advanceTimersByTimeAsync(10_000);
  vi.useRealTimers();
  expect(codes(await answer)).toEqual({ '': 'unavailable' });
});

test.each([
  [time(), '14:30:15.0', '14:30:15'],
  [time(), '14:30:15.000', '14:30:15'],
  [dateTime(), '2025-03-04T14:30:15.000', '2025-03-04T14:30:15'],
  [dateTime(), '2025-03-04 14:30', '2025-03-04T14:30'],
  [dateTime(), '2025-03-04 14:30:15.00', '2025-03-04T14:30:15'],
])('a string that HTML allows for a control is read: %#', async (field, posted, value) => {
  for (const locale of ['en', 'de', 'ja', 'fi']) {
    expect(await validate(defineForm('f', { a: field }), post(['a', posted]), { locale })).toEqual({
      valid: true,
      values: { a: value },
    });
  }
});
