import * as fc from 'fast-check';
import * as formchart from 'formchart';
import { checkRule } from 'formchart/testing';
import { describe, expect, test } from 'vitest';

const { choices, date, integer, list, maxLength, number, range, text } = formchart;
const failure = (rule, options) =>
  checkRule(rule, { field: text(), seed: 1, ...options }).then(
    () => 'It passed.',
    ({ message }) => message,
  );

describe('checkRule catches a rule that', () => {
  test('throws on a blank number', async () => {
    const message = await failure((value) => (value.toFixed(2) === '0.00' ? 'No.' : undefined), { field: number() });
    expect(message).toMatch(/^The rule throws new TypeError.*\nValue: null\n\nFound with seed 1\./);
  });

  test('throws on half a surrogate pair', async () => {
    expect(await failure((value) => void encodeURIComponent(value))).toMatch(/URIError.*\nValue: '.*\\u\{d[89a-f]/);
  });

  test('rejects its promise', async () => {
    expect(await failure(async (value) => void BigInt(value))).toContain('throws new SyntaxError');
  });

  test.each([false, null, true, 0, { text: 'No.' }])('gives %o', async (verdict) => {
    expect(await failure(() => verdict)).toContain('which is no verdict');
  });

  test('keeps state in a global regular expression', async () => {
    const digit = /\d/g;
    expect(await failure((value) => (digit.test(value) ? undefined : 'No digit.'))).toContain('answers differently');
  });

  test('sorts its input', async () => {
    const message = await failure((value) => void value.sort(), { field: choices(['a', 'b']) });
    expect(message).toContain("changes its input, to ['a', 'b'].\nValue: ['b', 'a']");
  });

  test('changes a row, or the values in its context', async () => {
    expect(await failure((rows) => void rows.pop(), { field: list(text()) })).toContain('changes its input');
    const context = { values: { seen: 0 } };
    expect(await failure((_, { values }) => void values.seen++, { context })).toContain('changes its input');
  });

  test('backtracks without end', async () => {
    const message = await failure((value) => (/^(\w+\s?)*$/.test(value) ? undefined : 'Words only.'));
    expect(message).toMatch(/takes time that explodes with length.*\nValue: .*\.repeat\(\d+\) \+ '.+'\n/);
  });

  test('is wrong at a bound, and says how to see it again', async () => {
    const options = { field: integer(), accepts: fc.integer({ min: 18, max: 120 }) };
    const message = await failure((age) => (age !== null && age <= 18 ? 'Too young.' : undefined), options);
    expect(message).toContain("rejects a value that it should accept: 'Too young.'");
    expect(message).toContain('await checkRule(rule, { ...options, accepts: fc.constant(18) });');
  });

  test('only warns about what it should reject', async () => {
    const rule = () => ({ message: 'Hm.', severity: 'warning' });
    expect(await failure(rule, { rejects: fc.constant('x') })).toContain('accepts a value that it should reject');
  });
});

describe('checkRule', () => {
  test('tries the bounds of the field and their neighbours', async () => {
    const seen = new Set();
    await checkRule((value) => void seen.add(value), {
      field: date({ rules: [range('2024-03-01', '2024-06-30')] }),
      seed: 1,
    });
    expect([...seen]).toEqual(expect.arrayContaining([null, '2024-02-29', '2024-03-01', '2024-06-30', '2024-07-01']));
  });

  test('gives an async rule its services and a signal, and no blank value', async () => {
    const rule = async (name, { services, signal }) =>
      name.trim()[0].length && !signal.aborted ? services.verdict : 0;
    const report = await checkRule(rule, {
      field: text(),
      context: { services: { verdict: 'Taken.' } },
      seed: 1,
      runs: 200,
    });
    expect(report.rejected).toBeGreaterThan(100);
    expect(report).toMatchObject({ accepted: 0, blank: 200 - report.rejected });
  });

  test.each([
    ['email', formchart.email(), text()],
    ['url', formchart.url(), text()],
    ['phone', formchart.phone(), text()],
    ['creditCard', formchart.creditCard(), text()],
    ['maxLength', maxLength(5), text()],
    ['step', formchart.step(0.05), number()],
    ['range', range('09:00', '17:00'), formchart.time()],
    ['fileType', formchart.fileType('.pdf'), formchart.file()],
  ])('passes the built-in %s, having seen it accept and reject', async (_, rule, field) => {
    const { accepted, rejected } = await checkRule(rule, { field, seed: 1, runs: 300 });
    expect(Math.min(accepted, rejected)).toBeGreaterThan(20);
  });

  test('refuses a misspelt option, and examples that the field cannot hold', async () => {
    expect(await failure(() => undefined, { example: ['a'] })).toContain('has no option "example"');
    expect(await failure(() => undefined, { examples: 'a' })).toContain('as an array');
    expect(await failure(() => undefined, { examples: [7] })).toContain('a text field cannot hold');
    expect(await failure(() => undefined, { accepts: 'a' })).toContain('a fast-check arbitrary as accepts');
    expect(await failure(() => 'No.', { examples: ['a'] })).toContain("should accept: 'No.'\nValue: 'a'");
  });

  test('checks time only up to the maxLength of the field, and not at all when told so', async () => {
    let longest = 0;
    const everyday = (value) => {
      longest = Math.max(longest, [...value].length);
      return !value || /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(value) ? undefined : 'No.';
    };
    expect(await failure(everyday, { field: text({ rules: [maxLength(254)] }), runs: 200 })).toBe('It passed.');
    expect(longest).toBeLessThan(260);
    let calls = 0;
    await checkRule(() => void calls++, { field: text(), timing: false, timeZones: false, runs: 1 });
    expect(calls).toBeLessThan(10);
  });

  test('leaves the time zone and the clock as they were, and tells the zones that it tried', async () => {
    const before = { zone: process.env.TZ, Date };
    const { timeZones } = await checkRule(() => undefined, { field: date(), runs: 5 });
    expect(timeZones).toContain('America/Los_Angeles');
    expect({ zone: process.env.TZ, Date }).toEqual(before);
  });

  test('finds the one value on which two rules disagree, and makes it small', async () => {
    const below = (limit) => (value) => (value < limit ? undefined : 'Too much.');
    expect(await failure(below(737), { field: number(), agreesWith: below(737.01) })).toContain('Value: 737\n');
    const short = (limit) => (value) => (value.length < limit ? undefined : 'Too long.');
    const examples = ['abc'];
    expect(await failure(short(255), { examples, agreesWith: short(254) })).toMatch(
      /accepts a value that agreesWith rejects/,
    );
    const matching = (expression) => (value) => (!value || expression.test(value) ? undefined : 'No.');
    const lax = matching(/^[A-z]+$/);
    expect(await failure(lax, { examples, agreesWith: matching(/^[A-Za-z]+$/) })).toMatch(/Value: '[[\]^_`]'/);
    expect(await failure(lax, { examples, agreesWith: async (value) => lax(value), runs: 50 })).toBe('It passed.');
  });

  test('names what is wrong with its arguments', async () => {
    await expect(checkRule('required', { field: text() })).rejects.toThrow('a rule, which is a function');
    await expect(checkRule(() => undefined)).rejects.toThrow('the field that the rule is for');
    await expect(checkRule(() => undefined, { field: text(), runs: 0 })).rejects.toThrow('1 or more runs');
  });
});
