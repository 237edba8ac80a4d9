// What must hold of a whole form, on every layer.
import { expect, test } from 'vitest';
import { axeViolations } from '../../support/browser.js';
import { cases } from '../../support/cases.js';
import { changeAll, CHANGED, FIRST } from './controls.js';
import { chromiumTest } from './layers.js';
import { assign, describedAs, focusedName, labelled, posted, press, soon, submitted, valuesIn } from './page.js';

export function testForms(fixture) {
  const open = () => fixture.open('kinds');

  chromiumTest(
    'the Enter that confirms a composition does not submit, and a write meanwhile does not end it',
    async () => {
      const page = await open();
      await labelled(page, 'Name').fill('');
      const cdp = await page.context().newCDPSession(page);
      await cdp.send('Input.imeSetComposition', { text: 'かな', selectionStart: 2, selectionEnd: 2 });
      await assign(page, { name: 'OTHER' });
      await page.keyboard.press('Enter');
      await cdp.send('Input.insertText', { text: 'かな' });
      expect([await submitted(page), (await valuesIn(page)).name]).toEqual([[], 'かな']);
      await page.keyboard.press('Enter');
      await soon(() => submitted(page)).toMatchObject([{ output: { name: 'かな' } }]);
    },
  );

  test('what the browser fills in with only a change event, or with none, is submitted', async () => {
    const page = await open();
    await labelled(page, 'Notes').evaluate((area) => {
      area.value = 'Filled';
      area.dispatchEvent(new Event('change', { bubbles: true }));
    });
    expect((await valuesIn(page)).notes).toBe('Filled');
    await labelled(page, 'Name').evaluate((input) => (input.value = 'silent'));
    await labelled(page, 'Owner').evaluate((select) => (select.value = '1'));
    await labelled(page, 'Team').evaluate((radio) => (radio.checked = true));
    await press(page, 'Send');
    await soon(() => submitted(page)).toMatchObject([{ output: { name: 'SILENT', owner: { id: 1 }, plan: 'Team' } }]);
  });

  test('rendering again with the first values keeps the saved ones, and the newest onSubmit is called', async () => {
    const page = await open();
    await labelled(page, 'Name').fill('grace');
    await press(page, 'Send');
    await press(page, 'Render again');
    await press(page, 'Send');
    await soon(() => submitted(page)).toMatchObject(
      [0, 1].map((generation) => ({ generation, output: { name: 'GRACE' } })),
    );
    expect(await labelled(page, 'Name').inputValue()).toBe('GRACE');
  });

  test('controls named length, submit, elements and addEventListener are ordinary ones', async () => {
    const page = await fixture.open('names');
    for (const label of ['Length', 'Submit', 'Elements', 'Add event listener']) await labelled(page, label).fill('x');
    await page.keyboard.press('Enter');
    const output = { length: 'x', submit: 'x', elements: 'x', addEventListener: 'x' };
    await soon(() => submitted(page)).toMatchObject([{ output }]);
  });

  test('a failed submit focuses the first invalid control in document order, and the summary links to each', async () => {
    const page = await fixture.open('reversed');
    await assign(page, { name: '', plan: null });
    expect(await page.getByRole('link').count()).toBe(0);
    await press(page, 'Send');
    await soon(() => focusedName(page)).toBe('plan');
    await soon(() => page.getByRole('link').allTextContents()).toEqual(['Name is required.', 'Plan is required.']);
    const link = page.getByRole('link', { name: 'Name is required.' });
    const id = await labelled(page, 'Name').getAttribute('id');
    expect(decodeURIComponent(await link.getAttribute('href'))).toBe(`#${id}`);
    const address = `${(await fixture.site()).url}/`;
    await link.click();
    expect([await focusedName(page), page.url()]).toEqual(['name', address]);
    expect(await labelled(page, 'Name').getAttribute('aria-invalid')).toBe('true');

    const markup = '<img src=x onerror="throw 1">';
    await page.evaluate((message) => window.probe.form.setErrors({ toppings: message, '': 'Try later.' }), markup);
    await describedAs(labelled(page, 'ham')).toBe(markup);
    await soon(() => page.locator('[data-summary]').textContent()).toContain('Try later.');
    expect(await page.locator('img, b').count()).toBe(0);
  });

  test('a save that is rejected leaves the focus where it is', async () => {
    const page = await open();
    await labelled(page, 'Notes').fill('Draft');
    await page.evaluate(() =>
      window.probe.form.save({ intent: 'reject' }).then(() => new Promise((done) => setTimeout(done))),
    );
    await describedAs(labelled(page, 'Name')).toBe('No.');
    expect(await focusedName(page)).toBe('notes');
  });

  chromiumTest('controls that are invalid, required or read-only have no accessibility violation', async () => {
    const page = await open();
    await page.evaluate(() => {
      const { form } = window.probe;
      form.field('locked').set(true);
      form.setErrors(Object.fromEntries(Object.keys(form.get().values).map((path) => [path, 'Wrong.'])));
    });
    await describedAs(labelled(page, 'Photo')).toBe('Wrong.');
    expect(await axeViolations(page)).toEqual([]);
  });

  test('leaving is questioned only while something is unsaved', async () => {
    const page = await open();
    const questioned = () => page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
    expect(await questioned()).toBe(false);
    await labelled(page, 'Late').fill('not yet written');
    expect(await questioned()).toBe(true);
    await press(page, 'Send');
    await soon(questioned).toBe(false);
  });

  test('a page from the server shows its values, and hydrating it changes nothing', async () => {
    const { page, hydrate } = await fixture.openFromServer('kinds');
    expect(await posted(page)).toMatchObject(FIRST);
    await hydrate();
    expect(await posted(page)).toMatchObject(FIRST);
    expect(await page.evaluate(() => window.probe.form.get().editing)).toBe(false);
  });

  test('what is entered in a page from the server before its script starts survives', async () => {
    const { page, hydrate } = await fixture.openFromServer('kinds');
    await changeAll(page);
    await labelled(page, 'Name').focus();
    const before = await posted(page);
    await hydrate();
    await soon(() => valuesIn(page)).toMatchObject(CHANGED);
    expect([await posted(page), await focusedName(page)]).toEqual([before, 'name']);
    await press(page, 'Reset');
    expect(await posted(page)).toMatchObject(FIRST);
  });

  const mounts = cases(30, 1000);
  chromiumTest(
    `mounting and unmounting ${mounts} forms leaves no listener, timer, request or form behind`,
    async () => {
      const page = await fixture.open('busy');
      const cdp = await page.context().newCDPSession(page);
      const cycle = (times) =>
        page.evaluate(async (times) => {
          await window.unmount?.();
          window.unmount = undefined;
          const { probe, setTimeout, clearTimeout } = window;
          const timers = new Set();
          window.setTimeout = (work, delay) => {
            const timer = setTimeout(() => (timers.delete(timer), work()), delay);
            return (timers.add(timer), timer);
          };
          window.clearTimeout = (timer) => (timers.delete(timer), clearTimeout(timer));
          window.forms = [];
          let least = Infinity;
          for (let turn = 0; turn < times; turn++) {
            const unmount = window.mount('busy');
            for (const input of document.querySelectorAll('input')) {
              input.value = 'typed';
              input.dispatchEvent(new Event('input', { bubbles: true }));
            }
            void probe.form.save();
            least = Math.min(least, timers.size, probe.requests.size);
            window.forms.push(new WeakRef(probe.form.actor));
            await unmount();
            await undefined;
          }
          await new Promise((done) => setTimeout(done, 20));
          Object.assign(window, { setTimeout, clearTimeout });
          probe.form = undefined;
          return { least, timers: timers.size, requests: probe.requests.size };
        }, times);
      async function listeners() {
        await cdp.send('HeapProfiler.collectGarbage');
        return (await cdp.send('Memory.getDOMCounters')).jsEventListeners;
      }
      await cycle(2);
      const before = await listeners();
      // Each form has at least two timers and two requests open when it goes.
      expect(await cycle(mounts)).toEqual({ least: 2, timers: 0, requests: 0 });
      expect(await listeners()).toBeLessThanOrEqual(before);
      // A framework may remember the last things that it rendered.
      expect(await page.evaluate(() => window.forms.filter((form) => form.deref()).length)).toBeLessThanOrEqual(2);
    },
    300_000,
  );
}
