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

const service = { properties: { port: { type: 'integer' }, ratio: { type: 'number' }, name: { type: 'string' } } };
const document = '{\r\n  "port": 8080,\r\n  "ratio": 1.0,\r\n  "tags": ["a", "b"],\r\n  "name": "old"\r\n}\r\n';

async function openService() {
  const { page, problems } = await gallery.open('/json-schema/');
  const open = (picker, name, text) =>
    page.setInputFiles(picker, { name, mimeType: 'application/json', buffer: Buffer.from(text) });
  await open('#file', 'schema.json', JSON.stringify(service));
  await page.getByLabel('Port').waitFor();
  await open('#document-file', 'service.json', document);
  const button = page.getByRole('button', { name: 'Save', exact: true });
  await button.waitFor();
  async function save() {
    const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
    return { name: file.suggestedFilename(), text: await readFile(await file.path(), 'utf8') };
  }
  return { page, problems, open, save, name: page.locator('#form').getByLabel('Name') };
}

test('one changed value is one changed line, a port has no grouping, and “Saved” goes with the next edit', async () => {
  const { page, problems, save, name } = await openService();
  expect(await page.getByLabel('Port').inputValue()).toBe('8080');
  await name.fill('new');
  expect(await save()).toEqual({ name: 'service.json', text: document.replace('old', 'new') });
  expect(await page.getByText('Saved as service.json').isVisible()).toBe(true);
  await name.fill('newer');
  expect([await page.getByText('Saved as service.json').isVisible(), problems]).toEqual([false, []]);
});

test('typing is not dropped without a question, and a broken file lends no name to a download', async () => {
  const { page, problems, open, save, name } = await openService();
  await name.fill('typed');
  for (const button of ['Make the form', 'Edit the document', 'Use a sample']) {
    const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
    await Promise.all([asked, page.getByRole('button', { name: button }).click()]);
  }
  await open('#document-file', 'broken.json', '{ "port": ');
  await page.locator('#document-problem:not(:empty)').waitFor();
  expect(await save()).toEqual({ name: 'service.json', text: document.replace('old', 'typed') });
  expect([await page.inputValue('#document'), problems]).toEqual(['{ "port": ', []]);
});
