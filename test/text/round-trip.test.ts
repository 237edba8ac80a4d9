import { createForm, date, dateTime, defineForm, number, time } from 'formchart';
import { expect, it } from 'vitest';
import { cases } from '../support/cases.js';
import { languages, textOf, typeInto, variantsOf } from './support.js';

const amounts = [0, 1, 2, -1234.5, 1234567.25];
const days = ['2031-03-04', '2028-02-29', '2031-10-21', '0987-12-01'];
const times = ['00:05', '09:05', '12:00', '23:59:01'];
const moments = ['2031-03-04T00:05', '2031-10-21T13:59:01'];
const samples = {
  plain: [number(), [...amounts, 0.1 + 0.2, 1e21, -1e-7]],
  accounting: [number({ format: { style: 'currency', currency: 'USD', currencySign: 'accounting' } }), amounts],
  named: [number({ format: { style: 'currency', currency: 'CHF', currencyDisplay: 'name' } }), amounts],
  percent: [number({ format: { style: 'percent' } }), [0.07, -12.5]],
  unit: [number({ format: { style: 'unit', unit: 'meter', unitDisplay: 'long' } }), amounts],
  compact: [number({ format: { notation: 'compact' } }), [1000, -2_000_000]],
  day: [date(), days],
  fullDay: [date({ format: { dateStyle: 'full' } }), days],
  time: [time(), times],
  twelve: [time({ format: { hour12: true } }), times],
  moment: [dateTime(), moments],
  longMoment: [dateTime({ format: { dateStyle: 'long', hour12: true } }), moments],
};
const all = defineForm('all', Object.fromEntries(Object.entries(samples).map(([name, [spec]]) => [name, spec])));

function misreadIn(locale) {
  const form = createForm(all, { locale });
  return Object.entries(samples).flatMap(([name, [, values]]) =>
    values.flatMap((value) => {
      const field = form.field(name);
      const text = textOf(field, value);
      field.set(null);
      const read = typeInto(field, text);
      return read === value ? [] : { locale, name, value, text, read };
    }),
  );
}

// Every script and region takes several times as long, so it is asked for: ALL_LOCALES=1.
const regional = ['ar-EG', 'ar-MA', 'de-AT', 'de-CH', 'en-IN', 'en-ZA', 'es-419', 'fr-CA', 'pt-CV', 'pt-PT', 'zh-Hant'];
const some = languages().filter((_, index) => index % cases(5, 1) === 0);
const locales = process.env.ALL_LOCALES ? languages().flatMap(variantsOf) : [...some, ...regional];

it(`the text that a field shows reads back as its value, in ${locales.length} locales`, () => {
  expect(locales.length).toBeGreaterThan(cases(40, 200));
  expect(locales.flatMap(misreadIn)).toEqual([]);
}, 600_000);

it('the text that a field shows reads back as its value, in every numbering system', () => {
  const tags = Intl.supportedValuesOf('numberingSystem').map((system) => `en-u-nu-${system}`);
  expect(tags.flatMap(misreadIn)).toEqual([]);
});
