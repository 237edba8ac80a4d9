import type { Field, Form } from 'formchart';
import { bind, bindAttribute, bindClass, bindMessage, bindText, focusField, watch, type Unbind } from 'formchart/dom';
import { elementFrom, find, onPress } from '../shared/dom.js';
import { html } from '../shared/html.js';
import type { Actions } from './actions.js';
import { renderConflict } from './conflict.js';
import { COLUMNS, EUROS, type Column, type order } from './definition.js';
import type { View } from './view.js';

/** What every row needs of the page. */
export interface Grid {
  readonly form: Form<typeof order>;
  readonly view: View;
  readonly actions: Actions;
  readonly locale: string;
}

type Keep = (...bindings: Unbind[]) => void;

const cell = (column: Column, label: string, inputMode: string) =>
  html`<td data-column="${column}" data-label="${label}" class="${column !== 'product' && 'number'}">
    <input inputmode="${inputMode}" />
    <p class="error"></p>
    <div class="cell-conflict"></div>
  </td>`;

// Done and Cancel have a place of their own, so that no other button comes under the pointer when they go.
const MARKUP = html`<tr>
  ${cell('product', 'Product', 'text')} ${cell('quantity', 'Quantity', 'numeric')} ${cell('price', 'Price', 'decimal')}
  <td data-label="Amount" class="number amount"></td>
  <td>
    <div class="row">
      <button type="button" class="quiet done">Done</button>
      <button type="button" class="quiet cancel">Cancel</button>
      <button type="button" class="quiet up">↑</button>
      <button type="button" class="quiet down">↓</button>
      <button type="button" class="quiet duplicate">+</button>
      <button type="button" class="quiet remove">×</button>
    </div>
  </td>
</tr>`;

function bindCell({ form, locale }: Grid, element: Element, field: Field<unknown>, number: () => number, keep: Keep) {
  const input = find<HTMLInputElement>('input', element);
  const show = (value: unknown) =>
    element.matches('[data-column=price]') ? Number(value).toLocaleString(locale, EUROS) : String(value);
  function resolve(side: 'mine' | 'theirs') {
    form.resolve(field.get().path, side);
    focusField(field);
  }
  keep(
    bind(input, field),
    bindMessage(find('.error', element), field),
    bindAttribute(input, 'aria-label', field, ({ label }) => `${label}, line ${number()}`),
    watch(
      field,
      ({ conflict }) => conflict && `Theirs: ${show(conflict.theirs)}`,
      (text) => find('.cell-conflict', element).replaceChildren(text ? renderConflict(text, resolve) : ''),
    ),
  );
}

/** One line of the grid, with an edit of its own. */
export function renderRow(grid: Grid, key: string, keep: Keep): HTMLElement {
  const { view, actions } = grid;
  const row = view.byKey(key);
  const element = elementFrom(MARKUP);
  const number = () => row.get().index! + 1;
  for (const column of COLUMNS) {
    bindCell(grid, find(`[data-column=${column}]`, element), row.field(column) as Field<unknown>, number, keep);
  }
  keep(
    bindText(find('.amount', element), row.field('amount'), ({ text }) => text),
    bindClass(element, 'editing', row, ({ editing }) => editing),
    bindAttribute(find('.up', element), 'aria-disabled', view, () => !actions.canMove(key, -1)),
    bindAttribute(find('.down', element), 'aria-disabled', view, () => !actions.canMove(key, 1)),
  );

  /** Runs an action after which its button or the whole row is gone. The focus must not go with it. */
  const andRefocus = (action: () => unknown) => () => {
    action();
    if (!element.isConnected) return document.activeElement === document.body && find('#add').focus();
    if (row.get().editing) element.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
    else if (!element.querySelector('input:focus')) focusField(row);
  };
  const [done, cancel] = [andRefocus(row.endEdit), andRefocus(row.cancelEdit)];
  onPress(find('.done', element), done);
  onPress(find('.cancel', element), cancel);

  const tools = [
    { name: 'up', code: 'ArrowUp', label: 'Move line # up', run: () => actions.move(key, -1) },
    { name: 'down', code: 'ArrowDown', label: 'Move line # down', run: () => actions.move(key, 1) },
    { name: 'duplicate', code: 'KeyD', label: 'Duplicate line #', run: () => actions.duplicate(key) },
    { name: 'remove', code: 'Delete', label: 'Remove line #', run: andRefocus(() => actions.remove(key)) },
  ];
  for (const { name, label, run } of tools) {
    const button = find(`.${name}`, element);
    const text = () => label.replace('#', String(number()));
    keep(bindAttribute(button, 'aria-label', row, text), bindAttribute(button, 'title', row, text));
    // The next line's button takes the place of this one, and the second click of two would remove that too.
    button.addEventListener('click', ({ detail }) => (name !== 'remove' || detail < 2) && run());
  }

  // Captured, so that the edit begins before the first key reaches the field.
  element.addEventListener('input', () => row.beginEdit(), true);
  element.addEventListener('keydown', (event) => {
    if (event.isComposing) return;
    const tool = event.altKey && event.shiftKey && tools.find(({ code }) => code === event.code);
    const inCell = event.target instanceof HTMLInputElement && { Enter: done, Escape: cancel }[event.key];
    const run = tool ? tool.run : inCell;
    if (!run) return;
    event.preventDefault();
    run();
  });
  element.addEventListener('paste', (event) => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const { column } = (event.target as Element).closest('td')!.dataset;
    // A single cell goes in at the caret, as any text does.
    if (!column || !/[\t\n\r]/.test(text.replace(/[\r\n]+$/, ''))) return;
    event.preventDefault();
    actions.paste(key, column as Column, text);
  });
  return element;
}
