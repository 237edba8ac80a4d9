// What must hold on every layer of a form that posts to its action.
import { expect, test } from 'vitest';
import { describedAs, labelled, named, posted, press, soon, toggleControls, valuesIn } from './page.js';

const TYPED = {
  name: 'taken',
  notes: 'One',
  amount: '1234.50',
  count: '3',
  agreed: 'on',
  toppings: 'ham,kale',
  plan: 'Team',
  country: 'Spain',
};

async function fillIn(page) {
  for (const name of ['name', 'notes', 'amount', 'count']) await named(page, name).fill(TYPED[name]);
  for (const label of ['Agreed', 'ham', 'kale', 'Team']) await labelled(page, label).click();
  await named(page, 'country').selectOption('Spain');
}

export function testPosting(fixture) {
  async function visit(path) {
    const { posts } = await fixture.site();
    posts.length = 0;
    return { posts, page: await fixture.visit(path) };
  }

  test('only a valid submit that nobody vetoes is posted, once, and no warning follows it', async () => {
    const { page, posts } = await visit('/signUp');
    await press(page, 'Send');
    await describedAs(labelled(page, 'Name')).toBe('Name is required.');
    await labelled(page, 'Name').fill('Vetoed');
    await page.evaluate(() => (window.probe.veto = true));
    await press(page, 'Send');
    await page.evaluate(() => (window.probe.veto = false));
    await labelled(page, 'Name').fill('Ada');
    await press(page, 'Send');
    await page.getByText('Thanks').waitFor();
    expect(posts.map(({ data }) => data.get('name'))).toEqual(['Ada']);
    expect(fixture.dialogs).toEqual([]);
  });

  test('a submit from code is posted too, with the fields whose controls have gone', async () => {
    const { page, posts } = await visit('/signUp');
    await fillIn(page);
    await labelled(page, 'Name').fill('Ada');
    await toggleControls(page);
    await page.evaluate(() => void window.probe.form.submit());
    await page.getByText('Thanks').waitFor();
    const [{ data }] = posts;
    expect(Object.fromEntries(data)).toMatchObject({ name: 'Ada', amount: '1,234.5', agreed: 'true', plan: 'Team' });
    expect(data.getAll('toppings')).toEqual(['ham', 'kale']);
  });

  test.each(['with', 'without'])('a refusal comes back with its text and its errors, %s JavaScript', async (script) => {
    const page = script === 'with' ? (await visit('/signUp')).page : await fixture.visitWithoutScript('/signUp');
    await fillIn(page);
    await press(page, 'Send');
    await page.locator('p', { hasText: 'That name is taken.' }).last().waitFor();
    await page.waitForLoadState();
    expect(await posted(page)).toMatchObject({ ...TYPED, amount: expect.stringMatching(/^1,?234\.50?$/) });
    if (script === 'with') {
      await soon(() => page.getByRole('link', { name: 'That name is taken.' }).count()).toBe(1);
      expect(await valuesIn(page)).toMatchObject({ amount: 1234.5, toppings: ['ham', 'kale'] });
    }
    await labelled(page, 'Name').fill('Ada');
    await press(page, 'Send');
    await page.getByText('Thanks').waitFor();
  });

  test('after Back, a custom element posts what it shows', async () => {
    const { page, posts } = await visit('/everyPosted?mount');
    await page.locator('x-text input').fill('old');
    await page.goto(new URL('/away', page.url()).href);
    await page.goBack();
    await press(page, 'Send');
    await soon(() => posts.length).toBe(1);
    expect(posts[0].data.get('custom')).toBe(await page.locator('x-text input').inputValue());
  });

  test('a new lastResult is followed', async () => {
    const page = await fixture.open('signUp');
    await page.evaluate(
      () => (window.probe.lastResult = { valid: false, errors: { name: 'No.' }, posted: { name: 'Bo' } }),
    );
    await press(page, 'Render again');
    await describedAs(labelled(page, 'Name')).toBe('No.');
    expect(await labelled(page, 'Name').inputValue()).toBe('Bo');
  });
}
