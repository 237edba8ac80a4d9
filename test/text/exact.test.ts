import * as fc from 'fast-check';
import { dateTime, number } from 'formchart';
import { describe, expect, it } from 'vitest';
import { fieldOf, languages, textOf, typeInto } from './support.js';

const locales = fc.constantFrom(...languages(), 'de-AT', 'de-CH', 'fr-CH', 'en-IN', 'pt-CV', 'ar-EG', 'es-419');
const some = (record) => fc.record(record, { requiredKeys: [] });
const numRuns = Number(process.env.TEXT_RUNS ?? 600);

const numberFormats = fc
  .tuple(
    fc.constantFrom(
      {},
      { style: 'percent' },
      { style: 'unit', unit: 'hour', unitDisplay: 'long' },
      { style: 'unit', unit: 'liter-per-kilometer' },
      { style: 'currency', currency: 'EUR', currencySign: 'accounting' },
      { style: 'currency', currency: 'JPY', currencyDisplay: 'name' },
      { style: 'currency', currency: 'CVE' },
    ),
    fc.constantFrom(
      {},
      { maximumFractionDigits: 0 },
      { minimumFractionDigits: 3 },
      { maximumSignificantDigits: 2 },
      { minimumFractionDigits: 2, maximumFractionDigits: 2, roundingIncrement: 5 },
    ),
    some({
      notation: fc.constantFrom('compact', 'scientific', 'engineering'),
      signDisplay: fc.constantFrom('never', 'always', 'exceptZero'),
      useGrouping: fc.boolean(),
      minimumIntegerDigits: fc.constantFrom(2, 5),
    }),
  )
  .map((parts) => Object.assign({}, ...parts));

it('the exact text of a number reads back as that number, in any locale and format', () => {
  const values = fc.oneof(
    fc.integer().map((n) => n / 1000),
    fc.integer({ min: -3, max: 3 }),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  );
  const readsBack = fc.property(locales, numberFormats, values, (locale, format, value) => {
    const { read, write } = number({ format });
    const conversion = { locale, label: 'It' };
    expect(read(write(value, { ...conversion, exact: true }), conversion)).toEqual({ value: value + 0 });
    const rounded = read(write(value, conversion), conversion);
    expect(Math.sign(rounded.value) * Math.sign(value)).not.toBeOneOf([-1, NaN]);
  });
  fc.assert(readsBack, { seed: 12, numRuns });
});

it('exact text keeps the currency, and adds only the places that it needs', () => {
  const { write } = number({ format: { style: 'currency', currency: 'USD' } });
  expect([10.005, 10].map((value) => write(value, { locale: 'en-US', exact: true }))).toEqual(['$10.005', '$10.00']);
});

describe('decimals', () => {
  it.each([
    [{ decimals: 2 }, '1.25', 1.25],
    [{ decimals: 2 }, '1.250', 1.25],
    [{ decimals: 2 }, '1.005', { refused: 'It must have at most 2 decimal places.' }],
    [{ decimals: 1 }, '1e-7', { refused: 'It must have at most 1 decimal place.' }],
    [{ decimals: 0 }, '1.5', { refused: 'It must be a whole number.' }],
    [{ decimals: 3, format: { style: 'percent' } }, '12.5', 0.125],
    [{ decimals: 3, format: { style: 'percent' } }, '12.55', { refused: 'It must be a multiple of 0.1%.' }],
  ])('%j reads %s', (options, typed, expected) => {
    expect(typeInto(fieldOf(number(options), 'en-US'), typed)).toEqual(expected);
  });

  it.each([
    [1.005, 1.01],
    [-1.005, -1.01],
    [1.15 * 0.7, 0.81],
    [1.0049, 1],
    [-0.001, 0],
    [1e-300, 0],
    [1e300, 1e300],
    [12345678901234.566, 12345678901234.57],
  ])('rounds %d to %d', (value, expected) => {
    expect(number({ decimals: 2 }).round(value)).toBe(expected);
  });

  it.each([-1, 1.5, 21, '2'])('cannot be %j', (decimals) => {
    expect(() => number({ decimals })).toThrow('number() takes decimals');
  });
});

describe('dateTime()', () => {
  const refused = (words) => ({ refused: expect.stringContaining(words) });

  it.each([
    ['en-US', '2025-03-04T09:05', '2025-03-04T09:05'],
    ['de-DE', '2025-03-04 09:05:07', '2025-03-04T09:05:07'],
    ['en-US', '3/4/2025, 2:30 PM', '2025-03-04T14:30'],
    ['en-US', 'March 4, 2025 at 2pm', '2025-03-04T14:00'],
    ['en-GB', '14:30 4/3/2025', '2025-03-04T14:30'],
    ['de-DE', '4. März 2025 um 14.30 Uhr', '2025-03-04T14:30'],
    ['fr-FR', '4 mars 2025 à 14h30', '2025-03-04T14:30'],
    ['ja-JP', '2025年3月4日午後2時30分', '2025-03-04T14:30'],
    ['ko-KR', '2025. 3. 4. 오후 2:30', '2025-03-04T14:30'],
    ['en-US', '3/4/2025', refused('a date and a time, such as 12/31/2025, 2:30 PM')],
    ['en-US', '2025-03-04T09:05Z', refused('a date and a time')],
    ['en-US', '2025-03-04T09:05-05:00', refused('a date and a time')],
    ['en-US', '2025-03-04 09:05 +01:00', refused('a date and a time')],
    ['en-US', '2025-02-30T09:05', refused('a day that does not exist')],
    ['en-US', '3/4/2025 25:00', refused('a time that does not exist')],
    ['en-US', '3/4/2025 9:05', refused('before or after noon')],
    ['en-US', '3/4/25 14:30', refused('four digits')],
  ])('in %s reads %s', (locale, typed, expected) => {
    expect(typeInto(fieldOf(dateTime(), locale), typed)).toEqual(expected);
  });

  it('shows the day and the time in its format', () => {
    const field = fieldOf(dateTime({ format: { dateStyle: 'long' } }), 'de-DE');
    expect(textOf(field, '2025-03-04T14:30:05')).toBe('4. März 2025 um 14:30:05');
  });

  it('shows text that reads back, in any locale and format', () => {
    const formats = fc.constantFrom(
      undefined,
      { dateStyle: 'short' },
      { dateStyle: 'full', hour12: true },
      { weekday: 'short', month: 'short' },
      { hourCycle: 'h24' },
      { hourCycle: 'h11' },
    );
    const moments = fc.date({ min: new Date('0001-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true });
    const readsBack = fc.property(
      locales,
      formats,
      moments,
      fc.constantFrom(16, 19),
      (locale, format, moment, length) => {
        const { read, write } = dateTime({ format });
        const value = moment.toISOString().slice(0, length);
        expect(read(write(value, { locale }), { locale, label: 'It' })).toEqual({ value });
      },
    );
    fc.assert(readsBack, { seed: 13, numRuns: numRuns / 4 });
  });
});
