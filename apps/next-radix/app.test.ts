import { beforeAll, describe, expect, test } from 'vitest';
import { edit, hasFocus, run, serve, useBrowser } from '../../scripts/apps/drive.js';
import { describedAs, press, soon } from '../../test/adapters/support/page.js';
import { axeViolations } from '../../test/support/browser.js';

const open = useBrowser();

const controlsOf = (page) => ({
  name: page.getByRole('textbox', { name: 'Name' }),
  email: page.getByRole('textbox', { name: 'Email' }),
  workshop: page.getByRole('combobox', { name: 'Workshop' }),
  morning: page.getByRole('radio', { name: 'Morning' }),
  reminder: page.getByRole('switch'),
  terms: page.getByRole('checkbox', { name: 'I accept the terms' }),
});

/** Radix fills its hidden select once the page is hydrated. */
const hydrated = (page) =>
  page.locator('select[aria-hidden] option[value="Letterpress"]').waitFor({ state: 'attached' });

async function fillIn(page, address) {
  const { name, email, workshop, morning, reminder, terms } = controlsOf(page);
  await hydrated(page);
  await name.fill('Grace Hopper');
  await email.fill(address);
  await workshop.click();
  await page.getByRole('option', { name: 'Letterpress' }).click();
  for (const control of [morning, reminder, terms]) await control.click();
}

async function shownIn(page) {
  const { name, workshop, morning, reminder, terms } = controlsOf(page);
  return {
    name: await name.inputValue(),
    workshop: (await workshop.innerText()).replace(/\s*▼/, ''),
    ticked: await Promise.all([morning, reminder, terms].map((one) => one.isChecked())),
  };
}

const FILLED = { name: 'Grace Hopper', workshop: 'Letterpress', ticked: [true, true, true] };

describe('the production build', () => {
  let url;
  beforeAll(async () => {
    await run('next', 'build');
    const server = await serve('next', 'start', '--hostname', '127.0.0.1');
    url = server.url;
    return server.stop;
  });

  test('a failed submit focuses each Radix component in turn', async () => {
    const page = await open(url);
    const { name, email, workshop, morning, terms } = controlsOf(page);
    await hydrated(page);
    async function failsAt(control, message, described = control) {
      await press(page, 'Book');
      await hasFocus(control);
      await describedAs(described).toBe(message);
      expect(await described.getAttribute('aria-invalid')).toBe('true');
    }
    await failsAt(name, 'Name is required.');
    expect(await axeViolations(page)).toEqual([]);
    await name.fill('Grace Hopper');
    await email.fill('grace');
    await failsAt(email, 'That is no email address.');
    await email.fill('grace@example.com');
    await failsAt(workshop, 'Workshop is required.');
    await workshop.click();
    await page.getByRole('option', { name: 'Letterpress' }).click();
    await failsAt(morning, 'Session is required.', page.getByRole('radiogroup'));
    await morning.click();
    await failsAt(terms, 'Accept the terms to book.');
  });

  test('opening the select shows no error, and leaving it does', async () => {
    const page = await open(url);
    const { workshop } = controlsOf(page);
    await hydrated(page);
    await workshop.press('Enter');
    await hasFocus(page.getByRole('option').first());
    expect(await page.getByText('Workshop is required.').count()).toBe(0);
    await page.keyboard.press('Escape');
    await hasFocus(workshop);
    await page.keyboard.press('Tab');
    await describedAs(workshop).toBe('Workshop is required.');
  });

  test('the server’s refusal lands on its field and keeps all that was entered, and then the booking is made', async () => {
    const page = await open(url);
    const { email } = controlsOf(page);
    await fillIn(page, 'ada@example.com');
    await press(page, 'Book');
    await describedAs(email).toBe('This address has booked already.');
    await hasFocus(email);
    expect(await shownIn(page)).toEqual(FILLED);
    await email.fill('grace@example.com');
    await press(page, 'Book');
    await page.getByText('Letterpress, morning. We will remind you the day before.').waitFor();
  });

  test('a reset empties every component', async () => {
    const page = await open(url);
    await fillIn(page, 'grace@example.com');
    await press(page, 'Clear');
    await soon(() => shownIn(page)).toEqual({ name: '', workshop: 'Choose…', ticked: [false, false, false] });
  });

  test('without JavaScript, a refusal keeps all that was entered, and then the booking is made', async () => {
    const page = await open(url, { javaScriptEnabled: false });
    const { name, email, workshop, terms } = controlsOf(page);
    await name.fill('Katherine Johnson');
    await email.fill('ada@example.com');
    await workshop.selectOption('Bookbinding');
    await terms.check();
    await press(page, 'Book');
    await page.locator('p', { hasText: 'Session is required.' }).waitFor();
    await describedAs(email).toBe('This address has booked already.');
    expect({
      name: await name.inputValue(),
      workshop: await workshop.inputValue(),
      terms: await terms.isChecked(),
    }).toEqual({
      name: 'Katherine Johnson',
      workshop: 'Bookbinding',
      terms: true,
    });
    await email.fill('katherine@example.com');
    await page.getByRole('combobox', { name: 'Session' }).selectOption('Afternoon');
    await press(page, 'Book');
    await page.getByText('Bookbinding, afternoon.').waitFor();
  });

  test('what is typed before hydration is kept', async () => {
    const page = await open('about:blank');
    let release;
    const released = new Promise((resume) => (release = resume));
    await page.route('**/_next/**/*.js*', (route) => released.then(() => route.continue()));
    await page.goto(url, { waitUntil: 'commit' });
    const { name, email } = controlsOf(page);
    await name.fill('Grace Hopper');
    release();
    await hydrated(page);
    await press(page, 'Book');
    await hasFocus(email);
    expect(await name.inputValue()).toBe('Grace Hopper');
  });
});

describe('the development server', () => {
  let url;
  beforeAll(async () => {
    const server = await serve('next', 'dev', '--hostname', '127.0.0.1');
    url = server.url;
    return server.stop;
  });

  test('with names on the Radix components, their hidden inputs get no focus and each field is posted once', async () => {
    for (const root of ['Select', 'RadioGroup', 'Checkbox', 'Switch']) {
      edit('app/fields.tsx', `<${root}.Root`, `<${root}.Root name={widget.name}`);
    }
    const page = await open(url);
    const { name, email, workshop, morning, reminder, terms } = controlsOf(page);
    await page.locator('select[aria-hidden][name="workshop"]').waitFor({ state: 'attached' });
    await hydrated(page);
    await name.fill('Grace Hopper');
    await email.fill('grace@example.com');
    for (const control of [workshop, morning, terms]) {
      await press(page, 'Book');
      await hasFocus(control);
      await control.click();
      if (control === workshop) await page.getByRole('option', { name: 'Letterpress' }).click();
    }
    await reminder.click();
    await press(page, 'Book');
    await page.getByText('Letterpress, morning. We will remind you the day before.').waitFor();
    await page.close();
  });

  test('hydrates with no warning, and a hot reload shows an edited definition and keeps what was entered', async () => {
    const page = await open(url);
    await fillIn(page, 'mary@example.com');
    edit('app/booking.ts', '  workshop:', '  town: z.string().min(1),\n  workshop:');
    edit('app/booking.ts', 'I accept the terms', 'I accept the terms of the studio');
    await page.getByText('I accept the terms of the studio', { exact: true }).waitFor();
    // Next can mount any component afresh if it is edited while the server's part reloads. A new heading ends that.
    edit('app/page.tsx', 'Book a workshop', 'Book a place');
    await page.getByRole('heading', { name: 'Book a place' }).waitFor();
    edit('app/booking-form.tsx', '<footer>', "<TextField field={form.field('town')} /><footer>");
    const town = page.getByRole('textbox', { name: 'Town' });
    await town.waitFor();
    await press(page, 'Book');
    await hasFocus(town);
    expect(await shownIn(page)).toEqual(FILLED);
    await page.close();
  });
});
