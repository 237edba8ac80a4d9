import * as fc from 'fast-check';
import { number } from 'formchart';
import { checkRule } from 'formchart/testing';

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
