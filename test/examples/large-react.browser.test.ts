import { expect, test } from 'vitest';
import { textOf, useGallery } from '../support/gallery.js';

const gallery = useGallery();

test('both pages of 1,000 fields show a cell’s error, and submit once it is mended', async () => {
  const { page, problems } = await gallery.open('/large-react/');
  const cell = page.locator('[name="items.50.unit"]');
  const status = () => textOf(page, '#root [role="status"]');
  for (const library of ['formchart', 'React Hook Form']) {
    await page.locator('.libraries a', { hasText: library }).click();
    await textOf(page, '.libraries [aria-current="page"]').toBe(library);
    expect(await cell.inputValue()).toBe('Unit 51');
    expect(await page.locator('#root input').count()).toBe(1000);

    await cell.fill('');
    await status().toBe('1 to fill in');
    await textOf(page, '#root .error:not(:empty)').toBe('Unit is required.');
    await cell.fill('Box');
    await status().toBe('Complete');
    await cell.press('Enter');
    await status().toBe('Submitted');
  }
  expect(problems).toEqual([]);
}, 120_000);
