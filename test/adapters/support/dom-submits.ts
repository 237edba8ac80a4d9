// Submits in pages with listeners, buttons and redirects of their own.
import { expect, test } from 'vitest';
import { filesNamed, press, soon } from './page.js';

export function testDomSubmits(fixture) {
  /** A page of the site with a dirty form in some markup. The `/inbox` answers with no content, so the page stays. */
  async function visit(markup, prepare = () => {}) {
    const { posts } = await fixture.site();
    const page = await fixture.visit('/signUp');
    posts.length = 0;
    await page.evaluate((markup) => {
      const { bindForm, createForm, defineForm, file, text } = window.lib;
      document.querySelector('main').innerHTML = markup;
      const slowly = () => new Promise((done) => setTimeout(done, 20));
      const definition = defineForm('f', { name: text(), doc: file() }).asyncRule('name', slowly, { debounce: 0 });
      window.seen = [];
      window.form = createForm(definition, { onError: ({ message }) => window.seen.push(message) });
      window.form.on('submitted', ({ result }) => window.seen.push(result.status));
      bindForm(document.forms[0], window.form, { warnOnLeave: true });
    }, markup);
    await page.evaluate(prepare);
    await page.locator('[name=name]').fill('Ada');
    const sent = () => posts.map(({ path, data }) => ({ path, ...Object.fromEntries(data) }));
    return { page, sent, seen: () => page.evaluate(() => window.seen) };
  }
  const POSTING = '<form method="post" action="/inbox"><input name="name"><button>Go</button></form>';

  test('a button’s action, name and value are used, although the app disables all while it submits', async () => {
    const markup = `<form method="post" action="/other"><fieldset><input name="name">
      <button name="then" value="close" formaction="/inbox">Go</button></fieldset></form>`;
    const { page, sent } = await visit(markup, () => {
      for (const one of document.querySelectorAll('fieldset, button')) {
        window.lib.bindAttribute(one, 'disabled', window.form, ({ submitting }) => submitting);
      }
    });
    await press(page, 'Go');
    await soon(sent).toEqual([{ path: '/inbox', name: 'Ada', then: 'close' }]);
  });

  test('with onSubmit, the action is not used', async () => {
    const { page, sent, seen } = await visit(POSTING, () =>
      window.form.configure({ onSubmit: () => void window.seen.push('handler') }),
    );
    await press(page, 'Go');
    await soon(seen).toEqual(['handler', 'succeeded']);
    expect(sent()).toEqual([]);
  });

  test('a question in the page’s own handler is asked once', async () => {
    const { page, sent } = await visit(POSTING.replace('<form', `<form onsubmit="return confirm('Sure?')"`));
    await press(page, 'Go');
    await soon(sent).toHaveLength(1);
    expect(fixture.dialogs).toEqual(['confirm']);
  });

  test('a router gets the valid submit, and one that it drops has not succeeded', async () => {
    const { page, seen } = await visit(POSTING, () =>
      document.addEventListener('submit', (event) => {
        if (event.defaultPrevented) return;
        event.preventDefault();
        if (window.seen.length) window.seen.push(new FormData(event.target).get('name'));
      }),
    );
    await press(page, 'Go');
    await soon(seen).toEqual(['cancelled']);
    await press(page, 'Go');
    await soon(seen).toEqual(['cancelled', 'Ada', 'succeeded']);
  });

  test.each(['stopPropagation', 'stopImmediatePropagation'])('%s is no veto', async (method) => {
    const { page, sent } = await visit(POSTING.replace('<form', `<form onsubmit="event.${method}()"`));
    await press(page, 'Go');
    await soon(sent).toHaveLength(1);
    expect(await page.evaluate(() => window.form.get().submitCount)).toBe(1);
  });

  test('a post that would drop a file fails, and says why', async () => {
    const { page, sent, seen } = await visit(POSTING.replace('<button', '<input type="file" name="doc"><button'));
    await page.locator('[name=doc]').setInputFiles(filesNamed('a.txt'));
    await press(page, 'Go');
    await soon(seen).toEqual([expect.stringMatching(/doc.*multipart/), 'failed']);
    expect(sent()).toEqual([]);
  });

  test('a redirect from onSubmit is not questioned, but a person who leaves during the save is', async () => {
    const markup = `${POSTING}<a href="/away">Away</a>`;
    for (const [redirects, dialogs] of [
      [true, []],
      [false, ['beforeunload']],
    ]) {
      const { page } = await visit(markup, () =>
        window.form.configure({
          onSubmit: () => new Promise((done) => (window.finish = () => done((location.href = '/away')))),
        }),
      );
      await press(page, 'Go');
      await page.waitForFunction(() => window.finish);
      await (redirects ? page.evaluate(() => window.finish()) : page.getByRole('link').click());
      await page.waitForURL('**/away');
      expect(fixture.dialogs).toEqual(dialogs);
    }
  });
}
