import { defineForm, group, integer, list, maxLength, min, number, range, required, text, uniqueBy } from 'formchart';

/** How money is shown. */
export const EUROS = { style: 'currency', currency: 'EUR' } as const;

const VAT_RATE = 0.2;

/** `decimals` rounds what is set or computed, and refuses a typed fraction of a cent. */
const money = (label: string) => number({ label, format: EUROS, decimals: 2 });

/** One row of the grid. The server gives it its `id`. */
export const line = group({
  id: integer(),
  product: text({ label: 'Product', clean: (typed) => typed.trim(), rules: [required(), maxLength(40)] }),
  quantity: integer({ label: 'Quantity', initial: 1, rules: [required(), range(1, 99)] }),
  price: money('Price'),
  amount: money('Amount'),
});

/** The fields of a line that are typed in, from left to right. */
export const COLUMNS = ['product', 'quantity', 'price'] as const;

/** The name of such a field. */
export type Column = (typeof COLUMNS)[number];

/** An order whose amounts and totals follow its lines. The server refuses a save whose `version` is not its own. */
export const order = defineForm('order', {
  version: integer({ rules: [required()] }),
  lines: list(line, { label: 'Lines', key: 'id', rules: [required('Add at least one line.'), uniqueBy('product')] }),
  subtotal: money('Subtotal'),
  vat: money('VAT'),
  total: money('Total'),
})
  .rule('lines.*.price', required(), min(0))
  .compute('lines.*.amount', ({ parent }) => (parent.quantity ?? 0) * (parent.price ?? 0))
  .compute('subtotal', ({ values }) => values.lines.reduce((sum, { amount }) => sum + (amount ?? 0), 0))
  .compute('vat', ({ values }) => (values.subtotal ?? 0) * VAT_RATE)
  .compute('total', ({ values }) => (values.subtotal ?? 0) + (values.vat ?? 0));
