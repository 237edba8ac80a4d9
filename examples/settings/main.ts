import type { Conflict, Path } from 'formchart';
import { bindAttribute, bindForm, bindText, watch } from 'formchart/dom';
import { elementFrom, find, onPress } from '../shared/dom.js';
import { fieldMarkup } from '../shared/field.js';
import { html } from '../shared/html.js';
import { showInspector } from '../shared/inspector.js';
import { openDevice } from './autosave.js';
import type { settings } from './definition.js';
import { createRecord } from './record.js';

type Device = ReturnType<typeof openDevice>;

const TONES = {
  Saved: 'good',
  'Saving…': '',
  Offline: '',
  'Waiting to save': 'warn',
  Conflict: 'warn',
  'Not saved': 'bad',
};

function renderConflict({ form, name }: Device, { path, mine, theirs }: Conflict): HTMLElement {
  const { label } = form.field(path as Path<typeof settings>).get();
  const element = elementFrom(html`
    <div class="notice warn stack">
      <span>${label} is “${String(mine ?? '')}” here, but was changed to “${String(theirs)}” elsewhere.</span>
      <div class="row"><button value="mine">Keep mine</button> <button value="theirs">Take theirs</button></div>
    </div>
  `);
  for (const side of ['mine', 'theirs'] as const) {
    onPress(find(`[value="${side}"]`, element), () => {
      form.resolve(path, side);
      document.getElementById(`${name}-${path}`)?.focus();
    });
  }
  return element;
}

function renderDevice(device: Device): void {
  const { name, form, online, status } = device;
  const card = elementFrom(html`
    <section class="card" aria-label="${name}">
      <h2>${name} <span role="status"></span></h2>
      <form autocomplete="off">
        ${fieldMarkup(form.field('displayName'), html``, `${name}-`)}
        <div class="fields">
          ${fieldMarkup(form.field('pageSize'), html`inputmode="numeric"`, `${name}-`)}
          ${fieldMarkup(form.field('digest'), html``, `${name}-`)}
        </div>
        <div class="options">
          <label><input type="checkbox" id="${name}-sounds" name="sounds" /> Play sounds</label>
        </div>
      </form>
      <div role="alert"></div>
      <div class="actions options">
        <label><input type="checkbox" role="switch" checked /> Online</label>
      </div>
    </section>
  `);
  find('#devices').append(card);

  // A submit would commit without saving, so Enter does nothing here.
  card.addEventListener('submit', (event) => event.preventDefault(), true);
  bindForm(find<HTMLFormElement>('form', card), form);
  bindText(find('[role="status"]', card), status, (text) => text);
  bindAttribute(find('[role="status"]', card), 'class', status, (text) => `badge ${TONES[text]}`);
  watch(
    form,
    ({ conflicts }) => conflicts,
    (conflicts) => find('[role="alert"]', card).replaceChildren(...conflicts.map((one) => renderConflict(device, one))),
  );
  const toggle = find<HTMLInputElement>('[role="switch"]', card);
  toggle.addEventListener('change', () => online.set(toggle.checked));
}

const record = createRecord();
const laptop = openDevice('Laptop', record);
renderDevice(laptop);
renderDevice(openDevice('Phone', record));
showInspector(laptop.form);
