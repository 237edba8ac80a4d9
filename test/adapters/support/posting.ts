// What must hold on every layer of a form that posts to its action.
import { expect, onTestFinished, test } from 'vitest';
import { engine } from '../../support/engines/page.js';
import { assign, describedAs, labelled, named, posted, press, soon, toggleControls, valuesIn } from './page.js';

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

  test.each(engine === 'chromium' ? ['with', 'without'] : ['with'])(
    'a refusal comes back with its text and its errors, %s JavaScript',
    async (script) => {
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
    },
  );

  test('after Back, a custom element posts what it shows', async () => {
    const { page, posts } = await visit('/everyPosted?mount');
    await page.locator('x-text input').fill('old');
    await page.goto(new URL('/away', page.url()).href);
    await page.goBack();
    await press(page, 'Send');
    await soon(() => posts.length).toBe(1);
    expect(posts[0].data.get('custom')).toBe(await page.locator('x-text input').inputValue());
  });

  test('a second press sends nothing while the browser waits, and a page that stays works again', async () => {
    const { page, posts } = await visit('/everyPosted');
    for (let turn = 0; turn < 3; turn++) await press(page, 'Send');
    await labelled(page, 'Name').fill('Bo');
    await press(page, 'Send');
    await soon(() => posts.at(-1)?.data.get('name')).toBe('Bo');
    expect(posts).toHaveLength(2);
  });

  test.each(['goBack', 'reload'])(
    'after %s, a newer record is not overwritten by what the form had written',
    async (way) => {
      const { record } = await fixture.site();
      onTestFinished(() => Object.keys(record).forEach((key) => delete record[key]));
      const page = await fixture.visit('/every');
      await assign(page, { notes: 'Saved', toppings: ['egg'] });
      await page.evaluate(() => window.probe.form.endEdit());
      await labelled(page, 'Name').fill('Mine');
      await labelled(page, 'Team').click();
      Object.assign(record, { notes: 'Newer', toppings: ['ham'] });
      if (way === 'goBack') await page.goto(new URL('/away', page.url()).href);
      await page[way]();
      await page.waitForFunction(() => window.probe?.form);
      // Only Firefox restores controls on a reload.
      const entered = way === 'goBack' || engine === 'firefox' ? { name: 'Mine', plan: 'Team' } : { name: 'Ada' };
      await soon(() => valuesIn(page)).toMatchObject({ ...entered, ...record });
      expect(await posted(page)).toMatchObject({ notes: 'Newer', toppings: 'ham' });
    },
  );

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
