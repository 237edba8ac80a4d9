// One story, told by roles and labels alone, on the customer editor of every UI layer.
import { beforeEach, describe, expect, test } from 'vitest';
import { axeViolations } from '../support/browser.js';
import { useGallery } from '../support/gallery.js';
import { describedAs, focusedName, soon } from './support/page.js';

const gallery = useGallery();
beforeEach(() => gallery.resetData());

describe.each([
  '/',
  '/customer-react/',
  '/customer-vue/',
  '/customer-svelte/',
  '/customer-solid/',
  '/customer-angular/',
  '/customer-lit/',
])('%s', (address) => {
  async function open() {
    const { page, problems } = await gallery.open(address);
    const main = page.locator('main');
    const field = (label) => main.getByLabel(label, { exact: true });
    return {
      page,
      problems,
      field,
      press: (name) => main.getByRole('button', { name, exact: true }).click(),
      choose: (name) => main.getByRole('link', { name }).click(),
      says: (text) => main.getByRole('status').filter({ hasText: text }).waitFor(),
      phones: () => main.getByRole('textbox', { name: /^Phone/ }).evaluateAll((all) => all.map(({ value }) => value)),
      async fill(answers) {
        for (const [label, text] of Object.entries(answers)) await field(label).fill(text);
      },
    };
  }

  test('a new customer is checked, rejected by the server, corrected and saved', async () => {
    const { page, problems, field, fill, press, says, choose, phones } = await open();
    await press('Save');
    await soon(() => focusedName(page)).toBe('id');
    await describedAs(field('Name')).toBe('Name is required.');
    expect(await field('Name').getAttribute('aria-required')).toBe('true');
    expect(await field('Age').getAttribute('aria-invalid')).toBe(null);

    let answer;
    const answered = new Promise((resolve) => (answer = resolve));
    await page.route('**/api/user-names*', (route) => answered.then(() => route.continue()));
    await fill({ 'User name': 'ada', ID: '7', Name: ' Grace Park ' });
    await says('Checking…');
    answer();
    await describedAs(field('User name')).toBe('This user name is taken.');

    await fill({ 'User name': 'grace', Email: 'ada@example.com', 'Repeat email': 'ada@example.com' });
    await field('Team').check();
    await press('Add phone number');
    await soon(() => focusedName(page)).toBe('phones.0');
    await page.keyboard.type('+44 20 7946 0999');
    await press('Save');
    await describedAs(field('Email')).toBe('Another customer has this email address.');
    await soon(() => focusedName(page)).toBe('email');
    expect(await axeViolations(page)).toEqual([]);

    await fill({ Email: 'grace@example.com', 'Repeat email': 'grace@example.com' });
    await page.keyboard.press('Enter');
    await says('Saved Grace Park.');
    expect(problems).toEqual([expect.stringContaining('422')]);

    await page.goto(gallery.url + address);
    await page.waitForSelector('#inspector');
    await choose('Grace Park');
    await soon(phones).toEqual(['+44 20 7946 0999']);
    expect([await field('Name').inputValue(), await field('Team').isChecked()]).toEqual(['Grace Park', true]);
  });

  test('an error stays with its row, Cancel restores the customer, and Clear empties the form', async () => {
    const { page, problems, field, fill, press, choose, phones } = await open();
    await choose('Kenji Okafor');
    await soon(phones).toHaveLength(2);
    const before = await phones();
    await fill({ Age: 'old', 'Phone number 2': 'none' });
    await field('Free').check();
    await press('Remove phone number 1');
    await soon(phones).toEqual(['none']);
    await describedAs(field('Phone number 1')).toMatch(/phone number/i);
    await describedAs(field('Age')).toMatch(/must be a number/);
    expect(await field('Phone number 1').getAttribute('name')).toBe('phones.0');
    expect(await axeViolations(page)).toEqual([]);

    await press('Cancel');
    await soon(phones).toEqual(before);
    await describedAs(field('Age')).toBe('');
    expect([await field('Age').inputValue(), await field('Free').isChecked()]).toEqual([
      expect.stringMatching(/^\d*$/),
      false,
    ]);

    await press('Clear');
    await page.getByRole('heading', { name: 'New customer' }).waitFor();
    expect([await field('Name').inputValue(), await phones(), problems]).toEqual(['', [], []]);
  });

  test('markup in a name stays text', async () => {
    const name = '<img src=x onerror="alert(1)">';
    const { page, fill, press, says, choose } = await open();
    await choose('Ada Moreno');
    await fill({ Name: name });
    await press('Save');
    await says(`Saved ${name}.`);
    await page.getByRole('link', { name }).waitFor();
    expect(await page.locator('main img').count()).toBe(0);
  });
});
