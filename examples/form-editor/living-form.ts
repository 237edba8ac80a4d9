import { createForm, type AnyDefinition, type Field, type Form } from 'formchart';
import { bindForm, type Unbind } from 'formchart/dom';
import { find } from '../shared/dom.js';
import { html } from '../shared/html.js';
import { renderField, showOutput } from './controls.js';
import { definitionFrom, labelsFrom, type DesignedFields } from './definition.js';
import type { Kind } from './kinds.js';
import { LANGUAGES, type Language } from './languages.js';

const CONTROLS = {
  text: html`<input />`,
  integer: html`<input inputmode="numeric" />`,
  number: html`<input inputmode="decimal" />`,
  date: html`<input />`,
  choice: html`<select></select>`,
  boolean: html`<input type="checkbox" />`,
};

interface Shown {
  readonly field: Field<unknown>;
  readonly kind: Kind;
  readonly element: HTMLElement;
  readonly bindings: readonly Unbind[];
}

/** One form for the life of the page. It starts with no fields, and is given each valid design. */
export function startLivingForm(element: HTMLFormElement) {
  const form: Form<AnyDefinition> = createForm(definitionFrom([]));
  let designed: DesignedFields = [];
  // By the key of the editor's row, which stays the same when a field is renamed.
  let shown = new Map<string, Shown>();
  // What each row's field last held. It outlasts the row, so that undo brings back a removed field with its value.
  const held = new Map<string, { kind: Kind; value: unknown; text: string }>();
  let language = LANGUAGES.en as (typeof LANGUAGES)[Language];

  bindForm(element, form);
  showOutput(find('pre', element), form);

  function render(field: Field<unknown>, kind: Kind): Shown {
    const bindings: Unbind[] = [];
    return { field, kind, bindings, element: renderField(field, (...more) => bindings.push(...more), CONTROLS[kind]) };
  }

  function setDesign(fields: DesignedFields, rowKeys: readonly string[]): void {
    const before = shown;
    for (const [rowKey, { field, kind }] of before) held.set(rowKey, { ...field.get(), kind });
    designed = fields;
    form.redefine(definitionFrom(fields));
    form.configure({ labels: labelsFrom(fields, language.locale) });

    shown = new Map();
    fields.forEach(({ key: name, value }, index) => {
      const [rowKey, kind] = [rowKeys[index]!, value.kind ?? 'text'];
      const field: Field<unknown> = form.field(name);
      const old = before.get(rowKey);
      const last = held.get(rowKey);
      // `redefine` knows a field by its name, so what a renamed or a removed one held is carried over here.
      if (last && old?.field !== field) {
        if (last.kind === kind && last.value !== null) field.set(last.value);
        else field.input(last.text);
      }
      shown.set(rowKey, old?.field === field && old.kind === kind ? old : render(field, kind));
    });
    for (const [rowKey, old] of before) if (shown.get(rowKey) !== old) old.bindings.forEach((unbind) => unbind());
    find('.fields', element).replaceChildren(...[...shown.values()].map((one) => one.element));
  }

  function setLanguage(code: Language): void {
    language = LANGUAGES[code];
    const { locale, messages, title, submit } = language;
    form.configure({ locale, messages, labels: labelsFrom(designed, locale) });
    element.lang = code;
    find('h2', element).textContent = title;
    find('.primary', element).textContent = submit;
  }

  return { form, setDesign, setLanguage };
}
