import { FormConsumer } from 'formchart/lit';
import { html, LitElement } from 'lit';
import { customElement } from 'lit/decorators.js';
import { order } from './definition';
import { input, select, styles } from './fields';

/** Its controls are in a shadow root of their own, so they belong to no `<form>`. */
@customElement('address-fields')
export class AddressFields extends LitElement {
  static styles = styles;
  private order = new FormConsumer(this, order);

  render() {
    const { form } = this.order;
    return html`${input(form.field('address.street'))} ${select(form.field('address.country'))}`;
  }
}
