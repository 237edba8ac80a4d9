import { createForm, type Group } from 'formchart';
import { bindAttribute, bindForm } from 'formchart/dom';
import { keepDraft } from 'formchart/drafts';
import { find } from '../shared/dom.js';
import { fieldMarkup } from '../shared/field.js';
import { html } from '../shared/html.js';
import { showInspector } from '../shared/inspector.js';
import { checkout, type address } from './definition.js';

const masked = (secret: string) => `•••• ${secret.slice(-4)}`;

const form = createForm(checkout, {
  services: { today: () => new Date() },
  onSubmit(output) {
    // `payment` is a discriminated union: `card` exists only once `method` says so.
    const { payment } = output;
    const shown =
      payment.method === 'card'
        ? { ...payment, card: { ...payment.card, number: masked(payment.card.number), code: '•••' } }
        : { ...payment, bank: { ...payment.bank, iban: masked(payment.bank.iban) } };
    find('#output').textContent = JSON.stringify({ ...output, payment: shown }, null, 2);
  },
});

/** One component for both addresses. */
const addressFields = (part: Group<typeof address>, section: string) => [
  fieldMarkup(part.field('name'), html`autocomplete="${section} name"`),
  fieldMarkup(part.field('street'), html`autocomplete="${section} address-line1"`),
  fieldMarkup(part.field('postcode'), html`autocomplete="${section} postal-code"`),
  fieldMarkup(part.field('city'), html`autocomplete="${section} address-level2"`),
  fieldMarkup(part.field('country'), html`autocomplete="${section} country-name"`),
];

const [card, bank] = [form.field('payment.card'), form.field('payment.bank')];
find('#shipping').innerHTML = addressFields(form.field('shipping'), 'shipping').join('');
find('#billing').innerHTML = addressFields(form.field('billing'), 'billing').join('');
find('#card').innerHTML = html`
  <div class="full">${fieldMarkup(card.field('number'), html`inputmode="numeric" autocomplete="off"`)}</div>
  ${fieldMarkup(card.field('expiry'), html`placeholder="MM/YY" autocomplete="off"`)}
  ${fieldMarkup(card.field('code'), html`inputmode="numeric" autocomplete="off"`)}
`.toString();
find('#bank').innerHTML = [
  fieldMarkup(bank.field('holder')),
  fieldMarkup(bank.field('iban'), html`autocomplete="off"`),
].join('');

bindForm(find<HTMLFormElement>('#checkout'), form);
bindAttribute(find('#billing'), 'hidden', form.field('billing'), ({ active }) => !active);
bindAttribute(find('#card'), 'hidden', card, ({ active }) => !active);
bindAttribute(find('#bank'), 'hidden', bank, ({ active }) => !active);

const [notice, output] = [find('#notice'), find('#output')];
const placeholder = output.textContent;
const draft = keepDraft(form, { key: 'formchart:checkout', onError: ({ message }) => (notice.textContent = message) });
if (await draft.ready) notice.textContent = 'Your draft is back. Card and account numbers are never kept.';
form.on('changed', () => (output.textContent = placeholder));
form.on('committed', () => (notice.textContent = ''));

showInspector(form);
