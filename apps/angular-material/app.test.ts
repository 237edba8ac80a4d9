import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { edit, run, useBrowser } from '../../scripts/apps/drive.js';
import { describedAs, press, soon } from '../../test/adapters/support/page.js';
import { axeViolations } from '../../test/support/browser.js';

const open = useBrowser();
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Builds the app, and serves what was built. */
async function build(configuration) {
  await run('ng', 'build', '--configuration', configuration, '--output-path', `dist/${configuration}`);
  const folder = join(process.env.APP_FOLDER, 'dist', configuration, 'browser');
  const server = createServer(({ url }, response) => {
    const file = url === '/' ? 'index.html' : url;
    readFile(join(folder, file)).then(
      (body) => response.setHeader('content-type', TYPES[extname(file)]).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  return { url: `http://127.0.0.1:${server.address().port}`, stop: () => server.close().closeAllConnections() };
}

// Only development checks for bindings that change late, and only production drops unused code.
describe.each(['development', 'production'])('built for %s', (configuration) => {
  let site;
  beforeAll(async () => (site = await build(configuration)).stop);

  async function start() {
    // West of Greenwich, a date that is read as UTC is the day before.
    const page = await open(site.url, { timezoneId: 'America/Los_Angeles', reducedMotion: 'reduce' });
    const role = (kind, name) => page.getByRole(kind, { name });
    const controls = {
      name: role('textbox', /Name|Gast/),
      room: role('combobox', 'Room'),
      arrival: role('textbox', 'Arrival'),
      terms: role('checkbox', 'Terms'),
      deposit: role('textbox', 'Deposit'),
    };
    return {
      page,
      role,
      ...controls,
      focused: (control) => soon(() => control.evaluate((one) => one === document.activeElement)).toBe(true),
      errors: () => soon(async () => (await page.locator('mat-error').allTextContents()).filter(Boolean)),
      sent: () => soon(async () => JSON.parse((await page.locator('output').textContent()) || 'null')),
      async pick(select, ...names) {
        await select.press('Enter');
        for (const name of names) await role('option', name).click();
        await page.keyboard.press('Escape');
        await page.getByRole('listbox').waitFor({ state: 'detached' });
      },
      shown: () =>
        soon(async () => ({
          name: await controls.name.inputValue(),
          room: (await controls.room.textContent()).trim(),
          arrival: await controls.arrival.inputValue(),
          terms: await controls.terms.isChecked(),
          extras: (await role('combobox', 'Extras').textContent()).trim(),
          card: await role('radio', 'Card').isChecked(),
          deposit: await controls.deposit.inputValue(),
        })),
    };
  }

  const LOADED = {
    name: 'Ada',
    room: 'Suite',
    arrival: '3/1/2026',
    terms: true,
    extras: 'Parking',
    card: true,
    deposit: '1,234.5',
  };

  test('each failed submit focuses the next invalid component, and the values are sent', async () => {
    const { page, role, name, room, arrival, terms, deposit, focused, errors, sent, pick } = await start();
    await describedAs(name).toBe('As in the passport');
    await errors().toEqual([]);
    for (const one of [name, room, arrival]) expect(await one.getAttribute('aria-required')).toBe('true');
    expect(await axeViolations(page)).toEqual([]);

    await press(page, 'Book');
    await errors().toEqual(['Name is required.', 'Room is required.', 'Arrival is required.', 'Accept the terms.']);
    await describedAs(name).toBe('Name is required.');
    await describedAs(room).toBe('Room is required.');
    await describedAs(arrival).toBe('Arrival is required.');
    await describedAs(terms).toBe('Accept the terms.');
    for (const one of [room, terms]) expect(await one.getAttribute('aria-invalid')).toBe('true');
    await page.waitForFunction(() => !document.getAnimations().length);
    expect(await axeViolations(page)).toEqual([]);

    const steps = [
      [name, () => name.pressSequentially('Grace')],
      [room, () => pick(room, 'Single')],
      [arrival, () => arrival.pressSequentially('12/24/2026')],
      [terms, () => terms.press('Space')],
    ];
    for (const [control, fill] of steps) {
      await focused(control);
      await fill();
      await press(page, 'Book');
    }
    await focused(role('button', '1 stars'));
    expect(await page.locator('#stars-message').textContent()).toBe('Stars is required.');
    await press(page, '3 stars');
    await pick(role('combobox', 'Extras'), 'Breakfast', 'Parking');
    await role('radio', 'Invoice').click();
    await deposit.fill('1,000.50');
    await deposit.press('Enter');
    await sent().toEqual({
      name: 'Grace',
      room: { id: 1, name: 'Single' },
      arrival: '2026-12-24',
      terms: true,
      stars: 3,
      extras: ['Breakfast', 'Parking'],
      payment: 'Invoice',
      deposit: 1000.5,
      locked: false,
    });
    await errors().toEqual([]);
    expect(await terms.getAttribute('aria-invalid')).toBe(null);
  });

  test('an error waits for the blur of each component, and a rule gets an injected service', async () => {
    const { page, name, arrival, terms, errors } = await start();
    await name.pressSequentially('Mallory');
    await errors().toEqual([]);
    await page.keyboard.press('Tab');
    await errors().toEqual(['This guest is barred.']);
    expect(await name.getAttribute('aria-invalid')).toBe('true');
    await page.keyboard.press('Tab');
    await errors().toEqual(['This guest is barred.', 'Room is required.']);
    await arrival.pressSequentially('soon');
    await terms.focus();
    await describedAs(arrival).toMatch(/must be a date/);
    expect(await arrival.inputValue()).toBe('soon');
    await describedAs(terms).toBe('');
    await terms.blur();
    await describedAs(terms).toBe('Accept the terms.');

    await press(page, 'Reset');
    await errors().toEqual([]);
    expect([await name.inputValue(), await arrival.inputValue()]).toEqual(['', '']);
  });

  test('loaded values are shown, the calendar writes a day, and a reset goes back', async () => {
    const { page, role, name, room, terms, shown, sent, pick } = await start();
    await press(page, 'Load');
    await shown().toEqual(LOADED);
    expect(await page.locator('.mdc-floating-label--float-above').count()).toBe(5);
    await name.fill('Bo');
    await pick(room, 'Single');
    await terms.click();
    await role('radio', 'Invoice').click();
    await press(page, 'Open calendar');
    await press(page, 'March 9, 2026');
    await shown().toEqual({ ...LOADED, name: 'Bo', room: 'Single', terms: false, card: false, arrival: '3/9/2026' });
    await press(page, 'Reset');
    await shown().toEqual(LOADED);
    await press(page, 'Open calendar');
    await press(page, 'March 8, 2026');
    await press(page, 'Book');
    await sent().toMatchObject({ arrival: '2026-03-08', room: { id: 2 } });
  });

  test('a read-only field and a refused change put their components back', async () => {
    const { page, role, room, arrival, terms, shown } = await start();
    await press(page, 'Load');
    await role('checkbox', 'Locked').click();
    await soon(() => room.getAttribute('aria-disabled')).toBe('true');
    expect(await arrival.isEditable()).toBe(false);
    await terms.click();
    await press(page, 'Open calendar');
    await press(page, 'March 9, 2026');
    await shown().toEqual(LOADED);
    await role('checkbox', 'Locked').click();
    await soon(() => room.getAttribute('aria-disabled')).toBe('false');
  });

  test('the locale and the labels follow a signal', async () => {
    const { page, role, shown } = await start();
    await press(page, 'Load');
    await press(page, 'German');
    await shown().toEqual({ ...LOADED, deposit: '1.234,5' });
    await role('textbox', 'Gast').waitFor();
  });
});

test('strict templates refuse a misspelt path, a path for a field, and a member that an option lacks', async () => {
  const mistakes = `
    <input [fcField]="form.field('depsit')" />
    <input fcField="deposit" />
    {{ room.offers()[0].value.floor }}`;
  edit('src/booking.html', '</form>', `${mistakes}</form>`);
  const failure = await run('ngc', '-p', 'tsconfig.json', '--outDir', 'dist/ngc').catch(({ message }) => message);
  for (const fault of [/depsit/, /'string' is not assignable to type 'Field</, /'floor' does not exist/])
    expect(failure).toMatch(fault);
});
