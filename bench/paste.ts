// Pasting rows into a grid: typed cell by cell in one batch, or written by one `update`.
import { equal } from 'node:assert/strict';
import { createForm, defineForm, group, integer, list, number, required, text } from 'formchart';
import type { Trial } from './workloads.js';

const order = defineForm('order', {
  lines: list(group({ sku: text({ rules: [required()] }), quantity: integer(), price: number() })),
  total: number(),
}).compute('total', ({ values }) => values.lines.reduce((sum, line) => sum + line.quantity! * line.price!, 0));

/** Adds rows of three cells under a computed total. */
export function paste(count: number, way: 'batch' | 'update'): Trial {
  const rows = Array.from({ length: count }, (_, at) => ({ sku: `A${at}`, quantity: 2, price: 1.5 }));
  const open = () => createForm(order, { locale: 'en' });
  let form = open();

  function type(): void {
    for (const { sku } of rows) {
      const row = form.field('lines').push();
      row.field('sku').input(sku);
      row.field('quantity').input('2');
      row.field('price').input('1.5');
    }
  }

  return {
    prepare: () => void (form = open()),
    run: () => (way === 'batch' ? form.batch(type) : form.update((draft) => void draft.lines.push(...rows))),
    check: () => equal(form.get().values.total, 3 * count),
  };
}
