import { beforeAll, describe, expect, test } from 'vitest';
import { hasFocus, run, serve, useBrowser } from '../../scripts/apps/drive.js';
import { describedAs, labelled, press, soon } from '../../test/adapters/support/page.js';
import { axeViolations } from '../../test/support/browser.js';

const open = useBrowser();

test('the app compiles', async () => expect(await run('tsc')).toBe(''));

describe.each(['radix', 'base'])('on %s', (mode) => {
  let url;
  // React warns only in development.
  beforeAll(async () => {
    const server = await serve('vite', '--host', '127.0.0.1', '--mode', mode);
    url = server.url;
    return server.stop;
  });

  const stored = async (id) => (await fetch(`${url}/api/products/${id}`)).json();
  const change = async (id, changes) =>
    fetch(`${url}/api/products/${id}`, { method: 'PUT', body: JSON.stringify({ ...(await stored(id)), ...changes }) });
  const holds = (control) => soon(() => control.inputValue());
  const pick = async (scope, page, name) => {
    await scope.getByRole('combobox', { name: 'Category' }).click();
    await page.getByRole('option', { name }).click();
  };
  async function edit(page, name) {
    await press(page, `Edit ${name}`);
    const dialog = page.getByRole('dialog');
    await holds(labelled(dialog, 'Name')).toBe(name);
    return dialog;
  }

  test('the filter form shows the URL through Back, Forward and clearing', async () => {
    const page = await open(url);
    const shown = () =>
      soon(async () => [
        await labelled(page, 'Search').inputValue(),
        await page.getByRole('combobox').textContent(),
        await page.locator('tbody tr').count(),
      ]);
    await labelled(page, 'Search').fill('o');
    await press(page, 'Filter');
    await pick(page, page, 'Seating');
    await press(page, 'Filter');
    await shown().toEqual(['o', 'Seating', 1]);
    await labelled(page, 'Search').fill('not applied');
    await page.goBack();
    await shown().toEqual(['o', 'Any', 2]);
    await page.goForward();
    await shown().toEqual(['o', 'Seating', 1]);
    await press(page, 'Clear filters');
    await shown().toEqual(['', 'Any', 5]);
    expect(await axeViolations(page)).toEqual([]);
  });

  test('every kind of field is saved, and a cleared value is cleared on the server', async () => {
    const page = await open(url, { expected: /status of 422/ });
    const dialog = await edit(page, 'Desk lamp');
    await labelled(dialog, 'Name').fill('Stool');
    await press(page, 'Save');
    await describedAs(labelled(dialog, 'Name')).toBe('Another product has this name.');
    await hasFocus(labelled(dialog, 'Name'));
    await labelled(dialog, 'Name').fill('Desk lamp');
    await pick(dialog, page, 'Storage');
    await labelled(dialog, 'Price').fill('1,049.50');
    await labelled(dialog, 'Released on').fill('2027-01-02');
    await labelled(dialog, 'Note').fill('');
    await dialog.getByRole('radio', { name: 'Freight' }).click();
    await dialog.getByRole('checkbox', { name: 'In stock' }).click();
    await dialog.getByRole('switch', { name: 'Featured' }).click();
    await press(page, 'Save');
    await dialog.waitFor({ state: 'detached' });
    expect(await stored(1)).toEqual({
      id: 1,
      name: 'Desk lamp',
      category: 'Storage',
      price: 1049.5,
      releasedOn: '2027-01-02',
      delivery: 'Freight',
      inStock: false,
      featured: true,
    });
  });

  test('nothing of one record shows in the next, a late answer included', async () => {
    const page = await open(url, { expected: /status of 422/ });
    const dialog = await edit(page, 'Floor lamp');
    await labelled(dialog, 'Name').fill('Stool');
    await labelled(dialog, 'Note').fill('Of the lamp');
    const late = page.waitForResponse((response) => response.status() === 422);
    await press(page, 'Save');
    await press(page, 'Cancel');
    await edit(page, 'Wall shelf');
    await late;
    await page.waitForTimeout(200);
    expect([await labelled(dialog, 'Name').inputValue(), await labelled(dialog, 'Note').inputValue()]).toEqual([
      'Wall shelf',
      '',
    ]);
    expect(await dialog.getByRole('alert').count()).toBe(0);
  });

  test('a refetch merges, and a conflict is shown and resolved', async () => {
    const page = await open(url);
    const dialog = await edit(page, 'Stool');
    await labelled(dialog, 'Price').fill('70');
    await labelled(dialog, 'Note').fill('Mine');
    await change(4, { name: 'Bar stool', price: 80 });
    await page.evaluate(() => window.dispatchEvent(new Event('visibilitychange')));
    await holds(labelled(dialog, 'Name')).toBe('Bar stool');
    await describedAs(labelled(dialog, 'Price')).toContain('changed by someone else');
    await press(page, 'Take theirs');
    await holds(labelled(dialog, 'Price')).toBe('80');
    await press(page, 'Save');
    await soon(() => stored(4)).toMatchObject({ name: 'Bar stool', price: 80, note: 'Mine' });
  });

  test('an optimistic save that fails keeps the edit', async () => {
    const page = await open(url, { expected: /status of 500/ });
    const dialog = await edit(page, 'Wall shelf');
    await labelled(dialog, 'Name').fill('Crash');
    await press(page, 'Save');
    await dialog.getByText('It was not saved.').waitFor();
    await page.waitForTimeout(200);
    expect(await labelled(dialog, 'Name').inputValue()).toBe('Crash');
  });

  test('leaving with changes asks, and leaving after a save does not', async () => {
    const page = await open(`${url}/products/5`);
    const questions = [];
    page.on('dialog', (question) => (questions.push(question.message()), question.dismiss()));
    await holds(labelled(page, 'Name')).toBe('Wall shelf');
    await labelled(page, 'Note').fill('Oak');
    await page.getByRole('link', { name: 'Back to the list' }).click();
    await soon(() => questions).toEqual(['Discard your changes?']);
    await press(page, 'Save');
    await page.getByRole('heading', { name: 'Products' }).waitFor();
    expect(questions).toHaveLength(1);
  });

  test('the supplier stays picked while the search and its results change', async () => {
    const page = await open(`${url}/products/3`);
    const picked = () =>
      soon(() => page.getByRole('radiogroup', { name: 'Supplier' }).getByRole('radio', { checked: true }).count());
    await page.getByRole('radio', { name: 'Northern Oak', checked: true }).waitFor();
    await labelled(page, 'Find a supplier').fill('b');
    await page.getByRole('radio', { name: 'Brassworks' }).click();
    await labelled(page, 'Find a supplier').fill('glass');
    await page.getByRole('radio', { name: 'Norton Glass' }).waitFor();
    await picked().toBe(1);
    expect(await axeViolations(page)).toEqual([]);
    await press(page, 'Save');
    await soon(async () => (await stored(3)).supplier.name).toBe('Brassworks');
  });

  test('an upload shows its progress, and can be cancelled', async () => {
    const page = await open(`${url}/products/2`);
    await holds(labelled(page, 'Name')).toBe('Floor lamp');
    const network = await page.context().newCDPSession(page);
    await network.send('Network.enable');
    await network.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput: 200_000,
    });
    const choose = (size) =>
      labelled(page, 'Manual').setInputFiles({
        name: 'lamp.pdf',
        mimeType: 'application/pdf',
        buffer: Buffer.alloc(size),
      });
    await choose(5_000_000);
    await press(page, 'Upload');
    await soon(() => page.getByRole('progressbar').evaluate(({ value }) => value > 0 && value < 1)).toBe(true);
    await Promise.all([page.waitForEvent('requestfailed'), press(page, 'Cancel upload')]);
    await page.getByText('None is attached.').waitFor();
    await choose(1000);
    await press(page, 'Upload');
    await page.getByText('lamp.pdf (1000 bytes)').waitFor();
  });
});
