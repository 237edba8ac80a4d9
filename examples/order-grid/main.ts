import { createForm } from 'formchart';
import { bindAttribute, bindClass, bindForm, bindList, bindText } from 'formchart/dom';
import { find, onPress } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { order } from './definition.js';
import { renderRow } from './row.js';

const form = createForm(order, {
  locale: 'en-GB',
  values: {
    lines: [
      { product: 'Notebook', quantity: 3, price: 4.5 },
      { product: 'Fountain pen', quantity: 1, price: 32 },
      { product: 'Ink', quantity: 2, price: 7.25 },
    ],
  },
});
const lines = form.field('lines');

bindList(find('#lines'), lines, (row, keep) => renderRow(row, keep, lines.remove));
bindForm(find<HTMLFormElement>('#order'), form);
for (const path of ['subtotal', 'vat', 'total'] as const)
  bindText(find(`#${path}`), form.field(path), ({ text }) => text);
bindText(find('#status'), form, ({ dirty }) => (dirty ? 'Unsaved changes' : 'Saved'));
bindClass(find('#status'), 'warn', form, ({ dirty }) => dirty);
bindAttribute(find('#undo'), 'aria-disabled', form, ({ canUndo }) => !canUndo);
bindAttribute(find('#redo'), 'aria-disabled', form, ({ canRedo }) => !canRedo);

onPress(find('#add'), () => {
  lines.push({}, { edit: true });
  find('#lines tr:last-child input').focus();
});
onPress(find('#undo'), form.undo);
onPress(find('#redo'), form.redo);
onPress(find('#discard'), form.cancelEdit);

showInspector(form);
