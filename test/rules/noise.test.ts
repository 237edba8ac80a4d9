import * as fc from 'fast-check';
import * as f from 'formchart';
import { expect, it } from 'vitest';
import { errorsIn, messagesOf } from './support.js';

const passes = (rule, value) => !messagesOf(f.number({ rules: [rule] }), value).length;

it.each([
  [1.1 + 2.2, 3.3],
  [0.7 + 0.1, 0.8],
  [1000.1 - 1000, 0.1],
  [0.3 - 0.1 - 0.2, 0],
  [4.35 * 100, 435],
  [123456789.1 + 0.1, 123456789.2],
])('%d counts as %d', (noisy, meant) => {
  expect(noisy).not.toBe(meant);
  for (const rule of [f.min(meant), f.max(meant), f.range(meant, meant), f.step(0.1)])
    expect(passes(rule, noisy)).toBe(true);
  const pair = f.defineForm('pair', {
    a: f.number({ rules: [f.sameAs('b'), f.greaterThan('b'), f.lessThan('b')] }),
    b: f.number(),
  });
  expect(errorsIn(f.createForm(pair, { values: { a: noisy, b: meant } }))).toEqual({
    a: ['A must be greater than B.', 'A must be less than B.'],
  });
});

it.each([
  [3.30000000000001, 3.3],
  [1e-20, 0],
  [2e-20 / 3, 1e-21],
  [9007199254740991, 9007199254740990],
  [1e9 + 1 / 3, 1e9],
])('%d is really above %d', (value, bound) => {
  expect(passes(f.max(bound), value)).toBe(false);
});

it('a small step does not pass every number', () => {
  expect(passes(f.step(1e-10), 1 / 3)).toBe(false);
});

it('a computed sum of cents meets its exact bounds and step, and misses the next cent', () => {
  const cents = fc.array(fc.integer({ min: -1e6, max: 1e6 }), { minLength: 1, maxLength: 8 });
  const holds = fc.property(cents, (all) => {
    const sum = all.reduce((a, b) => a + b);
    const rules = [f.range(sum / 100, sum / 100), f.step(0.01), f.min((sum + 1) / 100, 'Low.')];
    const bill = f
      .defineForm('bill', { total: f.number({ rules }) })
      .compute('total', () => all.reduce((a, b) => a + b / 100, 0));
    expect(errorsIn(f.createForm(bill))).toEqual({ total: ['Low.'] });
  });
  fc.assert(holds, { seed: 3, numRuns: 500 });
});

it('a date with a time is compared with its sibling, and with a bare date by its day', () => {
  const stay = f.defineForm('stay', {
    day: f.date(),
    from: f.dateTime(),
    to: f.dateTime({ rules: [f.greaterThan('from'), f.greaterThan('day')] }),
  });
  const errorsAt = (to) =>
    errorsIn(f.createForm(stay, { values: { day: '2031-07-09', from: '2031-07-09T09:00', to } })).to;
  expect(errorsAt('2031-07-09T09:00:00')).toEqual(['To must be after From.', 'To must be after Day.']);
  expect(errorsAt('2031-07-10T00:00')).toBeUndefined();
});
