// React Native's engine has only a part of Intl: https://github.com/facebook/hermes/blob/main/doc/IntlAPIs.md
import * as f from 'formchart';
import { de } from 'formchart/locales/de';
import { validate } from 'formchart/server';
import { beforeAll, expect, it, vi } from 'vitest';
import { fieldOf, textOf, typeInto } from './support.js';

const without = (options = {}, ...names) =>
  Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name)));

class NumberFormat extends Intl.NumberFormat {
  formatToParts = undefined;
  formatRange = undefined;
  constructor(locale, options) {
    super(locale, without(options, 'notation', 'compactDisplay', 'signDisplay'));
  }
}

class DateTimeFormat extends Intl.DateTimeFormat {
  formatRange = undefined;
  constructor(locale, options) {
    super(locale, without(options, 'numberingSystem', 'dayPeriod'));
  }
}

const { Collator, getCanonicalLocales } = Intl;
beforeAll(() => vi.stubGlobal('Intl', { Collator, getCanonicalLocales, NumberFormat, DateTimeFormat }));

it.each(['en-US', 'de-DE', 'fr-CH', 'en-IN', 'ar-EG', 'ja-JP'])('text reads back in %s', (locale) => {
  const samples = [
    [f.number(), -1234567.25],
    [f.integer({ format: { notation: 'compact' } }), 2000],
    [f.number({ decimals: 2, format: { style: 'currency', currency: 'EUR' } }), 1234.5],
    [f.number({ format: { style: 'percent' } }), 0.07],
    [f.date({ format: { dateStyle: 'long' } }), '2031-03-04'],
    [f.time(), '21:05'],
    [f.dateTime(), '2031-03-04T09:05'],
  ];
  for (const [spec, value] of samples) {
    expect(typeInto(fieldOf(spec, locale), textOf(fieldOf(spec, locale), value))).toBe(value);
  }
});

it('rules word their messages, and validate() reads a post', async () => {
  const order = f.defineForm('order', {
    sum: f.number({ rules: [f.min(2000.5), f.oneOf([1, 2])] }),
    note: f.text({ rules: [f.maxLength(1)] }),
  });
  const { errors } = await validate(order, new URLSearchParams('sum=1.234,5&note=ab'), {
    locale: 'de-DE',
    messages: de,
  });
  expect(Object.values(errors).flatMap((issues) => issues.map(({ message }) => message))).toEqual([
    '„Sum“ muss mindestens 2.000,5 sein.',
    '„Sum“ muss einer dieser Werte sein: 1, 2.',
    '„Note“ darf höchstens 1 Zeichen haben.',
  ]);
});
