import type { Field, Form } from 'formchart';
import { bind, message, offersOf, watch } from 'formchart/lit';
import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { customer } from '../customer/definition.js';
import { find } from '../shared/dom.js';

interface TextOptions {
  readonly mode?: string;
  readonly placeholder?: string;
  readonly verbatim?: boolean;
  readonly after?: TemplateResult;
}

/** A label, an input and its message, for any field that is typed into. */
export function textField<Value>(field: Field<Value>, { mode, placeholder, verbatim, after }: TextOptions = {}) {
  const { path, label } = field.get();
  return html`
    <div class="field">
      <label for=${path}>${label}</label>
      <input
        ${bind(field)}
        id=${path}
        inputmode=${mode ?? nothing}
        placeholder=${placeholder ?? nothing}
        autocapitalize=${verbatim ? 'off' : nothing}
        spellcheck=${!verbatim}
      />
      <p class="error">${message(field)}</p>
      ${after}
    </div>
  `;
}

/** A radio button for each option. */
export const radioGroup = <Value>(field: Field<Value>) => html`
  <fieldset role="radiogroup" class="full">
    <legend>${field.get().label}</legend>
    <div class="options">
      ${offersOf(field).map(({ key, label }) => html`<label><input type="radio" value=${key} ${bind(field)} /> ${label}</label>`)}
    </div>
    <p class="error">${message(field)}</p>
  </fieldset>
`;

/** The rows of phone numbers. */
export function phoneRows(form: Form<typeof customer>) {
  const phones = form.field('phones');
  function add(): void {
    const { path } = phones.push().get();
    requestAnimationFrame(() => find(`[name="${path}"]`).focus());
  }
  function remove(index: number): void {
    phones.remove(index);
    find('#add-phone').focus();
  }
  const row = (key: string, index: number) => html`
    <li>
      <div class="row">
        <input type="tel" ${bind(phones.byKey(key))} aria-label="Phone number ${index + 1}" />
        <button type="button" class="quiet" aria-label="Remove phone number ${index + 1}" @click=${() => remove(index)}>
          Remove
        </button>
      </div>
      <p class="error">${message(phones.byKey(key))}</p>
    </li>
  `;
  return html`
    <fieldset class="full">
      <legend>Phone numbers</legend>
      <ul class="plain">
        ${watch(phones, ({ keys }) => repeat(keys, (key) => key, row))}
      </ul>
      <button type="button" id="add-phone" @click=${add}>Add phone number</button>
    </fieldset>
  `;
}
