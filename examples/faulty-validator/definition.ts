import { defineForm, min, number } from 'formchart';

/** Looks right, and passes for 9.99, 12.50 and 100. */
export const faultyCents = (price: number | null) =>
  price === null || Number.isInteger(price * 100) ? undefined : 'Use at most two decimals.';

/** The same, without the multiplication that binary numbers get wrong. The built-in `step(0.01)` would do too. */
export const wholeCents = (price: number | null) =>
  price === null || Number(price.toFixed(2)) === price ? undefined : 'Use at most two decimals.';

/** A price under each rule. */
export const prices = defineForm('prices', {
  faulty: number({ label: 'Price', rules: [min(0), faultyCents] }),
  mended: number({ label: 'Price', rules: [min(0), wholeCents] }),
});
