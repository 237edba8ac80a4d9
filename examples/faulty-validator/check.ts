// npx tsx examples/faulty-validator/check.ts
import { createForm } from 'formchart';
import { record } from 'formchart/inspect';
import { faultyCents, prices, wholeCents } from './definition.js';
import { postcodeSurprises, reportOn, testFrom } from './search.js';

console.log(`${await postcodeSurprises()}\n`);
for (const rule of [faultyCents, wholeCents]) console.log(`${rule.name}: ${await reportOn(rule)}\n`);

// Someone fills the form in key by key, and is refused.
const form = createForm(prices, { locale: 'en-GB' });
const recorder = record(form);
for (const [name, typed] of [
  ['postcode', '1012 AB'],
  ['mended', '12.50'],
  ['faulty', '19.99'],
] as const) {
  for (let length = 1; length <= typed.length; length++) form.field(name).input(typed.slice(0, length));
  form.field(name).blur();
}
console.log(testFrom(recorder.trace()));
