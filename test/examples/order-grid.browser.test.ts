import { expect, test } from 'vitest';
import { axeViolations } from '../support/browser.js';
import { textOf, useGallery } from '../support/gallery.js';

const gallery = useGallery();
let orders = 0;

/** A tab on an order that no other test has saved. */
async function open(order = ++orders) {
  const { page, problems } = await gallery.open(`/order-grid/?order=${order}`);
  const main = page.locator('main');
  const column = (name) =>
    page.locator(`[data-column=${name}] input`).evaluateAll((all) => all.map(({ value }) => value));
  const press = (name, within = main) => within.getByRole('button', { name, exact: true }).click();
  return {
    page,
    problems,
    column,
    press,
    products: () => column('product'),
    cell: (label) => main.getByLabel(label, { exact: true }),
    total: () => textOf(page, '#total'),
    save: () => press('Save order').then(() => textOf(page, '#status').toBe('Saved')),
  };
}

const paste = (cell, text) =>
  cell.evaluate((input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);

test('a row is edited, cancelled and kept, while the totals follow, and undo steps back', async () => {
  const { page, problems, cell, press, products, total } = await open();
  await total().toBe('€72.00');
  await cell('Quantity, line 1').fill('13');
  await total().toBe('€126.00');
  await page.keyboard.press('Escape');
  await total().toBe('€72.00');

  await cell('Quantity, line 2').fill('100');
  await page.keyboard.press('Enter');
  await textOf(page, '#lines .editing .error:not(:empty)').toContain('99');
  expect(await axeViolations(page)).toEqual([]);
  await cell('Quantity, line 2').fill('2');
  await press('Done');
  expect(await page.locator('#lines .editing').count()).toBe(0);
  await press('Remove line 1');
  await total().toBe('€94.20');
  expect(await cell('Product, line 1').inputValue()).toBe('Fountain pen');

  await press('Undo');
  expect(await products()).toEqual(['Notebook', 'Fountain pen', 'Ink']);
  await total().toBe('€110.40');
  await press('Redo');
  await total().toBe('€94.20');
  await press('Discard changes');
  await total().toBe('€72.00');
  expect(problems).toEqual([]);
});

test('a new row goes when it is cancelled, and is on the server once it is saved', async () => {
  const { page, cell, press, products, save, total } = await open();
  await press('Add line');
  await page.keyboard.type('Stamps');
  await press('Cancel');
  expect(await products()).toHaveLength(3);
  await textOf(page, '#status').toBe('Saved');

  await press('Add line');
  await page.keyboard.type('Stamps');
  await cell('Price, line 4').fill('10');
  await textOf(page, '#status').toBe('Unsaved changes');
  await save();
  await cell('Quantity, line 4').fill('2');
  await save();
  await page.reload();
  await total().toBe('€96.00');
});

test('a sorted and filtered view holds the edited row in place until its edit ends', async () => {
  const { page, cell, press, products } = await open();
  await press('Product');
  expect(await products()).toEqual(['Fountain pen', 'Ink', 'Notebook']);
  await cell('Product, line 2').fill('Pen');
  expect(await products()).toEqual(['Pen', 'Ink', 'Notebook']);
  await page.keyboard.press('Enter');
  expect(await products()).toEqual(['Ink', 'Notebook', 'Pen']);

  await cell('Filter by product').fill('E');
  expect(await products()).toEqual(['Notebook', 'Pen']);
  await cell('Product, line 1').fill('Pad');
  expect(await products()).toEqual(['Pad', 'Pen']);
  await page.keyboard.press('Enter');
  expect(await products()).toEqual(['Pen']);
});

test('rows are moved, duplicated and removed by keyboard, and the focus goes along', async () => {
  const { page, problems, cell, products, column, save } = await open();
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel);
  await cell('Price, line 1').press('Alt+Shift+ArrowDown');
  expect([await products(), await focused()]).toEqual([['Fountain pen', 'Notebook', 'Ink'], 'Price, line 2']);
  await page.keyboard.press('Alt+Shift+KeyD');
  await expect.poll(focused).toBe('Product, line 3');
  await page.locator(':focus').fill('Diary');
  await page.keyboard.press('Enter');
  expect(await column('price')).toEqual(['€32.00', '€4.50', '€4.50', '€7.25']);
  await cell('Product, line 1').press('Alt+Shift+Delete');
  await expect.poll(focused).toBe('Product, line 1');
  await save();
  expect([await products(), problems]).toEqual([['Notebook', 'Diary', 'Ink'], []]);
});

test('pasted cells are read in the locale, add the missing rows, and are one step of undo', async () => {
  const { page, cell, press, products, column } = await open();
  const rows = Array.from({ length: 120 }, (_, at) => `Part ${at}\t1\t1`);
  await paste(cell('Product, line 3'), ['"Ink\t""blue"" ink"\t2\t€1,200.50', 'Tape\t3\t1,5', ...rows, ''].join('\r\n'));
  expect((await products()).slice(1, 4)).toEqual(['Fountain pen', 'Ink\t"blue" ink', 'Tape']);
  expect((await column('price')).slice(2, 4)).toEqual(['€1,200.50', '1,5']);
  await textOf(page, '#lines .error:not(:empty)').toContain('decimal mark');
  await textOf(page, '#announcement').toBe('Pasted 122 lines.');
  await press('Undo');
  expect(await products()).toEqual(['Notebook', 'Fountain pen', 'Ink']);
});

test('a save from a second tab is refused, and each conflict is settled where it is', async () => {
  const [one, two] = [await open(), await open(orders)];
  for (const [label, text] of [
    ['Quantity, line 1', '5'],
    ['Price, line 1', '5'],
    ['Price, line 2', '40'],
    ['Quantity, line 3', '9'],
  ])
    await one.cell(label).fill(text);
  await one.save();

  await two.cell('Quantity, line 1').fill('6');
  await two.cell('Price, line 1').fill('6');
  await two.press('Remove line 3');
  await two.press('Save order');
  await textOf(two.page, '#problem').toContain('Someone else saved this order first');
  await two.press('Save order');
  expect(await two.page.locator('.conflict p').allTextContents()).toEqual([
    'Theirs: 5',
    'Theirs: €5.00',
    'You removed “Ink”, and they changed it.',
  ]);
  expect(await axeViolations(two.page)).toEqual([]);
  await two.press('Keep mine', two.page.locator('[data-column=quantity]'));
  await two.press('Take theirs', two.page.locator('[data-column=price]'));
  await two.press('Take theirs');
  await two.save();

  await one.page.reload();
  await one.total().toBe('€162.30');
  expect([await one.column('quantity'), await one.column('price')]).toEqual([
    ['6', '1', '9'],
    ['€5.00', '€40.00', '€7.25'],
  ]);
  await two.page.close();
});

test('a double click on Cancel removes nothing, and one on Remove only one row', async () => {
  const { page, cell, products } = await open();
  await cell('Product, line 1').fill('Pad');
  await page.getByRole('button', { name: 'Cancel', exact: true }).dblclick();
  expect(await products()).toEqual(['Notebook', 'Fountain pen', 'Ink']);
  await page.getByRole('button', { name: 'Remove line 1' }).dblclick();
  expect(await products()).toEqual(['Fountain pen', 'Ink']);
});

test('money is rounded as decimals does, and a typed fraction of a cent is refused', async () => {
  const { page, cell } = await open();
  await cell('Price, line 2').fill('32.03');
  // A fifth of 60.03 is 12.006.
  await textOf(page, '#vat').toBe('€12.01');
  await cell('Price, line 2').fill('1.005');
  await page.keyboard.press('Tab');
  await textOf(page, '#lines .error:not(:empty)').toBe('Price must have at most 2 decimal places.');
});
