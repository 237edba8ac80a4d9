import { defineForm, group, list, required, text } from 'formchart';
import { byColumn } from './stock.js';

/** Rows of ten required text fields. */
export const stockForm = defineForm('stock', {
  items: list(group(byColumn(() => text({ rules: [required()] })))),
});
