import { bind, FormController, StateController, watch } from 'formchart/lit';
import { html, LitElement } from 'lit';
import { customer, type Customer } from '../customer/definition.js';
import type { createDirectory } from '../customer/directory.js';
import { heading, noticeClass } from '../customer/view.js';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { showStates } from '../shared/states.js';
import { phoneRows, radioGroup, textField } from './fields.js';

/** The page. It owns the form, and typing never renders it again. */
export class CustomerPage extends LitElement {
  declare directory: ReturnType<typeof createDirectory>;
  readonly #customer = new FormController(this, customer, () => this.directory.options);
  readonly #saved = new StateController(this, () => this.directory.state);

  /** It has no shadow root, so that it gets the gallery's styles. apps/lit-web-awesome has several. */
  protected override createRenderRoot() {
    return this;
  }

  protected override firstUpdated(): void {
    this.directory.attach(this.#customer.form);
    showStates(find('#states', this), this.#customer.form);
    showInspector(this.#customer.form);
  }

  #open(id: number, event: Event): void {
    const { form } = this.#customer;
    event.preventDefault();
    if (form.get().dirty && !confirm('Discard your changes?')) return;
    this.directory.open(form, id);
    find('[name="name"]', this).focus();
  }

  #editor() {
    const { form } = this.#customer;
    const saved = this.#saved.value;
    const checking = watch(form.field('userName'), ({ pending }) => (pending ? 'Checking…' : ''));
    return html`
      <form ${bind(form)} class="card" autocomplete="off" aria-labelledby="heading">
        <h2 id="heading">${heading(saved)}</h2>
        <div class="fields">
          ${[
            textField(form.field('id'), { mode: 'numeric' }),
            textField(form.field('name')),
            textField(form.field('userName'), {
              verbatim: true,
              after: html`<p class="hint" role="status">${checking}</p>`,
            }),
            textField(form.field('age'), { mode: 'numeric', placeholder: 'Optional' }),
            textField(form.field('email'), { mode: 'email', verbatim: true }),
            textField(form.field('repeatEmail'), { mode: 'email', verbatim: true }),
            radioGroup(form.field('plan')),
            phoneRows(form),
          ]}
        </div>
        <div class="actions">
          <button class="primary">${watch(form, ({ submitting }) => (submitting ? 'Saving…' : 'Save'))}</button>
          <button type="button" @click=${() => form.cancelEdit()}>Cancel</button>
          <button type="button" @click=${() => this.directory.open(form, null)}>Clear</button>
        </div>
        <p class=${noticeClass(saved)} role="status">${saved.notice}</p>
      </form>
    `;
  }

  #row({ id, name, userName, plan }: Customer) {
    return html`
      <tr aria-current=${id === this.#saved.value.openId}>
        <td class="number">${id}</td>
        <th scope="row"><a href="#heading" @click=${(event: Event) => this.#open(id, event)}>${name}</a></th>
        <td class="wide-only">${userName}</td>
        <td><span class="badge">${plan}</span></td>
      </tr>
    `;
  }

  protected override render() {
    return html`
      <div class="columns">
        ${this.#editor()}
        <div class="stack">
          <section class="card">
            <h2>The machine’s states</h2>
            <div id="states"></div>
          </section>
          <section class="card">
            <h2 id="table-heading">Saved customers</h2>
            <table aria-labelledby="table-heading">
              <thead>
                <tr>
                  <th class="number">ID</th>
                  <th>Name</th>
                  <th class="wide-only">User name</th>
                  <th>Plan</th>
                </tr>
              </thead>
              <tbody>
                ${this.#saved.value.customers.map((one) => this.#row(one))}
              </tbody>
            </table>
          </section>
        </div>
      </div>
    `;
  }
}
