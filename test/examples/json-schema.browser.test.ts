import { readFile } from 'node:fs/promises';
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

test('a oneOf shows only the branch that is picked', async () => {
  const { page, problems } = await gallery.open('/json-schema/');
  const shown = async () => ({
    voucher: await page.getByLabel('Voucher code').isVisible(),
    iban: await page.getByLabel('IBAN').isVisible(),
  });
  expect(await shown()).toEqual({ voucher: false, iban: false });
  await page.getByRole('group', { name: 'Payment' }).getByRole('combobox').selectOption('transfer');
  expect(await shown()).toEqual({ voucher: false, iban: true });
  expect(problems).toEqual([]);
});

test('a document is opened beside its schema, edited and saved, and only the edits differ', async () => {
  const { page, problems } = await gallery.open('/json-schema/');
  const open = (picker, name, text) =>
    page.setInputFiles(picker, { name, mimeType: 'application/json', buffer: Buffer.from(text) });
  const textOf = (value) => `${JSON.stringify(value, null, '\t')}\n`;
  const schema = {
    type: 'object',
    properties: {
      run: { type: 'string' },
      retries: { type: 'integer', default: 3, maximum: 5 },
      env: { type: 'object', additionalProperties: { type: 'string' } },
      then: { type: 'array', items: { $ref: '#' } },
    },
  };
  const job = (last, HOST) => ({ id: 7, run: 'one\ntwo', env: { HOST, EMPTY: '' }, then: [{ run: '', then: [last] }] });
  await open('#file', 'job.schema.json', textOf(schema));
  await open('#document-file', 'job.json', textOf(job({ note: null, retries: 9 }, 'a')));
  const save = page.getByRole('button', { name: 'Save', exact: true });
  await save.click();
  await page.getByRole('link', { name: 'Retries must be at most 5.' }).click();
  await page.locator(':focus').fill('4');
  await page.getByLabel('Value').first().fill('b');
  expect(await page.getByLabel('Run').first().inputValue()).toBe('one\ntwo');
  expect(await axeViolations(page)).toEqual([]);

  const [file] = await Promise.all([page.waitForEvent('download'), save.click()]);
  expect(file.suggestedFilename()).toBe('job.json');
  expect(await readFile(await file.path(), 'utf8')).toBe(textOf(job({ note: null, retries: 4 }, 'b')));

  await open('#document-file', 'large.json', '{ "id": 9007199254740993 }');
  await page.getByText('Line 1, column 9: this number has more digits').waitFor();
  expect(problems).toEqual([]);
});
