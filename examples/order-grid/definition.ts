import { defineForm, group, integer, list, maxLength, min, number, range, required, text, uniqueBy } from 'formchart';

const EUROS = { style: 'currency', currency: 'EUR' } as const;
const VAT_RATE = 0.2;
const toCents = (euros: number) => Math.round(euros * 100) / 100;

/** One row of the grid. */
export const line = group({
  product: text({ label: 'Product', clean: (typed) => typed.trim(), rules: [required(), maxLength(40)] }),
  quantity: integer({ label: 'Quantity', initial: 1, rules: [required(), range(1, 99)] }),
  price: number({
    label: 'Price',
    format: EUROS,
    clean: (price) => price && toCents(price),
    rules: [required(), min(0)],
  }),
  amount: number({ label: 'Amount', format: EUROS }),
});

/** An order whose amounts and totals follow its lines. */
export const order = defineForm('order', {
  lines: list(line, { label: 'Lines', rules: [required({ message: 'Add at least one line.' }), uniqueBy('product')] }),
  subtotal: number({ label: 'Subtotal', format: EUROS }),
  vat: number({ label: 'VAT', format: EUROS }),
  total: number({ label: 'Total', format: EUROS }),
})
  .compute('lines.*.amount', ({ parent }) => toCents((parent.quantity ?? 0) * (parent.price ?? 0)))
  .compute('subtotal', ({ values }) => toCents(values.lines.reduce((sum, { amount }) => sum + (amount ?? 0), 0)))
  .compute('vat', ({ values }) => toCents((values.subtotal ?? 0) * VAT_RATE))
  .compute('total', ({ values }) => toCents((values.subtotal ?? 0) + (values.vat ?? 0)));
