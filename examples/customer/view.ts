// The page's markup. The server renders it, so that the page works without JavaScript, and main.ts binds it.
import type { Field, Form } from 'formchart';
import { html, type Html } from '../shared/html.js';
import { PLANS, type customer } from './definition.js';
import type { DirectoryState } from './directory.js';

type Shown = Pick<Field<unknown>, 'get'>;

function message(field: Shown, id: string): Html {
  const { path, error } = field.get();
  return html`<p class="error" id="${id}" data-message-for="${path}">${error}</p>`;
}

function control(field: Shown, errorId: string, attributes: Html): Html {
  const { path, text, error } = field.get();
  const invalid = error && html`aria-invalid="true" aria-describedby="${errorId}"`;
  return html`<input name="${path}" value="${text}" ${attributes} ${invalid} />`;
}

function textField(field: Shown, attributes = html``, extra = html``): Html {
  const { path, label } = field.get();
  return html`
    <div class="field">
      <label for="${path}">${label}</label>
      ${control(field, `${path}-error`, html`id="${path}" ${attributes}`)} ${message(field, `${path}-error`)} ${extra}
    </div>
  `;
}

/** One phone number. The key, unlike the path, stays with its row. */
export function phoneRow(phone: Shown, key: string, index: number): Html {
  const errorId = `phone-${key}-error`;
  return html`<li>
    <div class="row">
      ${control(phone, errorId, html`type="tel" aria-label="Phone number ${index + 1}"`)}
      <button class="quiet" name="intent" value="remove-phone-${index}" aria-label="Remove phone number ${index + 1}">
        Remove
      </button>
    </div>
    ${message(phone, errorId)}
  </li>`;
}

/** The form's fields. */
export function fields(form: Form<typeof customer>): Html {
  const [plan, phones] = [form.field('plan'), form.field('phones')];
  const numeric = html`inputmode="numeric"`;
  const verbatim = html`autocapitalize="off" spellcheck="false"`;
  const address = html`inputmode="email" ${verbatim}`;
  const radio = (option: string) =>
    html`<label
      ><input type="radio" name="plan" value="${option}" ${plan.get().value === option && 'checked'} /> ${option}</label
    >`;
  return html`
    ${textField(form.field('id'), numeric)} ${textField(form.field('name'))}
    ${textField(form.field('userName'), verbatim, html`<p class="hint" id="checking" role="status"></p>`)}
    ${textField(form.field('age'), html`${numeric} placeholder="Optional"`)} ${textField(form.field('email'), address)}
    ${textField(form.field('repeatEmail'), address)}
    <fieldset class="full" role="radiogroup">
      <legend>Plan</legend>
      <div class="options">${PLANS.map(radio)}</div>
      ${message(plan, 'plan-error')}
    </fieldset>
    <fieldset class="full">
      <legend>Phone numbers</legend>
      <ul class="plain" id="phones">
        ${phones.get().keys.map((key, index) => phoneRow(phones.byKey(key), key, index))}
      </ul>
      <button id="add-phone" name="intent" value="add-phone">Add phone number</button>
    </fieldset>
  `;
}

/** The table's rows. */
export function rows({ customers, openId }: DirectoryState): Html {
  return html`${customers.map(
    ({ id, name, userName, plan }) => html`
      <tr aria-current="${String(id === openId)}">
        <td class="number">${id}</td>
        <th scope="row"><a href="${addressOf(id)}" data-id="${id}">${name}</a></th>
        <td class="wide-only">${userName}</td>
        <td><span class="badge">${plan}</span></td>
      </tr>
    `,
  )}`;
}

/** The form's heading. */
export function heading({ customers, openId }: DirectoryState): string {
  const open = customers.find(({ id }) => id === openId);
  return open ? `Edit ${open.name}` : 'New customer';
}

/** The classes of the notice. */
export const noticeClass = ({ notice }: DirectoryState) => `notice ${notice.startsWith('Saved ') ? 'good' : 'bad'}`;

/** The address of the page with this customer open. */
export const addressOf = (id: number | null) => (id === null ? '/' : `/?id=${id}`);
