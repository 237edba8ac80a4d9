import { expect, test } from 'vitest';
import { axeViolations } from '../support/browser.js';
import { useGallery } from '../support/gallery.js';

const gallery = useGallery();

test('a note is edited, saved and deleted, and a sync is cancelled, with the buttons in step', async () => {
  const { page, problems } = await gallery.open('/notes/');
  const button = (name) => page.getByRole('button', { name, exact: true });
  const usable = () => page.locator('main button:not([aria-disabled])').allTextContents();
  expect(await usable()).toEqual(['Groceries', 'Bike repair', 'New note', 'Sync']);

  await button('Groceries').click();
  await page.getByLabel('Title').fill('<i>Shopping</i>');
  expect(await usable()).toEqual(['Sync', 'Save', 'Revert', 'Delete']);
  expect(await axeViolations(page)).toEqual([]);
  await page.getByLabel('Title').press('Enter');
  await page.locator('#new:not([aria-disabled])').waitFor();
  expect(await usable()).toEqual(['<i>Shopping</i>', 'Bike repair', 'New note', 'Sync', 'Delete']);

  await button('Delete').click();
  await button('<i>Shopping</i>').waitFor({ state: 'detached' });

  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await button('Sync').click();
  await page.locator('#sync:focus[aria-busy=true]').waitFor();
  await button('Cancel sync').click();
  await page.clock.runFor(5000);
  expect(await usable()).toEqual(['Bike repair', 'New note', 'Sync']);
  await button('Sync').click();
  await page.clock.runFor(5000);
  await button('From the phone (1)').waitFor();
  expect(problems).toEqual([]);
  // Its clock cannot be put back for another test.
  await page.close();
});
