import * as fc from 'fast-check';
import { number, text } from 'formchart';
import { toTest, type Trace } from 'formchart/inspect';
import { checkRule, shrinkTrace } from 'formchart/testing';
import { faultyPostcode, prices } from './definition.js';

const options = {
  field: number(),
  // Every price in whole cents must pass, and none that ends in half a cent.
  accepts: fc.nat(10_000).map((cents) => cents / 100),
  rejects: fc.nat(10_000).map((cents) => (cents * 10 + 5) / 1000),
  seed: 1,
};

/** What `checkRule` says of a rule for prices. */
export const reportOn = (rule: (price: number | null) => string | undefined): Promise<string> =>
  checkRule(rule, options).then(
    ({ accepted, rejected }) => `It passes, having accepted ${accepted} values and rejected ${rejected}.`,
    (error: Error) => error.message,
  );

/** What `checkRule` makes of the rule for postcodes, given one valid example and nothing else. */
export async function postcodeSurprises(): Promise<string> {
  const { surprises } = await checkRule(faultyPostcode, { field: text(), examples: ['1012 AB'], seed: 1 });
  return surprises.map(({ value, why }) => `Surprise: ${JSON.stringify(value)}\n${why}`).join('\n');
}

/** A test that keeps the few events of a recording after which an honest price is refused. */
export function testFrom(trace: Trace): string {
  const shrunk = shrinkTrace(
    prices,
    trace,
    ({ errors, values }) => !errors.faulty || !/^\d+\.\d\d?$/.test(`${values.faulty}`),
  );
  return toTest(shrunk, { as: 'steps', from: './definition.js' });
}
