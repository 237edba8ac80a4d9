import { integer, number } from 'formchart';
import { describe, expect, it } from 'vitest';
import { fieldOf, textOf, typeInto } from './support.js';

const read = (locale, text, format) => typeInto(fieldOf(number({ label: 'Sum', format }), locale), text);
const money = (currency, more) => ({ style: 'currency', currency, ...more });

describe('typing a number', () => {
  it.each([
    ['en-US', '98,765.25', 98765.25],
    ['en-US', '\t+0.75\r\n', 0.75],
    ['en-US', '–8', -8],
    ['en-US', '-0', 0],
    ['en-US', '2.5E-3', 0.0025],
    ['en-US', '\u202a61\u202c\ufeff', 61],
    ['en-US', '\u200f ', null],
    ['it-IT', '98.765,25', 98765.25],
    ['it-IT', '8,', 8],
    ['sv-SE', '−98\u00a0765,25', -98765.25],
    ['sv-SE', '2.75', 2.75],
    ['it-CH', '98’765.25', 98765.25],
    ['hi-IN', '98,76,543', 9876543],
    ['hi-IN', '9,876,543', 9876543],
    ['fa-IR', '۹۸٬۷۶۵٫۲۵', 98765.25],
    ['bn-BD', '৯৮.৫', 98.5],
    ['zh-CN', '９８，７６５', 98765],
    ['zh-u-nu-hanidec', '九八', 98],
  ])('in %s, %j is %j', (locale, text, value) => expect(read(locale, text)).toBe(value));

  it.each([
    ['en-US', 'nine', 'Sum must be a number, such as 12,345.6.'],
    ['en-US', '8²', 'must be a number'],
    ['en-US', '8-', 'must be a number'],
    ['en-US', '--8', 'must be a number'],
    ['en-US', '8%', 'must be a number'],
    ['en-US', '8,25', 'Sum must have a point as its decimal mark, as in 12,345.6.'],
    ['it-IT', '8.25', 'Sum must have a comma as its decimal mark, as in 12.345,6.'],
    ['sv-SE', '8.250', 'a comma as its decimal mark'],
    ['it-IT', '8,2,5', 'more than one decimal mark'],
    ['en-US', '98,76,543', 'grouped wrongly'],
    ['en-US', '8 25', 'grouped wrongly'],
    ['en-US', '9e999', 'too large'],
    ['en-US', '9e-999', 'too many digits'],
    ['en-US', '0.12345678901234567891', 'too many digits'],
  ])('in %s, %j is refused with its cause', (locale, text, cause) =>
    expect(read(locale, text)).toEqual({ refused: expect.stringContaining(cause) }),
  );

  it.each([
    ['en-GB', '-£12.30', money('GBP'), -12.3],
    ['en-GB', '£-12.30', money('GBP'), -12.3],
    ['en-GB', '12.30 gbp', money('GBP'), 12.3],
    ['en-US', 'US$12', money('USD'), 12],
    ['en-US', '($12.00)', money('USD', { currencySign: 'accounting' }), -12],
    ['ja-JP', '980円', money('JPY'), 980],
    ['en-US', '57%', { style: 'percent' }, 0.57],
    ['tr-TR', '%1,1', { style: 'percent' }, 0.011],
    ['en-US', '3 kilograms', { style: 'unit', unit: 'kilogram' }, 3],
    ['en-US', '2.5k', { notation: 'compact' }, 2500],
    ['en-US', '0.25M', { notation: 'compact' }, 250_000],
    ['en-US', '2500K', { notation: 'compact' }, 2_500_000],
    ['en-US', '-2500', { notation: 'compact' }, -2500],
    ['ja-JP', '3.5万', { notation: 'compact' }, 35_000],
  ])('in %s, %j is read by the format %j', (locale, text, format, value) =>
    expect(read(locale, text, format)).toBe(value),
  );

  it('blames the currency only when it is another one', () => {
    expect(read('en-US', 'CA$12', money('USD'))).toEqual({ refused: 'Sum must be in USD, and no other currency.' });
    expect(read('en-US', '($12)', money('USD'))).toEqual({ refused: 'Sum must be a number, such as 12,345.6.' });
  });

  it('gives an integer field only whole numbers that can be held exactly', () => {
    const field = fieldOf(integer({ label: 'Count' }), 'en-US');
    expect(typeInto(field, '4,000.00')).toBe(4000);
    expect(typeInto(field, '4.01')).toEqual({ refused: 'Count must be a whole number.' });
    expect(typeInto(field, '1e17').refused).toContain('too large');
    expect(typeInto(field, 'x').refused).toBe('Count must be a number, such as 12,345.');
  });
});

describe('showing a number', () => {
  it('rounds nothing unless a format says so', () => {
    expect(textOf(fieldOf(number(), 'de-DE'), 4321.123456)).toBe('4.321,123456');
    expect(textOf(fieldOf(number({ format: money('USD') }), 'en-US'), 4321.126)).toBe('$4,321.13');
  });

  it('keeps the exact value through a visit without typing', () => {
    const field = fieldOf(number({ format: { maximumFractionDigits: 1 } }), 'en-US', { values: { it: 2.345 } });
    field.blur();
    expect(field.get()).toMatchObject({ value: 2.345, text: '2.3', dirty: false });
  });

  it('shows the same text for a value every time', () => {
    const field = fieldOf(number({ format: money('CHF', { currencyDisplay: 'name' }) }), 'tr-TR');
    expect(new Set([0, 0, 0].map((value) => textOf(field, value))).size).toBe(1);
  });

  it('refuses a bad format where the field is declared', () => {
    expect(() => number({ format: { style: 'currency' } })).toThrow(/^number\(\) takes Intl's options.*currency/i);
    expect(() => integer({ format: '0.00' })).toThrow("integer() takes Intl's options");
  });
});
