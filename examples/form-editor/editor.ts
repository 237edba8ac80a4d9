// The controls of the design: a row for each field, and in it a row for each option.
import type { Atom } from '@xstate/store';
import type { Group, List, Source } from 'formchart';
import { bindAttribute, bindList, bindMessage } from 'formchart/dom';
import { elementFrom, find, onPress } from '../shared/dom.js';
import { html } from '../shared/html.js';
import { renderField, type Keep } from './controls.js';
import type { design, fieldDesign, label } from './definition.js';
import { KINDS } from './kinds.js';
import { LANGUAGES, type Language } from './languages.js';

type Fields = List<typeof design.fields.fields>;
type Options = List<typeof fieldDesign.fields.options>;
type RowOf<L extends Fields | Options> = ReturnType<L['at']>;

const CODE_INPUT = html`<input class="code" autocapitalize="off" spellcheck="false" />`;

const indexOf = (row: Source<{ path: string }>) => Number(row.get().path.split('.').at(-1));

/** Only the label in the chosen language is shown. */
function renderLabels(labels: Group<typeof label>, language: Atom<Language>, keep: Keep): HTMLElement[] {
  return (Object.keys(LANGUAGES) as Language[]).map((code) => {
    const element = renderField(labels.field(code), keep, html`<input lang="${code}" />`);
    keep(bindAttribute(element, 'hidden', language, (chosen) => chosen !== code));
    return element;
  });
}

/** Binds a record's rows and the button that adds one. `render` gets the action that removes its row. */
function bindRows<L extends Fields | Options>(
  container: HTMLElement,
  list: L,
  render: (row: RowOf<L>, keep: Keep, remove: () => void) => HTMLElement,
) {
  const [rows, add] = [find(':scope > .rows', container), find(':scope > .add', container)];
  onPress(add, () => {
    list.push();
    find(':scope > :last-child input', rows).focus();
  });
  return bindList<RowOf<Fields | Options>>(rows, list, (row, keep) =>
    render(row as RowOf<L>, keep, () => {
      list.remove(indexOf(row));
      add.focus();
    }),
  );
}

function renderOptions(options: Options, language: Atom<Language>, keep: Keep): HTMLElement {
  const element = elementFrom(
    html`<div class="choices" role="group" aria-label="Options">
      <div class="rows"></div>
      <p class="error"></p>
      <button type="button" class="quiet add">Add option</button>
    </div>`,
  );
  keep(
    bindAttribute(element, 'hidden', options, ({ active }) => !active),
    bindMessage(find('.error', element), options),
    bindRows(element, options, (row, keepInRow, remove) => {
      const option = elementFrom(
        html`<div class="option" role="group"><button type="button" class="quiet">Remove option</button></div>`,
      );
      onPress(find('button', option), remove);
      option.prepend(
        renderField(row.field('key'), keepInRow, CODE_INPUT),
        ...renderLabels(row.field('value'), language, keepInRow),
      );
      keepInRow(bindAttribute(option, 'aria-label', row, ({ value }) => `Option ${value.key}`.trim()));
      return option;
    }),
  );
  return element;
}

/** Shows the design's fields in a container that has `.rows` and an `.add` button. */
export function showEditor(container: HTMLElement, fields: Fields, language: Atom<Language>): void {
  bindRows(container, fields, (row, keep, remove) => {
    const element = elementFrom(
      html`<div class="designed" role="group">
        <div class="row tools">
          <button type="button" class="quiet" data-by="-1" aria-label="Move up" title="Move up">↑</button>
          <button type="button" class="quiet" data-by="1" aria-label="Move down" title="Move down">↓</button>
          <button type="button" class="quiet remove" aria-label="Remove field" title="Remove field">×</button>
        </div>
      </div>`,
    );
    const field = row.field('value');
    const rules = renderField(field.field('rules'), keep, CODE_INPUT);
    rules.classList.add('rules');
    element.prepend(
      renderField(row.field('key'), keep, CODE_INPUT),
      ...renderLabels(field.field('label'), language, keep),
      renderField(field.field('kind'), keep, html`<select></select>`),
      rules,
    );
    element.append(renderOptions(field.field('options'), language, keep));
    keep(
      bindAttribute(element, 'aria-label', row, ({ value }) => `Field ${value.key}`.trim()),
      bindAttribute(find('input', rules), 'placeholder', field, ({ value }) => KINDS[value.kind ?? 'text'].someRules),
    );
    for (const button of element.querySelectorAll<HTMLElement>('[data-by]')) {
      const target = () => indexOf(row) + Number(button.dataset.by);
      keep(bindAttribute(button, 'aria-disabled', fields, ({ keys }) => !(target() in keys)));
      onPress(button, () => fields.move(indexOf(row), target()));
    }
    onPress(find('.remove', element), remove);
    return element;
  });
}
