import type { Field } from 'formchart';
import { bind, message, offersOf, watch } from 'formchart/lit';
import { css, html } from 'lit';

export const styles = css`
  :host,
  form {
    display: grid;
    gap: 0.75rem;
  }
  [data-severity='error'] {
    color: var(--wa-color-danger-on-quiet);
  }
`;

/** A component describes its own control by what is in its hint slot. */
export const hint = <Value>(field: Field<Value>) => html`<span slot="hint">${message(field)}</span>`;

export const input = <Value>(field: Field<Value>) =>
  html`<wa-input ${bind(field)} label=${field.get().label}>${hint(field)}</wa-input>`;

export const select = <Value>(field: Field<Value>, multiple = false) => html`
  <wa-select ${bind(field)} label=${field.get().label} ?multiple=${multiple}>
    ${watch(field, () => offersOf(field).map(({ key, label }) => html`<wa-option value=${key}>${label}</wa-option>`))}
    ${hint(field)}
  </wa-select>
`;
