// The same tests on every layer. React is in StrictMode throughout.
import { describe, expect, test } from 'vitest';
import { engine } from '../support/engines/page.js';
import { testControls } from './support/controls.js';
import { testForms } from './support/forms.js';
import { testKept } from './support/kept.js';
import { isFullyTested, layers, useLayers } from './support/layers.js';
import { assign, labelled, press, soon, valuesIn } from './support/page.js';
import { testPosting } from './support/posting.js';
import { testTyping } from './support/typing.js';

const fixtureFor = useLayers();

describe.each(layers)('%s', (layer) => {
  const fixture = fixtureFor(layer);
  const open = () => fixture.open('kinds');
  testTyping(open, ['Amount', 'Share']);
  testControls(open);
  // The three Reacts share one adapter.
  if (!isFullyTested(layer) && (engine !== 'chromium' || layer.startsWith('React'))) return;

  if (layer === 'DOM') {
    test('what a browser restores just before a control is connected anew is no edit', async () => {
      const page = await fixture.visit('/every');
      await assign(page, { notes: 'Saved' });
      await page.evaluate(() => window.probe.form.endEdit());
      await page.goto(new URL('/away', page.url()).href);
      await page.goBack();
      await page.waitForFunction(() => window.probe?.form);
      const shown = await labelled(page, 'Notes').evaluate((notes) => {
        // As a browser does it, past the element's own setter, and with its event still to come.
        Object.getOwnPropertyDescriptor(HTMLTextAreaElement.prototype, 'value').set.call(notes, 'Saved');
        window.lib.bind(notes, window.probe.form.field('notes'), { writeOn: 'blur' });
        return notes.value;
      });
      const { notes } = await valuesIn(page);
      expect([notes === 'Saved', shown]).toEqual([false, notes]);
    });
  } else {
    test('a keystroke in a form of 1,000 fields updates one component', async () => {
      const page = await fixture.open('large');
      await page.locator('[name="f500"]').focus();
      for (const key of 'ab') {
        await page.evaluate(() => (window.probe.renders = []));
        await page.keyboard.press(key);
        await page.evaluate(() => new Promise((done) => setTimeout(done)));
        // StrictMode calls a component twice for each render.
        expect(await page.evaluate(() => window.probe.renders)).toEqual(
          layer.startsWith('React') ? ['f500', 'f500'] : ['f500'],
        );
      }
    });

    test('a component that is given another field shows that one, and writes only to it', async () => {
      const page = await open();
      await labelled(page, 'Name').fill('grace');
      for (let turn = 0; turn < 3; turn++) await press(page, 'Render again');
      await labelled(page, 'Elements').pressSequentially('x');
      await assign(page, { name: 'BO' });
      expect([await labelled(page, 'Elements').inputValue(), (await valuesIn(page)).elements]).toEqual(['x', 'x']);
    });

    test('rendering on a server leaves no request open', async () => {
      const { render, probe } = await fixture.server();
      expect(await render('busy')).toContain('name="city"');
      await soon(() => probe.requests.size).toBe(0);
    });
  }

  if (layer !== 'DOM' && layer !== 'Solid') {
    describe('with the framework’s own two-way binding', () => {
      testTyping(() => fixture.open('models'));
      if (layer.startsWith('React')) return;

      test('values are written and shown, and a refused one is put back', async () => {
        const page = await fixture.open('models');
        const checked = () =>
          page.locator(':checked[aria-label]').evaluateAll((all) => all.map((one) => one.ariaLabel));
        await labelled(page, 'Count').fill('7');
        await labelled(page, 'Day').fill('');
        for (const label of ['Agreed', 'ham', 'kale']) await labelled(page, label).click();
        const { toppings, ...values } = await valuesIn(page);
        expect([values, toppings.toSorted()]).toMatchObject([{ count: 7, day: null, agreed: false }, ['egg', 'ham']]);
        await soon(checked).toEqual(['ham', 'egg']);
        await labelled(page, 'Count').fill('');
        expect((await valuesIn(page)).count).toBe(null);
        await assign(page, { name: 'BO', count: 3, toppings: ['kale'], locked: true });
        await labelled(page, 'Agreed').click();
        await soon(checked).toEqual(['kale']);
        expect([await labelled(page, 'Name').inputValue(), await labelled(page, 'Count').inputValue()]).toEqual([
          'BO',
          '3',
        ]);
      });
    });
  }

  testForms(fixture);
  if (!isFullyTested(layer)) return;
  testKept(fixture);
  testPosting(fixture);
});
