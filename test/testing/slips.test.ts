// Small validators with one slip each, and their mended twins. checkRule gets one valid example and nothing else.
import * as f from 'formchart';
import { checkRule } from 'formchart/testing';
import { describe, expect, test } from 'vitest';
import { seeds } from './support.js';

const ruleOf = (check) => (value) => (!value || (check.test ? check.test(value) : check(value)) ? undefined : 'No.');
const run = (check, example, seed, more = {}) =>
  checkRule(ruleOf(check), { field: f.text(), examples: [example], seed, runs: 100, ...more });
const isRealDate = (text) => /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);

/** The slip, an example, the faulty check and the mended one. */
const wrongVerdicts = [
  ['no anchor at the start', '220030', /2[1-4]\d{4}$/, /^2[1-4]\d{4}$/],
  ['no anchor at the end', 'AB-1234', /^[A-Z]{2}-\d{4}/, /^[A-Z]{2}-\d{4}$/],
  ['no anchor around an open part', 'ada@example.com', /\w{1,30}@\w{1,30}\.[a-z]{2,9}/, /^\w+@\w+\.[a-z]{2,9}$/],
  ['a word boundary for an anchor', '12345', /\b\d{5}\b/, /^\d{5}$/],
  ['an alternative outside the anchors', 'red', /^red|green$/, /^(red|green)$/],
  ['a loose alternative that the example does not use', '1234', /^\d{4}$|^[A-Z]{4}/, /^\d{4}$|^[A-Z]{4}$/],
  ['parseInt', '42', (text) => parseInt(text) > 0, /^\d+$/],
  ['Number', '425', (text) => /^\d/.test(text) && Number.isInteger(Number(text)), /^\d+$/],
  ['the m flag', 'ab12', /^[a-z]{2}\d\d$/m, /^[a-z]{2}\d\d$/],
  ['a line break in a negated class', 'a@b', /^[^@ ]+@[^@ ]+$/, /^[^@\s]+@[^@\s]+$/],
  ['an unescaped dot', '1.20', /^\d+.\d\d$/, /^\d+\.\d\d$/],
  ['an unescaped dot in a host', 'www.example.com', /^www.[a-z]+\.com$/, /^www\.[a-z]+\.com$/],
  ['an optional unescaped dot', '12', /^\d{1,9}.?\d{0,2}$/, /^\d{1,9}(\.\d{1,2})?$/],
  ['the range A-z', 'Ada', /^[A-z]+$/, /^[A-Za-z]+$/],
  ['a hyphen that makes a wide range', 'ada_99', /^[a-z\d.-_]+$/, /^[a-z\d._-]+$/],
  ['a hyphen that lets a comma in', 'ada@example.com', /^[\w+-.]+@[a-z]+\.[a-z]+$/, /^[\w+.-]+@[a-z]+\.[a-z]+$/],
  ['a bar in a class', '0712345678', /^0[6|7]\d{8}$/, /^0[67]\d{8}$/],
  ['a bar in another alternative', '0912345', /^0(9\d|7[0|6])\d{4}$/, /^0(9\d|7[06])\d{4}$/],
  ['a comma in a class', '#a1b2c3', /^#[a-f,\d]{6}$/, /^#[a-f\d]{6}$/],
  ['a range that is longer in one case', 'a1b2', /^[a-zA-F\d]+$/, /^[a-fA-F\d]+$/],
  ['the range À-ÿ', 'Zoë', /^[A-Za-zÀ-ÿ]+$/, /^[A-Za-zÀ-ÖØ-öø-ÿ]+$/],
  ['a lost backslash', '12 34', /^\d\d ?s*\d\d$/, /^\d\d\s*\d\d$/],
  ['the Kelvin sign', 'OK12', /^[a-z]{2}\d\d$/iu, /^[a-z]{2}\d\d$/i],
  ['a change of case before the test', 'se', (text) => /^[A-Z]{2}$/.test(text.toUpperCase()), /^[a-z]{2}$/i],
  ['digits of any script', '1234', /^\p{Nd}{4}$/u, /^\d{4}$/],
  ['a Cyrillic letter in a class', 'B12', /^[AB\u0421]\d\d$/, /^[ABC]\d\d$/],
  ['letters of any script in a user name', 'ada_99', /^[\p{L}\d_]+$/u, /^\w+$/],
  ['a star for a plus', '1.2.3', /^\d+\.\d*\.\d+$/, /^\d+\.\d+\.\d+$/],
  ['a star for a question mark', '+4712345678', /^\+*\d{8,12}$/, /^\+?\d{8,12}$/],
  ['a count with no upper end', '75001', /^\d{5,}$/, /^\d{5}$/],
  [
    'a day that does not exist',
    '2024-03-15',
    (text) => /^\d{4}-\d\d-\d\d$/.test(text) && +new Date(text) > 0,
    isRealDate,
  ],
  ['an hour that does not exist', '09:30', /^[0-2]\d:[0-5]\d$/, /^([01]\d|2[0-3]):[0-5]\d$/],
];

describe.each(seeds)('with seed %i', (seed) => {
  test.each(wrongVerdicts)('a surprise shows %s, and the twin has none', async (_, example, faulty, mended) => {
    const { surprises } = await run(faulty, example, seed, { timing: false });
    expect(surprises.length).toBeLessThanOrEqual(3);
    expect(surprises.filter(({ value }) => ruleOf(mended)(value))).not.toEqual([]);
    expect((await run(mended, example, seed, { timing: false })).surprises).toEqual([]);
  });

  const latch = () => {
    let failed = false;
    return (text) => !(failed ||= !/^\d+$/.test(text));
  };
  test.each([
    [
      'time that explodes in a stretched part',
      'explodes',
      'rgb(1,2)',
      () => /^rgb\((\d+ ?)+,\d+\)$/,
      /^rgb\(\d+( \d+)*,\d+\)$/,
    ],
    [
      'time that explodes in white space between parts',
      'explodes',
      'f(1,2)',
      () => /^f\(\d\s*\s*\s*,\d\)$/,
      /^f\(\d\s*,\d\)$/,
    ],
    [
      'an exception on a near miss',
      'throws',
      'id:12-3',
      () => (text) => /^id:\d/.test(text) && text.split('-')[1].length === 1 && /^id:\d+-\d$/.test(text),
      /^id:\d+-\d$/,
    ],
    [
      'a day read in the local zone',
      'time zone',
      '2024-03-15',
      () => (text) => isRealDate(text) && new Date(text).getDate() === +text.slice(8),
      isRealDate,
    ],
    ['a sticky flag', 'answers differently', '12', () => /^\d+$/y, /^\d+$/],
    ['a failure that is remembered', 'answers differently', '12', latch, /^\d+$/],
  ])('it fails for %s, and not for the twin', async (_, words, example, faulty, mended) => {
    await expect(run(faulty(), example, seed)).rejects.toThrow(words);
    expect((await run(mended, example, seed)).surprises).toEqual([]);
  });

  test('it fails for a weekday in the local zone, but not for one in UTC or for "not before today"', async () => {
    const check = (rule, field = f.date()) => checkRule(ruleOf(rule), { field, seed, runs: 200 });
    await expect(check((day) => new Date(day).getDay() !== 0)).rejects.toThrow('depends on the time zone');
    expect((await check((day) => new Date(day).getUTCDay() !== 0)).surprises).toEqual([]);
    const today = () => new Date().setHours(0, 0, 0, 0);
    expect((await check((day) => +new Date(`${day}T00:00`) >= today())).surprises).toEqual([]);
    expect((await check((time) => +new Date(time) > Date.now(), f.dateTime())).surprises).toEqual([]);
    const { surprises } = await check((day) => +new Date(day) >= today());
    expect(surprises).toEqual([{ value: expect.any(String), why: expect.stringContaining('time zone') }]);
  });

  test.each([
    ['email()', 'ada@example.com', f.email()],
    ['url()', 'https://example.com/a/b?c=1', f.url()],
    ['phone()', '+1 212 555 0123', f.phone()],
    ['creditCard()', '4111 1111 1111 1111', f.creditCard()],
    ['minLength()', 'password', f.minLength(8)],
    ['maxLength()', 'hello', f.maxLength(5)],
    ['the everyday email', 'ada@example.com', ruleOf(/^[^\s@]+@[^\s@]+\.[^\s@]+$/)],
    ['a name', "Anne-Marie O'Neil", ruleOf(/^[\p{L} ,.'-]+$/u)],
    ['a slug', 'my-post', ruleOf(/^[a-z\d-]+$/)],
    ['a password with symbols', 'Passw0rd!', ruleOf(/^(?=.*\d)[A-Za-z\d@$!%*?&]{8,}$/)],
    ['a text that needs a digit', 'abc1', ruleOf(/\d/)],
    ['a text without brackets', 'some text', ruleOf(/^[^<>]*$/)],
    ['a trimmed postcode', '1012 AB', ruleOf((text) => /^\d{4}\s?[A-Z]{2}$/.test(text.trim()))],
    ['an amount', '1200.50', ruleOf(/^-?\d+([.,]\d{1,2})?$/)],
  ])('%s has no surprise', async (_, example, rule) => {
    const field = f.text({ rules: [f.maxLength(254)] });
    expect((await checkRule(rule, { field, examples: [example], seed, runs: 50 })).surprises).toEqual([]);
  });
});
