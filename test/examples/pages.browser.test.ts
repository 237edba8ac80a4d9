import { afterEach, expect, test } from 'vitest';
import { axeViolations } from '../support/browser.js';
import { textOf, useGallery } from '../support/gallery.js';

const gallery = useGallery();
let page, problems;
const open = async (name) => ({ page, problems } = await gallery.open(`/${name}/`));
afterEach(() => expect(problems).toEqual([]));

const field = (label) => page.locator('main').getByLabel(label, { exact: true });
const button = (name) => page.locator('main').getByRole('button', { name, exact: true });
const named = (path) => page.locator(`[name="${path}"]`);
const errorAt = (path) => textOf(page, `[data-message-for="${path}"]`);
const valuesOf = (selector) => page.locator(selector).evaluateAll((all) => all.map(({ value }) => value));

test('the checkout judges each address by itself, and sends only the parts that apply', async () => {
  await open('checkout');
  const home = { name: 'Sam', street: '1 Rue Haute', postcode: '75001', city: 'Paris' };
  const order = async (method) => {
    await button('Place order').click();
    await textOf(page, '#output').toContain(`"method": "${method}"`);
    return JSON.parse(await page.textContent('#output'));
  };
  await field('Same as the shipping address').uncheck();
  for (const [name, text] of Object.entries(home)) {
    for (const part of ['shipping', 'billing']) await named(`${part}.${name}`).fill(text);
  }
  await named('billing.country').selectOption('Netherlands');
  await field('Card number').fill('4242 4242 4242 4241');
  await button('Place order').click();
  await errorAt('billing.postcode').toBe('Write it like 1012 AB.');
  await errorAt('shipping.postcode').toBe('');
  await errorAt('payment.card.number').not.toBe('');
  expect(await axeViolations(page)).toEqual([]);

  await named('billing.postcode').fill('1012 ab');
  await field('Bank').check();
  await field('Account holder').fill('Sam');
  await field('IBAN').fill('NL91 ABNA 0417 1643 01');
  await errorAt('payment.bank.iban').toContain('typing mistake');
  await field('IBAN').fill('NL91 ABNA 0417 1643 00');
  const byBank = await order('bank');
  expect(byBank.billing).toEqual({ ...home, postcode: '1012 AB', country: 'Netherlands' });
  expect(byBank.payment).toEqual({ method: 'bank', bank: { holder: 'Sam', iban: '•••• 4300' } });

  await field('Same as the shipping address').check();
  await field('Card').check();
  expect(await field('Card number').inputValue()).toMatch(/4241$/);
  await field('Card number').fill('4242 4242 4242 4242');
  await field('Expiry').fill('01/20');
  await button('Place order').click();
  await errorAt('payment.card.expiry').toBe('This card has expired.');
  await field('Expiry').fill('12/99');
  await field('Security code').fill('123');
  expect(await order('card')).toEqual({
    shipping: { ...home, country: 'France' },
    billToShipping: true,
    payment: { method: 'card', card: { number: '•••• 4242', expiry: '12/99', code: '•••' } },
  });
  await named('shipping.city').fill('Lyon');
  await textOf(page, '#output').toBe('Place an order to see it.');
});

test('the checkout is back after a reload, without the card number, and says so', async () => {
  await open('checkout');
  await named('shipping.name').fill('Sam');
  await field('Card number').fill('4242 4242 4242 4242');
  await page.reload();
  await textOf(page, '#notice').toContain('Your draft is back');
  expect([await named('shipping.name').inputValue(), await field('Card number').inputValue()]).toEqual(['Sam', '']);
});

test('a dependent choice stays while it is offered, and is cleared down the cascade when it is not', async () => {
  await open('dependent-lists');
  expect(await field('Animal').isDisabled()).toBe(true);
  await field('Habitat').selectOption('Ocean');
  await field('Animal').selectOption('Shark');
  await field('Animal').selectOption('Whale');
  await field('Kind').selectOption('Blue');
  expect(await valuesOf('#kind option')).toEqual(['', 'Blue', 'Humpback', 'Minke']);
  await field('Habitat').selectOption('Polar');
  await button('Log sighting').click();
  await textOf(page, '#notice').toBe('Logged: Blue whale, Polar.');
  await field('Habitat').selectOption('Forest');
  await expect.poll(() => valuesOf('main select')).toEqual(['Forest', '', '']);
  expect(await valuesOf('#animal option')).toEqual(['', 'Bear', 'Deer', 'Owl']);
});

test('each temperature writes the other, and never the text that is being typed', async () => {
  await open('temperatures');
  const both = () => valuesOf('main input');
  await field('Celsius').fill('');
  expect(await both()).toEqual(['', '']);
  await page.keyboard.type('-40.50');
  expect(await both()).toEqual(['-40.50', '-40.9']);
  await field('Fahrenheit').fill('100');
  expect(await both()).toEqual(['37.78', '100']);
  await field('Fahrenheit').fill('warm');
  expect(await both()).toEqual(['37.78', 'warm']);
  await field('Celsius').fill('-300');
  await errorAt('fahrenheit').toBe('That is below absolute zero.');
});

test('settings save by themselves, and a change made elsewhere shows as a conflict', async () => {
  await open('settings');
  const [laptop, phone] = ['Laptop', 'Phone'].map((name) => page.getByRole('region', { name }));
  const status = (name) => textOf(page, `[aria-label="${name}"] h2 [role="status"]`);
  await laptop.getByLabel('Online').uncheck();
  await laptop.getByLabel('Display name').fill('Ada L');
  await phone.getByLabel('Display name').fill('<b>Ada</b>');
  await phone.getByLabel('Email digest').selectOption('Never');
  await status('Phone').toBe('Saved');

  await laptop.getByLabel('Online').check();
  await status('Laptop').toBe('Conflict');
  expect(await laptop.getByRole('alert').textContent()).toContain('“Ada L” here, but was changed to “<b>Ada</b>”');
  expect(await laptop.getByLabel('Email digest').inputValue()).toBe('Never');
  expect(await axeViolations(page)).toEqual([]);
  await button('Keep mine').click();
  await status('Laptop').toBe('Saved');
  expect(await phone.getByLabel('Display name').inputValue()).toBe('Ada L');
});

test('an app’s machine tells a saved draft from a submitted order, and asks before it drops changes', async () => {
  await open('app-machine');
  const state = () => textOf(page, '#app-state');
  await field('Item').fill('Chair');
  await button('Start over').click();
  await state().toBe('{"draft":"confirming"}');
  await button('Discard').click();
  expect(await field('Item').inputValue()).toBe('');

  await button('Submit for approval').click();
  await textOf(page, '#item-error').toBe('Item is required.');
  await page.keyboard.type('Desk');
  await field('Amount in euros').fill('250');
  await button('Save draft').click();
  await textOf(page, '#stored').toContain('"Desk"');
  await state().toBe('{"draft":"writing"}');

  await button('Submit for approval').click();
  await state().toBe('"submitted"');
  await button('Send back').click();
  expect(await field('Amount in euros').inputValue()).toBe('250');
  await button('Submit for approval').click();
  await button('Approve').click();
  await state().toBe('"approved"');
  await button('New order').click();
  await textOf(page, '#stored').toBe('Nothing yet.');
});

test.each(['react', 'vue', 'svelte', 'solid', 'angular', 'lit'])(
  'in %s, “Saved” goes with the next edit',
  async (layer) => {
    await open(`customer-${layer}`);
    await page.getByRole('link', { name: 'Ada Moreno' }).click();
    await button('Save').click();
    await textOf(page, 'form .notice').toBe('Saved Ada Moreno.');
    await field('Age').fill('old');
    await textOf(page, 'form .notice').toBe('');
    await page.keyboard.press('Tab');
    await page.getByText('Age must be a number, such as 12.').first().waitFor();
  },
);

test('the terminal prompt also runs in its page', async () => {
  await open('terminal');
  for (const [question, answer] of [
    ['ID: ', '1'],
    ['ID: ', '4'],
    ['Name: ', '<b>Sam<b>'],
  ]) {
    await textOf(page, '#entry label').toBe(question);
    await page.keyboard.type(`${answer}\n`);
  }
  await textOf(page, '#log').toContain('ID: 1\n  ✗ Another customer has this ID.\nID: 4\nName: <b>Sam<b>\n');
});

test('the search finds a price that the faulty rule refuses, and only that field refuses it', async () => {
  await open('faulty-validator');
  await page.getByRole('button', { name: 'Check the faulty rule' }).click();
  await textOf(page, '#report').toContain('Value: 0.07');
  await page.locator('#faulty').fill('0.07');
  await page.locator('#mended').fill('0.07');
  await textOf(page, '[data-message-for=faulty]').toBe('Use at most two decimals.');
  await textOf(page, '[data-message-for=mended]').toBe('');
  await page.getByRole('button', { name: 'Check the mended rule' }).click();
  await textOf(page, '#report').toContain('It passes');
});
