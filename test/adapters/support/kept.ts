// What must hold on every layer for the screen and the form to stay together.
import { expect, test } from 'vitest';
import { engine } from '../../support/engines/page.js';
import {
  describedAs,
  filesNamed,
  focusedName,
  labelled,
  named,
  posted,
  press,
  soon,
  stateOf,
  submitted,
  toggleControls,
  valuesIn,
} from './page.js';

export function testKept(fixture) {
  const open = () => fixture.open('every');
  const formState = (page, name) => page.evaluate((name) => window.probe.form.get()[name], name);

  test('the app’s preventDefault vetoes a submit and a reset', async () => {
    const page = await open();
    await labelled(page, 'Name').fill('Bo');
    await page.evaluate(() => (window.probe.veto = true));
    for (const button of ['Send', 'Reset']) await press(page, button);
    expect(await formState(page, 'submitCount')).toBe(0);
    expect(await valuesIn(page)).toMatchObject({ name: 'Bo' });
    expect(await posted(page)).toMatchObject({ name: 'Bo' });
  });

  test('what a mask or another script writes reaches the form without an event', async () => {
    const page = await open();
    await labelled(page, 'Code').pressSequentially('abcde');
    await page.evaluate(() => {
      const { amount, agreed, plan, country, tags, custom } = document.forms[0].elements;
      amount.value = '7';
      agreed.checked = true;
      plan[1].checked = true;
      country.selectedIndex = 2;
      tags.options[0].selected = false;
      custom.value = 'set';
    });
    const written = { amount: 7, agreed: true, plan: 'Team', country: 'Spain', tags: ['c'], custom: 'set' };
    expect(await valuesIn(page)).toMatchObject({ code: 'ab-cd-e', city: null, ...written });
  });

  test('binding changes no loaded value, and neither does ticking a box off and on', async () => {
    const page = await open();
    for (let turn = 0; turn < 2; turn++) await labelled(page, 'kale').click();
    for (const keys of [['a'], ['a', 'c']]) await labelled(page, 'Tags').selectOption(keys);
    expect(await page.evaluate(() => window.probe.form.changes())).toEqual([]);
  });

  test('typing that was put off is written before its control goes and before a submit, and a reset drops it', async () => {
    const page = await open();
    await labelled(page, 'Late').fill('kept');
    await toggleControls(page);
    expect(await valuesIn(page)).toMatchObject({ late: 'kept' });
    await toggleControls(page);
    await labelled(page, 'Late').fill('sent');
    await page.evaluate(() => window.probe.form.submit());
    expect(await submitted(page)).toMatchObject([{ output: { late: 'sent' } }]);
    await labelled(page, 'Late').fill('dropped');
    await page.evaluate(() => window.probe.form.reset());
    expect(await posted(page)).toMatchObject({ late: 'sent' });
    await labelled(page, 'Late').fill('mine');
    await page.evaluate(() => window.probe.form.refresh({ ...window.probe.form.get().values, late: 'theirs' }));
    expect(await posted(page)).toMatchObject({ late: 'mine' });
  });

  test('a message that a blur shows does not make the click miss', async () => {
    const page = await open();
    await labelled(page, 'Agreed').scrollIntoViewIfNeeded();
    await labelled(page, 'Count').fill('1.5');
    const { x, y } = await labelled(page, 'Agreed').boundingBox();
    await page.mouse.click(x + 5, y + 5, { delay: 90 });
    await describedAs(labelled(page, 'Count')).toMatch(/whole number/);
    expect(await valuesIn(page)).toMatchObject({ agreed: true });
  });

  test('half-typed input is unreadable for every kind, and a refused number outlasts its control', async () => {
    const page = await open();
    for (const label of ['Moment', 'Month']) await labelled(page, label).press('Backspace');
    await labelled(page, 'Week').press('1');
    await labelled(page, 'Count').fill('1.5');
    await labelled(page, 'Share').fill('0.12345678901234567891');
    await press(page, 'Send');
    // Firefox has no control for a month, and nor has WebKit for a week.
    const parted = { chromium: ['month', 'week'], firefox: [], webkit: ['month'] }[engine];
    for (const path of ['moment', ...parted, 'count', 'share']) {
      expect((await stateOf(page, path)).issues, path).toMatchObject([{ code: 'unreadable' }]);
    }
    await toggleControls(page);
    await toggleControls(page);
    expect(await posted(page)).toMatchObject({ count: '1.5', share: '0.12345678901234567891' });
    await labelled(page, 'Month').press('Escape');
    await labelled(page, 'Moment').fill('2026-01-02T03:04');
    expect(await valuesIn(page)).toMatchObject({ moment: '2026-01-02T03:04', ...(parted.length && { month: '' }) });
  });

  test('one input holds a list of files, and shows the error of any of them', async () => {
    const page = await open();
    const shown = () => named(page, 'scans').evaluate(({ files }) => [...files].map(({ name }) => name));
    await named(page, 'scans').setInputFiles(filesNamed('a.txt', 'bad.txt', 'c.txt'));
    await press(page, 'Send');
    await describedAs(named(page, 'scans')).toBe('Not that file.');
    await soon(() => focusedName(page)).toBe('scans');
    expect(await page.getByRole('link', { name: 'Not that file.' }).count()).toBe(1);
    await page.evaluate(() => window.probe.form.field('scans').remove(1));
    expect(await shown()).toEqual(['a.txt', 'c.txt']);
    await describedAs(named(page, 'scans')).toBe('');
    await press(page, 'Reset');
    expect(await shown()).toEqual([]);
  });

  test('a row from the server that moves and then goes turns off no radio button of another row', async () => {
    const page = await fixture.visit('/everyPosted');
    await page.evaluate(() => window.probe.form.field('rows').move(2, 0));
    await soon(() => posted(page)).toMatchObject({ 'rows.1.size': 'S', 'rows.2.size': 'L' });
    await page.evaluate(() => window.probe.form.field('rows').remove(2));
    await soon(() => named(page, 'rows.2.note').count()).toBe(0);
    await soon(() => posted(page)).toMatchObject({ 'rows.1.size': 'S' });
  });

  test('leaving a control that a reset has just emptied does not mark it as touched', async () => {
    const page = await open();
    await labelled(page, 'Late').fill('x');
    await page.evaluate(() => window.probe.form.reset());
    await page.keyboard.press('Tab');
    expect((await stateOf(page, 'late')).touched).toBe(false);
  });

  test('focusField focuses a control that is about to be rendered', async () => {
    const page = await open();
    await page.evaluate(() => window.focusField(window.probe.form.field('rows').push().field('note')));
    await soon(() => focusedName(page)).toBe('rows.3.note');
    await page.evaluate(() => window.focusField(window.probe.form.field('rows.1')));
    await soon(() => focusedName(page)).toBe('rows.1.size');
  });

  test('a custom element is bound, and is reset', async () => {
    const page = await open();
    await page.locator('x-text input').fill('hi');
    await page.keyboard.press('Tab');
    expect(await stateOf(page, 'custom')).toMatchObject({ value: 'hi', touched: true });
    await press(page, 'Reset');
    expect(await page.locator('x-text input').inputValue()).toBe('');
  });
}
