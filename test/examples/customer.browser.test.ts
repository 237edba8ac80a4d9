import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { axeViolations } from '../support/browser.js';
import { textOf, useGallery } from '../support/gallery.js';
import { npmStart } from '../support/npm-start.js';

const gallery = useGallery();
beforeEach(() => gallery.resetData());

const grace = {
  ID: '7',
  Name: 'Grace Park',
  'User name': 'grace',
  Age: '41',
  Email: 'grace@example.com',
  'Repeat email': 'grace@example.com',
};

const field = (page, label) => page.locator('main').getByLabel(label, { exact: true });
const press = (page, name) => page.locator('main').getByRole('button', { name, exact: true }).click();
const names = (page) => page.locator('#customers a').allTextContents();
const states = (page) => page.locator('#states [aria-current="true"]').allTextContents();
const phones = (page) => page.locator('#phones input').evaluateAll((inputs) => inputs.map(({ value }) => value));
const errorAt = (page, path) => textOf(page, `[data-message-for="${path}"]`);

async function fill(page, answers) {
  for (const [label, text] of Object.entries(answers)) await field(page, label).fill(text);
}

/** Holds back the requests that match, until the function that it gives is called. */
async function hold(page, pattern) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(pattern, (route) => released.then(() => route.continue()));
  return release;
}

describe('under npm start', () => {
  const gallery = useGallery(npmStart);

  test('a customer is checked, rejected, corrected, saved, and found after a restart', async () => {
    const { page, problems } = await gallery.open('/');
    expect(await states(page)).toEqual(['committed', 'invalid', 'idle']);
    await fill(page, { ...grace, 'User name': '', Email: 'ada@example.com', 'Repeat email': 'ada@example.com' });
    await field(page, 'Team').check();
    await press(page, 'Add phone number');
    await page.keyboard.type('+44 20 7946 0999');

    const answer = await hold(page, '**/api/user-names*');
    await field(page, 'User name').pressSequentially('ada');
    await page.keyboard.press('Tab');
    await textOf(page, '#checking').toBe('Checking…');
    expect(await states(page)).toEqual(['editing.dirty', 'pendingAsync', 'idle']);
    answer();
    await errorAt(page, 'userName').toBe('This user name is taken.');

    await field(page, 'User name').fill('grace');
    await press(page, 'Save');
    await errorAt(page, 'email').toBe('Another customer has this email address.');
    expect(await states(page)).toEqual(['editing.dirty', 'invalid', 'failed']);
    await page.waitForSelector('#email:focus');
    expect(await axeViolations(page)).toEqual([]);

    await fill(page, { Email: grace.Email, 'Repeat email': grace.Email });
    await page.keyboard.press('Enter');
    await textOf(page, '#notice').toBe('Saved Grace Park.');
    expect(await states(page)).toEqual(['committed', 'valid', 'succeeded']);
    expect(problems).toEqual([expect.stringContaining('422')]);
    await page.close();

    await gallery.restart();
    const { page: later } = await gallery.open('/');
    await later.getByRole('link', { name: 'Grace Park' }).click();
    for (const [label, text] of Object.entries(grace)) expect(await field(later, label).inputValue()).toBe(text);
    expect([await field(later, 'Team').isChecked(), await phones(later)]).toEqual([true, ['+44 20 7946 0999']]);
  });
});

test('a check that is overtaken by typing is aborted', async () => {
  const { page } = await gallery.open('/');
  const answer = await hold(page, '**/api/user-names*');
  await Promise.all([page.waitForRequest('**/api/user-names?userName=ada'), field(page, 'User name').fill('ada')]);
  const [aborted] = await Promise.all([page.waitForEvent('requestfailed'), page.keyboard.type('m')]);
  expect(aborted.url()).toMatch(/userName=ada$/);
  answer();
  await page.keyboard.press('Tab');
  await textOf(page, '#checking').toBe('');
  await errorAt(page, 'userName').toBe('');
});

test('each rule speaks at its field, Cancel restores the customer, and Clear empties the form', async () => {
  const { page, problems } = await gallery.open('/?id=2');
  const before = await phones(page);
  await fill(page, { ID: '1', Name: 'K@', Age: '101', 'Repeat email': 'k@example.com', 'Phone number 2': 'none' });
  await press(page, 'Remove phone number 1');
  await press(page, 'Save');
  await errorAt(page, 'id').toBe('Another customer has this ID.');
  for (const path of ['name', 'age', 'repeatEmail', 'phones.0']) await errorAt(page, path).not.toBe('');
  expect(await field(page, 'Phone number 1').inputValue()).toBe('none');

  await press(page, 'Cancel');
  expect([await field(page, 'Name').inputValue(), await phones(page)]).toEqual(['Kenji Okafor', before]);
  expect(await states(page)).toEqual(['committed', 'valid', 'idle']);

  await press(page, 'Clear');
  await textOf(page, '#heading').toBe('New customer');
  expect([await field(page, 'Name').inputValue(), await phones(page), problems]).toEqual(['', [], []]);
});

test('a changed ID replaces the customer, and markup in a name stays text', async () => {
  const name = '<img src=x onerror="alert(1)">';
  const { page } = await gallery.open('/?id=1');
  await fill(page, { ID: '9', Name: name });
  await press(page, 'Save');
  await textOf(page, '#notice').toBe(`Saved ${name}.`);
  expect(await names(page)).toEqual(['Kenji Okafor', 'Noor Lindqvist', name]);
  await page.reload();
  await textOf(page, '#heading').toBe(`Edit ${name}`);
  expect([await field(page, 'Name').inputValue(), await page.locator('main img').count()]).toEqual([name, 0]);
});

test('a save that cannot reach the server says so, and keeps what was typed', async () => {
  const { page } = await gallery.open('/?id=1');
  await page.route('**/api/customers/1', (route) => route.abort(), { times: 1 });
  await fill(page, { Age: '37' });
  await press(page, 'Save');
  await textOf(page, '#notice').toBe('Not saved. The server cannot be reached.');
  await press(page, 'Save');
  await textOf(page, '#notice').toBe('Saved Ada Moreno.');
  expect(JSON.parse(await readFile(gallery.dataFile, 'utf8')).customers[0].age).toBe(37);
  await fill(page, { Age: '38' });
  await textOf(page, '#notice').toBe('');
});

const stored = async () => JSON.parse(await readFile(gallery.dataFile, 'utf8')).customers;

test.each([true, false])(
  'a save from a second tab is merged with the first, with JavaScript %s',
  async (javaScriptEnabled) => {
    const { page: one } = await gallery.open('/?id=1', { javaScriptEnabled });
    const { page: two } = await gallery.open('/?id=1', { javaScriptEnabled });
    await fill(one, { Age: '50', Name: 'Ada One' });
    await press(one, 'Save');
    await textOf(one, '#notice').toBe('Saved Ada One.');

    await field(two, 'Enterprise').check();
    await fill(two, { Name: 'Ada Two' });
    await press(two, 'Save');
    await textOf(two, '#notice').toMatch(/^Not saved\. Someone else changed.* They set Name to “Ada One”/);
    expect((await stored())[0]).toMatchObject({ name: 'Ada One', age: 50 });
    expect(await field(two, 'Age').inputValue()).toBe('50');
    await press(two, 'Save');
    await textOf(two, '#notice').toBe('Saved Ada Two.');
    expect((await stored())[0]).toMatchObject({ name: 'Ada Two', age: 50, plan: 'Enterprise' });
    await two.close();
  },
);

test('a save that is cancelled too late shows in the table and in the form', async () => {
  const { page } = await gallery.open('/?id=1');
  const answer = await hold(page, '**/api/customers/1');
  await fill(page, { Name: 'Ada Late' });
  await Promise.all([page.waitForRequest('**/api/customers/1'), press(page, 'Save')]);
  await press(page, 'Cancel');
  answer();
  await textOf(page, '#notice').toBe('Saved Ada Late before you cancelled.');
  expect([(await names(page))[0], await field(page, 'Name').inputValue()]).toEqual(['Ada Late', 'Ada Late']);
});

test.each([
  ['at once', 1],
  ['with the next save', 2],
])('a save whose answer is lost is found in the store %s, and is no duplicate', async (_, times) => {
  const { page } = await gallery.open('/');
  await page.route('**/api/customers', (route) => route.fetch().then(() => route.abort()), { times });
  await fill(page, grace);
  await press(page, 'Save');
  await textOf(page, '#notice').toMatch(times > 1 ? /^Not saved/ : /^Saved/);
  await fill(page, { Age: '42' });
  await press(page, 'Save');
  await textOf(page, '#notice').toBe('Saved Grace Park.');
  expect(await names(page)).toEqual((await stored()).map(({ name }) => name));
  expect((await stored()).at(-1).age).toBe(42);
});

test('what is typed before the script starts survives', async () => {
  const { page } = await gallery.open('/');
  const start = await hold(page, '**/customer/main.ts*');
  await page.goto(`${gallery.url}/?id=1`, { waitUntil: 'commit' });
  await fill(page, { Name: 'Ada Early', 'Phone number 1': '020 7946 0000' });
  start();
  await page.waitForSelector('#inspector');
  await press(page, 'Save');
  await textOf(page, '#notice').toBe('Saved Ada Early.');
  expect(JSON.parse(await readFile(gallery.dataFile, 'utf8')).customers[0].phones).toEqual(['020 7946 0000']);
});

describe('with JavaScript turned off', () => {
  const open = async (path) => (await gallery.open(path, { javaScriptEnabled: false })).page;
  const post = (page, name) => Promise.all([page.waitForEvent('load'), press(page, name)]);

  test('rows are added and removed, errors come back with the text, and the customer is saved', async () => {
    const page = await open('/');
    await fill(page, { ...grace, 'User name': 'ada', Age: '"><old' });
    await field(page, 'Enterprise').check();
    await post(page, 'Add phone number');
    await post(page, 'Add phone number');
    await fill(page, { 'Phone number 1': '020 7946 0001', 'Phone number 2': '020 7946 0002' });
    await post(page, 'Remove phone number 1');
    await post(page, 'Save');
    await errorAt(page, 'userName').toBe('This user name is taken.');
    await errorAt(page, 'age').toContain('Age');
    expect(await field(page, 'Age').inputValue()).toBe('"><old');
    expect(await names(page)).not.toContain('Grace Park');

    await fill(page, grace);
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
    await textOf(page, '#notice').toBe('Saved Grace Park.');
    const { customers } = JSON.parse(await readFile(gallery.dataFile, 'utf8'));
    expect(customers.at(-1)).toMatchObject({ id: 7, age: 41, plan: 'Enterprise', phones: ['020 7946 0002'] });
  });

  test('a customer is opened and edited, and Cancel and Clear work', async () => {
    const page = await open('/');
    await Promise.all([page.waitForEvent('load'), page.getByRole('link', { name: 'Noor Lindqvist' }).click()]);
    await fill(page, { Name: 'Noor Berg' });
    await post(page, 'Save');
    expect(await names(page)).toEqual(['Ada Moreno', 'Kenji Okafor', 'Noor Berg']);
    await fill(page, { Name: 'Mistake' });
    await post(page, 'Cancel');
    expect(await field(page, 'Name').inputValue()).toBe('Noor Berg');
    await post(page, 'Clear');
    expect(await field(page, 'Name').inputValue()).toBe('');
  });

  test('a damaged data file is reported, and what was typed comes back', async () => {
    const page = await open('/');
    await fill(page, grace);
    await mkdir(dirname(gallery.dataFile), { recursive: true });
    await writeFile(gallery.dataFile, '{"version": 1, "cust');
    await post(page, 'Save');
    await textOf(page, '#notice').toContain('cannot be read');
    expect(await field(page, 'Name').inputValue()).toBe('Grace Park');
  });
});
