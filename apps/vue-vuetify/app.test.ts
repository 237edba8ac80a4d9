import { beforeAll, expect, test } from 'vitest';
import { edit, hasFocus, run, serve, useBrowser } from '../../scripts/apps/drive.js';
import { describedAs, press, soon } from '../../test/adapters/support/page.js';

const open = useBrowser();
let url;
// Vue warns only in development.
beforeAll(async () => {
  const server = await serve('vite', '--host', '127.0.0.1');
  url = server.url;
  return server.stop;
});

const input = (page, label) =>
  page.locator('.v-input', { hasText: label }).locator('input:not([type="hidden"]):not([hidden])');

/** For each component: its input, its message, and how it is filled in. */
function componentsOf(page) {
  const picked = (name) => (control) =>
    control.press('ArrowDown').then(() => page.getByRole('option', { name }).click());
  const entered = (text) => (control) => control.pressSequentially(text);
  return [
    { control: input(page, 'Name'), message: 'Name is required.', fill: entered('Ada') },
    { control: input(page, 'Guests'), message: 'Guests is required.', fill: picked('4 guests') },
    { control: input(page, 'Restaurant'), message: 'Restaurant is required.', fill: picked('Old Town') },
    { control: input(page, 'Day'), message: 'Day is required.', fill: entered('24/12/2026') },
    { control: page.getByRole('checkbox'), message: 'Agree to the deposit.', fill: (control) => control.check() },
  ];
}

async function leave(page) {
  await page.getByRole('heading', { level: 1 }).click();
  await soon(() => page.locator('.v-overlay--active').count()).toBe(0);
}

async function expectError({ control, message }) {
  await describedAs(control).toBe(message);
  expect(await control.getAttribute('aria-invalid')).toBe('true');
}

async function fillIn(page) {
  for (const { control, fill } of componentsOf(page)) await fill(control).then(() => leave(page));
}

const shownIn = (page) =>
  page.evaluate(() => ({
    name: document.querySelector('input').value,
    chosen: document.querySelector('form').innerText.match(/4 guests|Old Town/g),
    day: document.querySelector('.v-date-input input').value,
    deposit: document.querySelector('[type="checkbox"]').checked,
  }));

const FILLED = { name: 'Ada', chosen: ['4 guests', 'Old Town'], day: '24/12/2026', deposit: true };

test('it compiles and builds', async () => {
  await run('vue-tsc');
  expect(await run('vite', 'build')).toContain('built in');
});

test('a failed submit focuses each component in turn, and the values arrive', async () => {
  const page = await open(url);
  for (const component of componentsOf(page)) {
    await press(page, 'Book');
    await hasFocus(component.control);
    await expectError(component);
    await component.fill(component.control);
    await leave(page);
    await soon(() => page.getByText(component.message).count()).toBe(0);
  }
  await press(page, 'Book');
  await page.getByText('Booked for Ada: 4 guests at Old Town on 2026-12-24.').waitFor();
});

test('each component shows its error once it is left, and not before', async () => {
  const page = await open(url);
  for (const component of componentsOf(page)) {
    await component.control.focus();
    expect(await page.getByText(component.message).count()).toBe(0);
    await leave(page);
    await expectError(component);
  }
});

test('a reset empties every component', async () => {
  const page = await open(url);
  await fillIn(page);
  expect(await shownIn(page)).toEqual(FILLED);
  await press(page, 'Reset');
  await soon(() => shownIn(page)).toEqual({ name: '', chosen: null, day: '', deposit: false });
  expect(await page.locator('[aria-invalid="true"]').count()).toBe(0);
});

test('a hot reload shows an edited definition, and keeps what was entered', async () => {
  const page = await open(url);
  await fillIn(page);
  edit('src/table.ts', '  name: text({', "  phone: text({ rules: [required()] }),\n  name: text({ label: 'Surname',");
  await input(page, 'Surname').waitFor();
  edit(
    'src/TableForm.vue',
    '</script>\n\n<template>\n  <form v-bind="formProps" class="d-flex flex-column ga-2">',
    `const phone = useVuetify(form.field('phone'));\n</script>\n<template><form v-bind="formProps" class="d-flex flex-column">
      <VTextField v-bind="phone.props" :model-value="phone.text" style="order: 1" />`,
  );
  await input(page, 'Phone').waitFor();
  await press(page, 'Book');
  await hasFocus(input(page, 'Phone'));
  expect({ ...(await shownIn(page)), name: await input(page, 'Surname').inputValue() }).toEqual(FILLED);
  await page.close();
});

test('controlProps on a Vuetify field names useWidget, and the page stays', async () => {
  edit('src/TableForm.vue', '{ useForm,', '{ useControl, useForm,');
  edit('src/TableForm.vue', '</script>', "const { controlProps } = useControl(form.field('name'));\n</script>");
  edit('src/TableForm.vue', 'v-bind="name.props"', 'label="Name" v-bind="controlProps"');
  const page = await open(url, { expected: /"name".*not <div>.*useWidget/ });
  await soon(() => page.problems.length).toBeGreaterThan(0);
  await input(page, 'Name').waitFor();
  await page.close();
});
