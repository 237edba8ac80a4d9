import * as fc from 'fast-check';
import { date, integer, number, time } from 'formchart';
import { expect, it } from 'vitest';
import { cases } from '../support/cases.js';
import { fieldOf, textOf, typeInto } from './support.js';

const check = (property) =>
  fc.assert(property, { seed: 20_31, numRuns: Number(process.env.FUZZ_RUNS ?? cases(250, 1000)) });
const locale = fc.constantFrom('en-US', 'en-IN', 'de-DE', 'de-CH', 'fr-FR', 'sv-SE', 'ar-EG', 'fa-IR', 'ja-JP', 'ky');
const pieces = [..."0159.,' -+/:e%$€()٣٫３年月日時分h\u200f\u00a0", '000', '12', '30', '2031', 'pm', 'May', 'K'];
const nearMiss = fc.array(fc.constantFrom(...pieces), { maxLength: 7, size: 'max' }).map((some) => some.join(''));
const anyText = fc.oneof({ arbitrary: nearMiss, weight: 4 }, { arbitrary: fc.string({ unit: 'binary' }), weight: 1 });
const plain = number();
const two = (part) => String(part).padStart(2, '0');

function readsBack(spec, tag, value) {
  const field = fieldOf(spec, tag);
  expect(typeInto(fieldOf(spec, tag), textOf(field, value))).toBe(value);
}

it.each([
  ['number', number()],
  ['integer', integer()],
  ['money', number({ format: { style: 'currency', currency: 'EUR', maximumSignificantDigits: 21 } })],
  ['percent', number({ format: { style: 'percent', maximumSignificantDigits: 21 } })],
  ['date', date()],
  ['time', time()],
])('any text in a %s field is refused in whole words, or gives a value whose text reads back', (_, spec) => {
  const onError = (error) => expect.unreachable(String(error));
  check(
    fc.property(locale, anyText, (tag, text) => {
      const read = typeInto(fieldOf(spec, tag, { onError }), text);
      if (read?.refused) expect(read.refused).toMatch(/^It (?!.*(undefined|NaN|[{}])).+\.$/);
      else readsBack(spec, tag, read);
    }),
  );
});

it('a number is never read with other digits than were typed', () => {
  const digitsOf = (text) => text.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  const typed = fc.string({ unit: fc.constantFrom(..."0012359.,' "), maxLength: 24, size: 'max' });
  check(
    fc.property(locale, typed, (tag, text) => {
      const read = typeInto(fieldOf(plain, tag), text);
      if (typeof read === 'number') expect(digitsOf(read.toExponential().split('e')[0])).toBe(digitsOf(text));
    }),
  );
});

it('every finite number reads back from its text', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  check(fc.property(locale, finite, (tag, value) => readsBack(plain, tag, value)));
});

it('every day reads back from its text, in any style', () => {
  const day = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const styles = [undefined, 'short', 'medium', 'long', 'full'];
  const style = fc.constantFrom(...styles.map((dateStyle) => date({ format: dateStyle && { dateStyle } })));
  check(fc.property(locale, day, style, (tag, moment, spec) => readsBack(spec, tag, moment.toJSON().slice(0, 10))));
});

it('every time reads back from its text, on any clock', () => {
  const parts = fc.tuple(fc.nat(23), fc.array(fc.nat(59), { minLength: 1, maxLength: 2 }));
  const cycles = [undefined, 'h11', 'h12', 'h23', 'h24'];
  const cycle = fc.constantFrom(...cycles.map((hourCycle) => time({ format: { hourCycle } })));
  check(
    fc.property(locale, parts, cycle, (tag, [hour, rest], spec) =>
      readsBack(spec, tag, [hour, ...rest].map(two).join(':')),
    ),
  );
});

it('a megabyte of text is refused, unless it is only padding', () => {
  for (const spec of [number(), date(), time()]) {
    expect(typeInto(fieldOf(spec, 'en-US'), '1,'.repeat(500_000)).refused).toMatch(/^It must be a /);
  }
  expect(typeInto(fieldOf(number(), 'en-US'), `${' '.repeat(1e6)}8`)).toBe(8);
});
