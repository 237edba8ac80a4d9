import { expect, test } from 'vitest';
import { axeViolations } from '../support/browser.js';
import { useGallery } from '../support/gallery.js';

const gallery = useGallery();

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const reach = (page, name) => page.getByRole('heading', { name }).waitFor();
const stored = (page) => page.evaluate(() => JSON.stringify({ ...localStorage }));

async function reload(page) {
  await page.reload();
  await page.waitForSelector('#inspector', { state: 'attached' });
}

test('half-typed text survives a reload that comes before the throttle has written', async () => {
  const { page, problems } = await gallery.open('/wizard/');
  // With the clock stopped, only hiding the page can write the draft.
  await page.evaluate(() => (globalThis.setTimeout = () => 1));
  await page.getByLabel('Number of tickets').fill('2x');
  expect(await stored(page)).toBe('{}');
  await reload(page);
  expect(await page.getByLabel('Number of tickets').inputValue()).toBe('2x');
  await press(page, 'Next');
  await page.locator('#tickets:focus[aria-invalid=true]').waitFor();
  await press(page, 'Start again');
  expect([await stored(page), problems]).toEqual(['{}', []]);
});

test('a booking goes through a reload and a refusal, and leaves no draft and no password behind', async () => {
  const { page, problems } = await gallery.open('/wizard/');
  await page.getByLabel('By post').check();
  await page.getByLabel('Number of tickets').fill('3');
  await page.keyboard.press('Enter');
  await page.getByLabel('Street').fill('1 Mill Lane');
  await page.getByLabel('City').fill('Leeds');
  await press(page, 'Next');
  await page.getByLabel('Name', { exact: true }).fill('<b>Ada</b>');
  await page.getByLabel('Email', { exact: true }).fill('taken@example.com');
  await page.getByLabel('Password').fill('correct horse');
  await press(page, 'Next');
  await reach(page, 'Check and book');

  await reload(page);
  await reach(page, 'Your account');
  expect(await stored(page)).toContain('Mill Lane');
  expect(await stored(page)).not.toContain('horse');
  expect(await page.getByLabel('Password').inputValue()).toBe('');
  expect(await axeViolations(page)).toEqual([]);

  await page.getByLabel('Password').fill('correct horse');
  await press(page, 'Next');
  await page.getByText('3 tickets for <b>Ada</b>, sent to 1 Mill Lane, Leeds.').first().waitFor();
  await press(page, 'Book');
  await page.locator('#email-error', { hasText: 'already has an account' }).waitFor();
  await page.locator('#email:focus').fill('ada@example.com');
  await press(page, 'Review');
  await press(page, 'Book');
  await page.getByText('Your tickets are booked.').waitFor();
  await reload(page);
  expect([await stored(page), await page.getByLabel('Number of tickets').inputValue(), problems]).toEqual([
    '{}',
    '1',
    [],
  ]);
});
