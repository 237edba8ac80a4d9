import { date, defineForm, group, list, number, text } from 'formchart';
import { checkForm, checkRule } from 'formchart/testing';
import { expect, test } from 'vitest';

const options = { seed: 1, runs: 100 };
const stay = defineForm('stay', { start: date(), end: date(), price: number() });
const day = (text) => new Date(`${text}T00:00`);
const onEnd = (fails) =>
  stay.rule('end', (end, { values: { start } }) => (end && fails(end, start) ? 'No.' : undefined));
const onPrice = (fails) => stay.rule('price', (price) => (price !== null && fails(price) ? 'No.' : undefined));

test.each([
  [
    'a throw on a blank sibling',
    onEnd((end, start) => end.localeCompare(start.trim()) < 0),
    'end',
    /on 'end' throws new TypeError/,
  ],
  [
    'a range of days of the month',
    onEnd((end, start) => start && day(end).getDate() < day(start).getDate()),
    'end',
    /only the day of the month with 'start'/,
  ],
  [
    'nights that are not whole when clocks change',
    onEnd((end, start) => start && (day(end) - day(start)) / 864e5 < 2),
    'end',
    /time zone/,
  ],
  ['% 0.1', onPrice((price) => price % 0.1 !== 0), 'price', /binary cannot hold it[^]*Value: 0.3/],
  ['cents by multiplying', onPrice((price) => !Number.isInteger(price * 100)), 'price', /binary cannot hold it/],
])('checkRule finds %s with no hints', async (_, definition, path, message) => {
  await expect(checkRule(definition, path, options)).rejects.toThrow(message);
});

test('a throw that only some values of a sibling bring is found, in a row too', async () => {
  const order = defineForm('order', { lines: list(group({ unit: text({ initial: 'kg' }), note: text() })) }).rule(
    'lines.*.note',
    (note, { parent }) => (parent.unit[0].toUpperCase() === note ? 'No.' : undefined),
  );
  await expect(checkRule(order, 'lines.*.note', options)).rejects.toThrow(/throws[^]*Other values: .*unit: ''/);
});

test.each([
  ['a range', onEnd((end, start) => start && end < start), 'end'],
  ['no weekends', onEnd((end) => new Date(end).getUTCDay() % 6 === 0), 'end'],
  ['the same month', onEnd((end, start) => start && (end < start || end.slice(0, 7) !== start.slice(0, 7))), 'end'],
  ['rounded cents', onPrice((price) => +price.toFixed(2) !== price), 'price'],
  ['quarters', onPrice((price) => price % 0.25 !== 0), 'price'],
])('a sound rule passes: %s', async (_, definition, path) => {
  expect((await checkRule(definition, path, options)).surprises).toEqual([]);
});

test('accepts and rejects take arrays, which hold beside the given values', async () => {
  const range = onEnd((end, start) => start && end <= start);
  const given = { ...options, values: { start: '2031-06-15' }, rejects: ['2031-06-14'] };
  await checkRule(range, 'end', { ...given, accepts: ['2031-06-16'] });
  await expect(checkRule(range, 'end', { ...given, accepts: ['2031-06-15'] })).rejects.toThrow('should accept');
  await expect(checkRule(() => undefined, { field: text(), rejects: ['x'] })).rejects.toThrow('should reject');
  await expect(checkRule(stay, 'end')).rejects.toThrow('finds no rule');
});

const modulo97 = (iban) =>
  BigInt((iban.slice(4) + iban.slice(0, 4)).replace(/[A-Z]/g, (letter) => letter.charCodeAt(0) - 55)) % 97n;
const luhn = (digits) =>
  [...digits].reverse().reduce((sum, digit, at) => sum + (at % 2 ? [0, 2, 4, 6, 8, 1, 3, 5, 7, 9][digit] : +digit), 0) %
  10;

test.each([
  ['DE89370400440532013000', (one) => /^DE\d{2}[A-Z0-9]{18}$/.test(one) && modulo97(one) === 1n],
  ['GB82WEST12345698765432', (one) => /^[A-Z]{2}\d{2}[A-Z0-9]{11,30}$/.test(one) && modulo97(one) === 1n],
  ['NL123456789B01', (one) => /^NL\d{9}B\d{2}$/.test(one)],
  ['4242 4242 4242 4242', (one) => /^\d{13,19}$/.test(one.replace(/[ -]/g, '')) && !luhn(one.replace(/[ -]/g, ''))],
])('a correct rule for %s gets no surprise', async (example, holds) => {
  const rule = (value) => (!value || holds(value) ? undefined : 'No.');
  expect((await checkRule(rule, { ...options, field: text(), examples: [example], timing: false })).surprises).toEqual(
    [],
  );
});

test('a pattern that is slow only behind a prefix is found', async () => {
  const phone = (value) => (!value || /^\+(\d+ ?)+$/.test(value) ? undefined : 'No.');
  await expect(checkRule(phone, { ...options, field: text() })).rejects.toThrow('explodes');
});

test('checkForm names the field whose callback threw', async () => {
  await expect(
    checkForm(
      onEnd((_, start) => start.trim()),
      { seed: 1 },
    ),
  ).rejects.toThrow("On 'end': new TypeError");
});
