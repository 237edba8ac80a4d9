import type { Field, Group } from 'formchart';
import { bind, bindAttribute, bindClass, bindMessage, bindText, type Unbind } from 'formchart/dom';
import { elementFrom, find, onPress } from '../shared/dom.js';
import { html } from '../shared/html.js';
import type { line } from './definition.js';

const MARKUP = html`<tr>
  <td data-label="Product">
    <input />
    <p class="error"></p>
  </td>
  <td data-label="Quantity" class="number">
    <input inputmode="numeric" />
    <p class="error"></p>
  </td>
  <td data-label="Price" class="number">
    <input inputmode="decimal" />
    <p class="error"></p>
  </td>
  <td data-label="Amount" class="number amount"></td>
  <td>
    <div class="row">
      <button type="button" class="quiet done">Done</button>
      <button type="button" class="quiet cancel">Cancel</button>
      <button type="button" class="quiet remove">Remove</button>
    </div>
  </td>
</tr>`;

/** One line of the grid, with an edit of its own. */
export function renderRow(
  row: Group<typeof line>,
  keep: (...bindings: Unbind[]) => void,
  remove: (index: number) => void,
) {
  const element = elementFrom(MARKUP);
  const index = () => Number(row.get().path.split('.').at(-1));
  function bindCell<Value>(column: number, field: Field<Value>): void {
    const cell = element.children[column]!;
    const input = find<HTMLInputElement>('input', cell);
    keep(
      bind(input, field),
      bindMessage(find('.error', cell), field),
      bindAttribute(input, 'aria-label', field, ({ label }) => `${label}, line ${index() + 1}`),
    );
  }
  bindCell(0, row.field('product'));
  bindCell(1, row.field('quantity'));
  bindCell(2, row.field('price'));
  keep(
    bindText(find('.amount', element), row.field('amount'), ({ text }) => text),
    bindClass(element, 'editing', row, ({ editing }) => editing),
  );

  /** Runs a row's action. Its button is then gone, and the focus must not go with it. */
  const andRefocus = (action: () => unknown) => () => {
    action();
    if (row.get().removed) find('#add').focus();
    else if (row.get().editing) element.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
    else if (!element.querySelector('input:focus')) find('input', element).focus();
  };
  const [done, cancel] = [andRefocus(row.endEdit), andRefocus(row.cancelEdit)];
  onPress(find('.done', element), done);
  onPress(find('.cancel', element), cancel);
  onPress(
    find('.remove', element),
    andRefocus(() => remove(index())),
  );

  // Captured, so that the edit begins before the first key reaches the field.
  element.addEventListener('input', () => row.beginEdit(), true);
  element.addEventListener('keydown', (event) => {
    if (event.isComposing || !(event.target instanceof HTMLInputElement)) return;
    if (event.key === 'Escape') cancel();
    if (event.key !== 'Enter') return;
    event.preventDefault();
    done();
  });
  return element;
}
