// npx tsx examples/faulty-validator/check.ts
import * as fc from 'fast-check';
import { number } from 'formchart';
import { checkRule } from 'formchart/testing';
import { faultyCents, wholeCents } from './definition.js';

const options = {
  field: number(),
  // Every price in whole cents must pass, and none that ends in half a cent.
  accepts: fc.nat(10_000).map((cents) => cents / 100),
  rejects: fc.nat(10_000).map((cents) => (cents * 10 + 5) / 1000),
  seed: 1,
};

for (const rule of [faultyCents, wholeCents]) {
  const report = await checkRule(rule, options).then(
    ({ accepted, rejected }) => `It passes, having accepted ${accepted} values and rejected ${rejected}.`,
    (error: Error) => error.message,
  );
  console.log(`${rule.name}: ${report}\n`);
}
