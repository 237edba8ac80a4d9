import { beforeAll, expect, test } from 'vitest';
import { edit, hasFocus, run, serve, useBrowser } from '../../scripts/apps/drive.js';
import { describedAs, press, soon } from '../../test/adapters/support/page.js';
import { axeViolations } from '../../test/support/browser.js';

const open = useBrowser();
let url;
// React warns only in development.
beforeAll(async () => {
  const server = await serve('vite', '--host', '127.0.0.1');
  url = server.url;
  return server.stop;
});

/** For each component: what takes the focus, what has the ARIA attributes, its message, and how it is filled in. */
function componentsOf(page) {
  const role = (kind, name) => page.getByRole(kind, { name, exact: true });
  const typed = (text) => (control) => control.pressSequentially(text);
  const picked = (name) => (control) => control.press('ArrowDown').then(() => role('option', name).click());
  return [
    { control: role('textbox', 'Title'), message: 'Title is required.', fill: typed('Winter') },
    {
      control: page.getByRole('combobox', { name: 'Warehouse' }),
      message: 'Warehouse is required.',
      fill: picked('Leeds'),
    },
    { control: role('combobox', 'Team'), message: 'Team is required.', fill: picked('Night shift') },
    {
      control: role('combobox', 'Aisles'),
      message: 'Aisles is required.',
      fill: picked('Returns'),
      by: 'errormessage',
    },
    {
      control: role('spinbutton', 'Day'),
      described: role('group', 'Day'),
      message: 'Day is required.',
      fill: () => page.keyboard.type('24122026'),
    },
    { control: role('textbox', 'Article 4321'), message: 'Quantity is required.', fill: typed('7'), isVirtual: true },
    { control: page.getByRole('checkbox'), message: 'Confirm the count.', fill: (control) => control.check() },
  ];
}

async function expectError({ control, described = control, message, by }) {
  await soon(() => described.getAttribute('aria-invalid')).toBe('true');
  if (!by) return describedAs(described).toBe(message);
  expect(await control.evaluate((one) => one.ariaErrorMessageElements[0].textContent)).toBe(message);
}

async function fillIn(page) {
  for (const { control, fill } of componentsOf(page).filter(({ isVirtual }) => !isVirtual)) {
    await control.focus();
    await fill(control);
    await page.getByRole('listbox').waitFor({ state: 'detached' });
  }
}

const shownIn = (page) =>
  page.evaluate(() => ({
    title: document.querySelector('input').value,
    words: document.querySelector('form').innerText.match(/Leeds|Returns|2026/g),
    team: document.querySelector('.MuiAutocomplete-input').value,
    confirmed: document.querySelector('[type="checkbox"]').checked,
  }));

const FILLED = { title: 'Winter', words: ['Leeds', 'Returns', '2026'], team: 'Night shift', confirmed: true };

test('it compiles and builds', async () => {
  await run('tsc');
  expect(await run('vite', 'build')).toContain('built in');
});

test('a failed submit focuses each component in turn, also a row that is scrolled away, and the values arrive', async () => {
  const page = await open(url);
  for (const [index, component] of componentsOf(page).entries()) {
    await press(page, 'File the count');
    await hasFocus(component.control);
    await expectError(component);
    if (!index) expect(await axeViolations(page)).toEqual([]);
    await component.fill(component.control);
    await soon(() => page.getByText(component.message).count()).toBe(0);
  }
  expect(await page.getByText(/^Article \d+$/).count()).toBeLessThan(20);
  await press(page, 'File the count');
  await page.getByText(/^Filed “Winter”: \d+ items in Leeds \(Returns\), Night shift, 2026-12-24\.$/).waitFor();
});

test('each component shows its error once it is left, and not before', async () => {
  const page = await open(url);
  for (const component of componentsOf(page).filter(({ isVirtual }) => !isVirtual)) {
    await component.control.focus();
    expect(await page.getByText(component.message).count()).toBe(0);
    await page.getByRole('heading').click();
    await expectError(component);
  }
});

test('a reset empties every component', async () => {
  const page = await open(url);
  await fillIn(page);
  await page.getByLabel('Article 2', { exact: true }).fill('many');
  expect(await shownIn(page)).toEqual(FILLED);
  await press(page, 'Reset');
  await soon(() => shownIn(page)).toEqual({ title: '', words: null, team: '', confirmed: false });
  expect(await page.getByLabel('Article 2', { exact: true }).inputValue()).toBe('37');
  expect(await page.locator('[aria-invalid="true"]').count()).toBe(0);
});

test('a hot reload shows an edited definition, and keeps what was entered', async () => {
  const page = await open(url);
  await fillIn(page);
  edit('src/count.ts', '  title: text({', "  note: text({ rules: [required()] }),\n  title: text({ label: 'Name',");
  await page.getByRole('textbox', { name: 'Name' }).waitFor();
  edit('src/count-form.tsx', '<Rows ', "<Text field={form.field('note')} /><Rows ");
  await page.getByRole('textbox', { name: 'Note' }).waitFor();
  await press(page, 'File the count');
  await hasFocus(page.getByRole('textbox', { name: 'Note' }));
  expect(await shownIn(page)).toEqual(FILLED);
  await page.close();
});

test('controlProps on a MUI field names useWidget, and the page stays', async () => {
  edit('src/fields.tsx', '{ useWidget }', '{ useControl, useWidget }');
  edit('src/fields.tsx', 'value={text}', '{...useControl(field).controlProps}');
  const page = await open(url, { expected: /"title".*not <div>.*useWidget/ });
  await soon(() => page.problems.length).toBeGreaterThan(0);
  await page.getByRole('textbox', { name: 'Title' }).waitFor();
  await page.close();
});
