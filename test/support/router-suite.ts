// What must hold of a profile page that posts through a router, against a slow server.
import { expect, test } from 'vitest';
import { describedAs, labelled, press, soon } from '../adapters/support/page.js';
import { hasFocus, type useBrowser } from '../../scripts/apps/drive.js';

/** Declares the tests for the page at an address. */
export function routerSuite(open: ReturnType<typeof useBrowser>, address: () => string) {
  const posts = async () => Number(/data-posts="(\d+)"/.exec(await (await fetch(address())).text())![1]);
  let count = 0;

  async function visit(javaScriptEnabled = true, expected = /status of 400/) {
    const page = await open(address(), { javaScriptEnabled, expected });
    if (javaScriptEnabled) await page.locator('body[data-ready]').waitFor();
    return {
      page,
      name: labelled(page, 'Name'),
      fresh: `Name ${Date.now()} ${count++}`,
      status: () => soon(() => page.locator('output').textContent()),
      draft: () => soon(() => page.evaluate(() => localStorage.getItem('profile') ?? 'none')),
    };
  }

  test('an invalid form is not posted', async () => {
    const { page, name } = await visit();
    const before = await posts();
    await name.fill('');
    await press(page, 'Save');
    await hasFocus(name);
    await describedAs(name).toBe('Name is required.');
    expect(await posts()).toBe(before);
  });

  test('a submit lasts until its answer, ten presses are one post, and the loader has the last word', async () => {
    const { page, name, fresh, status, draft } = await visit();
    const before = await posts();
    await name.fill(` ${fresh} `);
    await draft().toContain(fresh);
    await page.getByRole('button', { name: 'Save', exact: true }).click({ clickCount: 10 });
    expect(await page.locator('output').textContent()).toBe('Saving');
    await status().toBe('Saved');
    await soon(() => name.inputValue()).toBe(fresh);
    await draft().toBe('none');
    expect(await posts()).toBe(before + 1);
  });

  test('a refusal leaves the work unsaved, each time, and its draft comes back after a reload', async () => {
    const { page, name, status, draft } = await visit();
    await name.fill('Taken');
    for (let times = 0; times < 2; times++) {
      await press(page, 'Save');
      await status().toBe('Saving');
      await status().toBe('Unsaved');
      await describedAs(name).toBe('That name is taken.');
      await hasFocus(name);
    }
    await draft().toContain('Taken');
    await page.reload();
    await soon(() => name.inputValue()).toBe('Taken');
  });

  test('a loader that runs again keeps the edit, and brings what someone else has saved', async () => {
    const [mine, theirs] = [await visit(), await visit()];
    await labelled(mine.page, 'Age').fill('99');
    await theirs.name.fill(theirs.fresh);
    await press(theirs.page, 'Save');
    await theirs.status().toBe('Saved');
    await press(mine.page, 'Load again');
    await soon(() => mine.name.inputValue()).toBe(theirs.fresh);
    expect(await labelled(mine.page, 'Age').inputValue()).toBe('99');
  });

  test('a server that fails loses nothing', async () => {
    // React Router aborts its own request when its error page replaces a fetcher.
    const { page, name, draft } = await visit(true, /status of 500|Unexpected Server Error|^AbortError/);
    await name.fill('Crash');
    await Promise.all([page.waitForResponse((response) => response.status() === 500), press(page, 'Save')]);
    await soon(() => page.getByText('Saving').count()).toBe(0);
    await page.waitForTimeout(200);
    await draft().toContain('Crash');
    await page.reload();
    await soon(() => name.inputValue()).toBe('Crash');
  });

  test('a redirect leaves no draft', async () => {
    const { page, name, fresh, draft } = await visit();
    await name.fill(fresh);
    await draft().toContain(fresh);
    await press(page, 'Save and leave');
    await page.getByRole('heading', { name: 'Done' }).waitFor();
    await draft().toBe('none');
  });

  test('without JavaScript, a refusal comes back with its text, and a good post redirects', async () => {
    const { page, name, fresh } = await visit(false);
    await name.fill('Taken');
    await labelled(page, 'Age').fill('4o');
    await press(page, 'Save');
    await page.getByText('That name is taken.').waitFor();
    expect([await name.inputValue(), await labelled(page, 'Age').inputValue()]).toEqual(['Taken', '4o']);
    await name.fill(fresh);
    await labelled(page, 'Age').fill('40');
    await press(page, 'Save and leave');
    await page.getByRole('heading', { name: 'Done' }).waitFor();
  });
}
