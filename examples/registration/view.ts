// The page's markup. The server renders it from a form, so that it is complete without JavaScript.
import type { Field, Form } from 'formchart';
import { html, type Html } from '../shared/html.js';
import type { registration } from './definition.js';

type Shown = Pick<Field<unknown>, 'get'>;

function message(field: Shown): Html {
  const { path, error } = field.get();
  return html`<p class="error" id="${path}-error" data-message-for="${path}">${error}</p>`;
}

function naming(field: Shown): Html {
  const { path, error } = field.get();
  return html`name="${path}" ${error && html`aria-invalid="true" aria-describedby="${path}-error"`}`;
}

function labelled(field: Shown, control: Html, note = '', width = ''): Html {
  const { path, label } = field.get();
  return html`<div class="field ${width}">
    <label for="${path}">${label} <small>${note}</small></label>
    ${control} ${message(field)}
  </div>`;
}

const input = (field: Shown, attributes: Html, text = field.get().text) =>
  html`<input id="${field.get().path}" ${naming(field)} value="${text}" ${attributes} />`;

function boxes(field: Shown, type: 'radio' | 'checkbox', note = ''): Html {
  const { label, options, value } = field.get();
  const box = (option: unknown) =>
    html`<label
      ><input
        type="${type}"
        ${naming(field)}
        value="${String(option)}"
        ${[value].flat().includes(option) && 'checked'}
      />
      ${String(option)}</label
    >`;
  return html`<fieldset class="full">
    <legend>${label} <small>${note}</small></legend>
    <div class="options">${options.map(box)}</div>
    ${message(field)}
  </fieldset>`;
}

/** The form's fields, with their text and their errors. */
export function fields({ field }: Form<typeof registration>): Html {
  const [name, email, arrival, donation, notes, conduct] = [
    field('name'),
    field('email'),
    field('arrival'),
    field('donation'),
    field('notes'),
    field('conduct'),
  ];
  // HTML drops the first line break of a text area, so one is added to keep the user's.
  const notesText = `\n${notes.get().text}`;
  return html`
    ${labelled(name, input(name, html`autocomplete="name"`))}
    ${labelled(email, input(email, html`inputmode="email" autocomplete="email"`))}
    ${labelled(arrival, input(arrival, html`type="datetime-local"`, arrival.get().value ?? ''), '12 to 14 May 2031')}
    ${labelled(donation, input(donation, html`inputmode="decimal"`), 'optional, in euros')}
    ${boxes(field('ticket'), 'radio')} ${boxes(field('workshops'), 'checkbox', 'up to two')}
    ${labelled(notes, html`<textarea id="notes" rows="2" ${naming(notes)}>${notesText}</textarea>`, 'optional', 'full')}
    <div class="full">
      <div class="options">
        <label
          ><input type="checkbox" ${naming(conduct)} ${conduct.get().value && 'checked'} />
          ${conduct.get().label}</label
        >
      </div>
      ${message(conduct)}
    </div>
  `;
}

/** What the server registered. */
export function receipt({ field }: Form<typeof registration>): Html {
  const row = (one: Shown) =>
    html`<tr>
      <th scope="row">${one.get().label}</th>
      <td>${one.get().text || '–'}</td>
    </tr>`;
  const paths = ['name', 'email', 'arrival', 'donation', 'ticket', 'workshops', 'notes'] as const;
  return html`<section class="card" id="receipt">
    <h2>What the server registered</h2>
    <table>
      ${paths.map((path) => row(field(path)))}
    </table>
  </section>`;
}
