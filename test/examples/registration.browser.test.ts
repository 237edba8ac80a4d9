import { describe, expect, test } from 'vitest';
import { axeViolations } from '../support/browser.js';
import { textOf, useGallery } from '../support/gallery.js';

const gallery = useGallery();

const typed = {
  name: ' Grace <b>"H"</b> ',
  arrival: '2031-05-12T14:30',
  donation: '1,250.5',
  notes: '\nTwo\nlines </textarea>',
};

async function fillIn(page, texts) {
  for (const [name, text] of Object.entries(texts)) await page.fill(`[name=${name}]`, text);
  for (const label of ['Student', 'Statecharts', 'Testing', 'I accept']) await page.getByLabel(label).check();
}

/** Presses the button, and gives the status and the entries of the post once the next page is ready. */
async function register(page, javaScriptEnabled) {
  const answered = page.waitForResponse((response) => response.request().method() === 'POST');
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Register' }).click()]);
  if (javaScriptEnabled) await page.waitForSelector('#inspector');
  const response = await answered;
  return { status: response.status(), entries: [...new URLSearchParams(response.request().postData())] };
}

const errorsOn = (page) => page.locator('form .error:not(:empty)').allTextContents();

describe.each([true, false])('with JavaScript: %s', (javaScriptEnabled) => {
  test('a refusal comes back as it was sent, and the corrected form is registered', async () => {
    const { page, problems } = await gallery.open('/registration/', { javaScriptEnabled });
    await fillIn(page, { ...typed, email: 'ada@example.com' });
    const refused = await register(page, javaScriptEnabled);
    expect(refused.status).toBe(422);
    expect(await errorsOn(page)).toEqual(['This address is already registered.']);
    for (const name of ['name', 'email', 'arrival', 'donation', 'notes']) {
      expect(await page.inputValue(`[name=${name}]`)).toBe(new Map(refused.entries).get(name).replaceAll('\r', ''));
    }
    expect(await page.inputValue('[name=notes]')).toBe(typed.notes);
    expect(await page.locator('form :checked').count()).toBe(4);
    if (javaScriptEnabled) expect(await axeViolations(page)).toEqual([]);

    const email = `grace.${javaScriptEnabled}@example.com`;
    await page.fill('[name=email]', email);
    expect((await register(page, javaScriptEnabled)).status).toBe(303);
    expect(await page.locator('#receipt td').allTextContents()).toEqual([
      typed.name.trim(),
      email,
      '12/05/2031, 14:30',
      '€1,250.50',
      'Student',
      'Statecharts, Testing',
      typed.notes,
    ]);
    expect(problems.filter((problem) => !problem.includes('422'))).toEqual([]);
  });

  test('mistakes get the same messages, and only a page without JavaScript posts them', async () => {
    const { page } = await gallery.open('/registration/', { javaScriptEnabled });
    const posts = [];
    page.on('request', (request) => request.method() === 'POST' && posts.push(request));
    await page.fill('[name=email]', 'grace');
    await page.fill('[name=donation]', '10.005');
    await page.getByRole('button', { name: 'Register' }).click();
    await textOf(page, '[data-message-for=conduct]').toBe('Accept the code of conduct to take part.');
    expect(await errorsOn(page)).toEqual([
      'Name is required.',
      'Email must be an email address, such as name@example.com.',
      'Arrival is required.',
      'Donation must have at most 2 decimal places.',
      'Choose a ticket.',
      'Accept the code of conduct to take part.',
    ]);
    expect(await page.inputValue('[name=donation]')).toBe('10.005');
    expect(posts).toHaveLength(javaScriptEnabled ? 0 : 1);
  });
});
