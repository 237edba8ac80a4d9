import { beforeAll, expect, test } from 'vitest';
import { run, serve, useBrowser } from '../../scripts/apps/drive.js';
import { press, soon } from '../../test/adapters/support/page.js';
import { axeViolations } from '../../test/support/browser.js';

const open = useBrowser();
let url;
// Lit checks more in development.
beforeAll(async () => {
  const server = await serve('vite', '--host', '127.0.0.1');
  url = server.url;
  return server.stop;
});

async function start() {
  const page = await open(url, {
    reducedMotion: 'reduce',
    expected: /^(Lit is in dev mode|Element wa-\S+ scheduled an update)/,
  });
  const role = (kind, name) => page.getByRole(kind, { name });
  const controls = {
    name: role('textbox', 'Name'),
    street: role('textbox', 'Street'),
    country: role('combobox', 'Country'),
    weight: role('textbox', 'Weight'),
    rating: role('slider', 'Rating'),
    terms: role('checkbox', 'Terms'),
  };
  await controls.street.waitFor();
  const cdp = await page.context().newCDPSession(page);
  return {
    page,
    role,
    ...controls,
    focused: (control) => soon(() => control.evaluate((one) => one.matches(':focus'))).toBe(true),
    sent: () => soon(async () => JSON.parse((await page.locator('output').textContent()) || 'null')),
    /** What a screen reader is told of a control, through every shadow root and slot. */
    told: (kind, label) =>
      soon(async () => {
        const { nodes } = await cdp.send('Accessibility.getFullAXTree');
        const node = nodes.find(({ role, name }) => role?.value === kind && name?.value.trim() === label);
        const invalid = node.properties.find(({ name }) => name === 'invalid')?.value.value === 'true';
        return { description: node.description?.value.trim() ?? '', invalid };
      }),
    async pick(select, ...names) {
      await select.press('Enter');
      for (const name of names) await role('option', name).click();
      await page.keyboard.press('Escape');
      await role('option', names[0]).waitFor({ state: 'hidden' });
    },
    shown: () =>
      soon(async () => ({
        name: await controls.name.inputValue(),
        street: await controls.street.inputValue(),
        country: await controls.country.inputValue(),
        express: await role('radio', 'Express').isChecked(),
        extras: (await page.locator('wa-tag').allTextContents()).map((tag) => tag.trim()),
        weight: await controls.weight.inputValue(),
        rating: await controls.rating.getAttribute('aria-valuenow'),
        terms: await controls.terms.isChecked(),
      })),
  };
}

test('a failed submit focuses in screen order across shadow roots, and Enter in any of them sends the values', async () => {
  const { page, role, name, street, country, weight, rating, terms, focused, told, sent, pick } = await start();
  expect(await axeViolations(page)).toEqual([]);
  await press(page, 'Order');
  await focused(name);
  await told('textbox', 'Street').toEqual({ description: 'Street is required.', invalid: true });
  await told('combobox', 'Country').toEqual({ description: 'Country is required.', invalid: true });
  await told('radiogroup', 'Speed').toEqual({ description: 'Speed is required.', invalid: true });
  await told('checkbox', 'Terms').toEqual({ description: 'Accept the terms.', invalid: true });
  expect(await axeViolations(page)).toEqual([]);
  await role('link', 'Country is required.').click();
  await focused(country);

  const steps = [
    [name, () => name.pressSequentially('Grace')],
    [street, () => street.pressSequentially('2 Calle Mayor')],
    [country, () => pick(country, 'Spain')],
    [role('radio', 'Standard'), () => page.keyboard.press('Space')],
    [terms, () => page.keyboard.press('Space')],
  ];
  for (const [control, fill] of steps) {
    await press(page, 'Order');
    await focused(control);
    await fill();
  }
  await pick(role('combobox', 'Extras'), 'Insurance', 'Wrapping');
  await weight.pressSequentially('1,000.50');
  await rating.press('End');
  await street.press('Enter');
  await sent().toEqual({
    name: 'Grace',
    address: { street: '2 Calle Mayor', country: { code: 'es', name: 'Spain' } },
    speed: 'Standard',
    extras: ['Wrapping', 'Insurance'],
    weight: 1000.5,
    rating: 5,
    terms: true,
    intent: 'order',
  });
  await told('textbox', 'Street').toEqual({ description: '', invalid: false });
});

test('an error waits for the blur', async () => {
  const { page, street, weight, told } = await start();
  await weight.pressSequentially('heavy');
  await told('textbox', 'Weight').toEqual({ description: '', invalid: false });
  await street.focus();
  await told('textbox', 'Weight').toEqual({ description: expect.stringMatching(/must be a number/), invalid: true });
  await page.keyboard.press('Tab');
  await told('textbox', 'Street').toEqual({ description: 'Street is required.', invalid: true });
  await page.keyboard.press('Tab');
  await told('combobox', 'Country').toEqual({ description: 'Country is required.', invalid: true });
  await page.keyboard.press('Tab');
  await told('radiogroup', 'Speed').toEqual({ description: 'Speed is required.', invalid: true });
});

test('loaded values are shown, and a reset goes back to them', async () => {
  const { page, role, name, street, country, rating, terms, shown, pick } = await start();
  const blank = {
    name: '',
    street: '',
    country: '',
    express: false,
    extras: [],
    weight: '',
    rating: '0',
    terms: false,
  };
  await pick(country, 'Spain');
  await pick(role('combobox', 'Extras'), 'Wrapping');
  await role('radio', 'Express').click();
  await press(page, 'Reset');
  await shown().toEqual(blank);

  const loaded = {
    name: 'Ada',
    street: '1 Rue Haute',
    country: 'France',
    express: true,
    extras: ['Insurance'],
    weight: '1,234.5',
    rating: '4',
    terms: true,
  };
  await press(page, 'Load');
  await shown().toEqual(loaded);
  for (const one of [name, street]) await one.fill('x');
  await pick(country, 'Spain');
  await role('radio', 'Standard').click();
  await rating.press('Home');
  await terms.press('Space');
  await shown().toEqual({
    ...loaded,
    name: 'x',
    street: 'x',
    country: 'Spain',
    express: false,
    rating: '0',
    terms: false,
  });
  await press(page, 'Reset');
  await shown().toEqual(loaded);
});

test('it compiles, and builds for production', async () => {
  await run('tsc');
  expect(await run('vite', 'build')).toMatch(/built in/);
});
