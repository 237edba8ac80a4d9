import type { Field } from 'formchart';
import { html, type Html } from './html.js';

/** A labelled control with its message, for `bindForm` to take up. A choice gets a select. */
export function fieldMarkup(field: Pick<Field<unknown>, 'get'>, attributes = html``, idPrefix = ''): Html {
  const { path, label, options } = field.get();
  const named = html`id="${idPrefix + path}" name="${path}" ${attributes}`;
  return html`
    <div class="field">
      <label for="${idPrefix + path}">${label}</label>
      ${options.length ? html`<select ${named}></select>` : html`<input ${named} />`}
      <p class="error" data-message-for="${path}"></p>
    </div>
  `;
}
