import { bind, FormController, offersOf, SummaryController } from 'formchart/lit';
import { html, LitElement } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { order } from './definition';
import { hint, input, select, styles } from './fields';

const KEPT = {
  name: 'Ada',
  address: { street: '1 Rue Haute', country: { code: 'fr', name: 'France' } },
  speed: 'Express',
  extras: ['Insurance'],
  weight: 1234.5,
  rating: 4,
  terms: true,
} as const;

@customElement('order-form')
export class OrderForm extends LitElement {
  static styles = styles;
  @state() private sent = '';
  private order = new FormController(this, order, {
    locale: 'en-GB',
    onSubmit: (output, { intent }) => void (this.sent = JSON.stringify({ ...output, intent })),
  });
  private summary = new SummaryController(this, () => this.order.form);

  render() {
    const { form } = this.order;
    const speed = form.field('speed');
    const terms = form.field('terms');
    return html`
      <form ${bind(form)}>
        <ul ?hidden=${!this.summary.value.length}>
          ${this.summary.value.map(({ href, focus, message }) => html`<li><a href=${href ?? ''} @click=${focus}>${message}</a></li>`)}
        </ul>
        ${input(form.field('name'))}
        <address-fields></address-fields>
        <wa-radio-group ${bind(speed)} label="Speed" orientation="horizontal">
          ${offersOf(speed).map(({ key, label }) => html`<wa-radio value=${key}>${label}</wa-radio>`)} ${hint(speed)}
        </wa-radio-group>
        ${select(form.field('extras'), true)} ${input(form.field('weight'))}
        <wa-rating
          ${bind(form.field('rating'), { toControl: ({ value }) => value ?? 0, fromControl: (stars: number) => stars || null })}
          label="Rating"
        ></wa-rating>
        <wa-checkbox ${bind(terms)}>Terms ${hint(terms)}</wa-checkbox>
        <div>
          <wa-button type="submit" value="order" variant="brand">Order</wa-button>
          <wa-button type="reset">Reset</wa-button>
          <wa-button @click=${() => form.reset(KEPT)}>Load</wa-button>
        </div>
      </form>
      <output style="overflow-wrap: anywhere">${this.sent}</output>
    `;
  }
}
