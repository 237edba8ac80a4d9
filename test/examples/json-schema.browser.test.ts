import { expect, test } from 'vitest';
import { axeViolations } from '../support/browser.js';
import { useGallery } from '../support/gallery.js';

const gallery = useGallery();

test('the sample’s form says what is missing, and submits only what was filled in', async () => {
  const { page, problems } = await gallery.open('/json-schema/');
  const form = page.locator('#form');
  const submit = () => form.getByRole('button', { name: 'Submit' }).click();
  await submit();
  await form.getByRole('link', { name: 'Full name is required.' }).waitFor();
  await form.getByRole('link', { name: 'Fill in Email or Phone.' }).first().waitFor();

  await form.getByLabel('Full name').fill('Ada');
  await form.getByLabel('Phone').fill('0123456789');
  await form.getByLabel('Testing').check();
  for (const name of ['Bob', 'Grace']) {
    await form.getByRole('button', { name: 'Add to Guests' }).click();
    await page.keyboard.type(name);
  }
  await form.getByRole('button', { name: 'Remove from Guests' }).first().click();
  await form.getByLabel('Vegetarian').selectOption('No');
  expect(await axeViolations(page)).toEqual([]);
  await submit();
  await form.locator('pre').waitFor();
  expect(JSON.parse(await form.locator('pre').textContent())).toEqual({
    name: 'Ada',
    ticket: 'standard',
    phone: '0123456789',
    topics: ['Testing'],
    guests: [{ name: 'Grace', vegetarian: false }],
  });
  expect(problems).toEqual([]);
});

test('a UTF-16 file makes a form whose text stays text, and broken JSON leaves that form as it is', async () => {
  const { page, problems } = await gallery.open('/json-schema/');
  const label = '<img src=x> Größe';
  const schema = JSON.stringify({ properties: { 'a.b': { type: 'integer', title: label, minimun: 1 } } }, null, 2);
  const buffer = Buffer.from(`\uFEFF${schema.replaceAll('\n', '\r\n')}`, 'utf16le');
  await page.setInputFiles('#file', { name: 'size.json', mimeType: 'application/json', buffer });
  await page.getByLabel(label).fill('12');
  expect(await page.textContent('#unchecked')).toContain('"minimun" is not a keyword');

  await page.fill('#source', '{\n  "type": "object"\n  "title": "x"\n}');
  await page.getByRole('button', { name: 'Make the form' }).click();
  expect(await page.textContent('#problem')).toBe('Line 3, column 3: a comma is missing before this.');
  expect(await page.$eval('#source', (source) => source.selectionStart)).toBe(23);
  expect(await page.getByLabel(label).inputValue()).toBe('12');
  expect(problems).toEqual([]);
});
