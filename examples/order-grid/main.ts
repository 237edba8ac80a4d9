import type { Conflict, Values } from 'formchart';
import { bindAttribute, bindClass, bindForm, bindList, bindText, watch } from 'formchart/dom';
import { find, onPress } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { createActions } from './actions.js';
import { renderConflict } from './conflict.js';
import type { Column, line } from './definition.js';
import { openOrder } from './open-order.js';
import { renderRow } from './row.js';
import { createView } from './view.js';

const locale = navigator.language;
const address = `/api/orders/${encodeURIComponent(new URLSearchParams(location.search).get('order') ?? 1)}`;
const form = await openOrder(address, locale).catch((error: Error) => {
  find('#problem').textContent = `The order could not be loaded. ${error.message}`;
  throw error;
});
const say = (message: string) => void (find('#announcement').textContent = message);
const view = createView(form.field('lines'), locale);
const actions = createActions(form, view, say);

bindList(find('#lines'), { ...view, byKey: (key) => key }, (key, keep) =>
  renderRow({ form, view, actions, locale }, key, keep),
);
bindForm(find<HTMLFormElement>('#order'), form);
for (const path of ['subtotal', 'vat', 'total'] as const)
  bindText(find(`#${path}`), form.field(path), ({ text }) => text);

for (const button of document.querySelectorAll<HTMLButtonElement>('th button')) {
  const by = button.value as Column | 'amount';
  const direction = () => (view.sort.get()?.by === by ? view.sort.get()!.direction : 0);
  onPress(button, () => view.sort.set(direction() < 0 ? undefined : { by, direction: direction() ? -1 : 1 }));
  bindAttribute(
    button.parentElement!,
    'aria-sort',
    view.sort,
    () => ['descending', null, 'ascending'][direction() + 1],
  );
}
const filter = find<HTMLInputElement>('#filter');
filter.addEventListener('input', () => view.filter.set(filter.value));

/** A line that one side has removed has no cell in which to show that. */
function renderRemoval(conflict: Conflict): HTMLElement {
  const [mine, theirs] = [conflict.mine, conflict.theirs] as (Values<typeof line> | undefined)[];
  const text = mine
    ? `You changed “${mine.product}”, and they removed it.`
    : `You removed “${theirs!.product}”, and they changed it.`;
  return renderConflict(text, (side) => {
    form.resolve(conflict, side);
    find('#save').focus();
  });
}
watch(
  form,
  ({ conflicts }) => conflicts,
  (conflicts) =>
    find('#removals').replaceChildren(
      ...conflicts.filter(({ mine, theirs }) => mine === undefined || theirs === undefined).map(renderRemoval),
    ),
);

bindText(find('#problem'), form, ({ submitError, dirty }) =>
  dirty && submitError instanceof Error ? `Not saved. ${submitError.message}` : '',
);
bindText(find('#status'), form, ({ submitting, dirty }) =>
  submitting ? 'Saving…' : dirty ? 'Unsaved changes' : 'Saved',
);
bindClass(find('#status'), 'warn', form, ({ dirty }) => dirty);
bindAttribute(find('#undo'), 'aria-disabled', form, ({ canUndo }) => !canUndo);
bindAttribute(find('#redo'), 'aria-disabled', form, ({ canRedo }) => !canRedo);
form.on('changed', () => say(''));

onPress(find('#add'), actions.add);
onPress(find('#undo'), form.undo);
onPress(find('#redo'), form.redo);
onPress(find('#discard'), form.cancelEdit);

showInspector(form);
