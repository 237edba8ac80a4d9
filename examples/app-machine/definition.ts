import { defineForm, maxLength, minLength, number, range, required, text } from 'formchart';

/** An order that someone must approve. */
export const order = defineForm('order', {
  item: text({ label: 'Item', rules: [required(), maxLength(60)] }),
  amount: number({ label: 'Amount in euros', decimals: 2, rules: [required(), range(1, 10_000)] }),
  reason: text({ label: 'Reason', rules: [minLength(10)] }),
});
