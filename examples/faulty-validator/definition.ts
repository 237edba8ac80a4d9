import { defineForm, min, number, text } from 'formchart';

/** Looks right, and passes for 9.99, 12.50 and 100. */
export const faultyCents = (price: number | null) =>
  price === null || Number.isInteger(price * 100) ? undefined : 'Use at most two decimals.';

/** The same, without the multiplication that binary numbers get wrong. The built-in `step(0.01)` would do too. */
export const wholeCents = (price: number | null) =>
  price === null || Number(price.toFixed(2)) === price ? undefined : 'Use at most two decimals.';

/** A Dutch postcode, such as 1012 AB. One character is missing from the pattern. */
export const faultyPostcode = (postcode: string) =>
  !postcode || /[1-9]\d{3} ?[A-Z]{2}$/.test(postcode) ? undefined : 'Write it like 1012 AB.';

/** The page's form, with a rule of your choice in its first field. */
export const pricesWith = (rule: typeof faultyCents) =>
  defineForm('prices', {
    faulty: number({ label: 'Price', rules: [min(0), rule] }),
    mended: number({ label: 'Price', rules: [min(0), wholeCents] }),
    postcode: text({ label: 'Postcode', rules: [faultyPostcode] }),
  });

/** A price under each rule, and a postcode. */
export const prices = pricesWith(faultyCents);
