// What must hold of every sort of control, on every layer.
import { expect, test } from 'vitest';
import { assign, describedAs, labelled, posted, press, soon, stateOf, submitted, valuesIn } from './page.js';

/** What the controls of the `kinds` scene hold at first. */
export const FIRST = {
  name: 'ADA',
  notes: 'First',
  amount: '1,234.5',
  share: '0.125',
  day: '2024-02-03',
  hour: '02:30',
  agreed: 'on',
  toppings: 'egg',
  plan: 'Free',
  owner: '2',
  tags: 'b',
  country: '',
  photo: '',
  'rows.0.size': 'S',
  'rows.1.size': 'L',
};

/** Changes a control of every sort. */
export async function changeAll(page) {
  const typed = { Name: 'grace', Notes: 'One\nTwo', Share: '0.333', Volume: '70', Day: '2025-12-01', Hour: '14:05' };
  for (const [label, text] of Object.entries(typed)) await labelled(page, label).fill(text);
  for (const label of ['Agreed', 'ham', 'Team']) await labelled(page, label).click();
  await labelled(page, 'Owner').selectOption('Ada');
  await labelled(page, 'Tags').selectOption(['a', 'c']);
  await labelled(page, 'Photo').setInputFiles({ name: 'me.png', mimeType: 'image/png', buffer: Buffer.from('png') });
}

/** The values after `changeAll`. */
export const CHANGED = {
  name: 'GRACE',
  notes: 'One\nTwo',
  amount: 1234.5,
  share: 0.333,
  volume: 70,
  day: '2025-12-01',
  hour: '14:05',
  agreed: false,
  toppings: ['ham', 'egg'],
  plan: 'Team',
  owner: { id: 1, name: 'Ada' },
  tags: ['a', 'c'],
};

export function testControls(open) {
  test('every sort of control shows its value and writes it, and a native reset restores the committed ones', async () => {
    const page = await open();
    expect(await posted(page)).toMatchObject(FIRST);
    expect(await page.evaluate(() => window.probe.form.get().editing)).toBe(false);
    await changeAll(page);
    expect(await valuesIn(page)).toMatchObject(CHANGED);
    expect((await stateOf(page, 'photo')).text).toBe('me.png');
    await press(page, 'Reset');
    expect(await posted(page)).toMatchObject(FIRST);
    expect(await valuesIn(page)).toMatchObject({ name: 'ADA', agreed: true, plan: 'Free', photo: null, volume: null });

    await changeAll(page);
    await press(page, 'Send');
    await soon(() => submitted(page)).toMatchObject([{ output: CHANGED, intent: 'send' }]);
    const saved = await posted(page);
    await assign(page, { name: 'BO', notes: '', plan: null, owner: null, tags: [], photo: null, agreed: true });
    expect(await posted(page)).toMatchObject({ name: 'BO', notes: '', owner: '', photo: '', agreed: 'on' });
    await labelled(page, 'Late').evaluate((input) => (input.value = 'never written'));
    await press(page, 'Reset');
    expect(await posted(page)).toEqual(saved);
    expect(await valuesIn(page)).toMatchObject(CHANGED);
  });

  test('native controls keep HTML’s format when the locale changes, and text follows the locale', async () => {
    const page = await open();
    await press(page, 'Render again');
    await press(page, 'Render again');
    await soon(() => posted(page)).toMatchObject({ amount: '1.234,5', share: '0.125', day: '2024-02-03' });
    for (const [label, text] of [
      ['Share', '1.234'],
      ['Day', '2025-01-02'],
      ['Hour', '03:04'],
    ])
      await labelled(page, label).fill(text);
    expect(await valuesIn(page)).toMatchObject({ share: 1.234, day: '2025-01-02', hour: '03:04' });
  });

  test('what a native control cannot give as a value stays in it, and is an error', async () => {
    const page = await open();
    await labelled(page, 'Count').fill('1.5');
    await labelled(page, 'Day').press('Backspace');
    await labelled(page, 'Share').fill('');
    await labelled(page, 'Share').pressSequentially('1e');
    await press(page, 'Send');
    await describedAs(labelled(page, 'Count')).toMatch(/whole number/);
    await describedAs(labelled(page, 'Day')).toMatch(/must be a date/);
    await describedAs(labelled(page, 'Share')).toMatch(/must be a number/);
    expect(await labelled(page, 'Count').inputValue()).toBe('1.5');
    expect(await labelled(page, 'Day').evaluate(({ validity }) => validity.badInput)).toBe(true);
    await press(page, 'Reset');
    expect(await posted(page)).toMatchObject({ ...FIRST, count: '' });
  });

  test('a read-only field and a refused change put their controls back', async () => {
    const page = await open();
    for (const label of ['Locked', 'Agreed', 'Team', 'ham', 'kale']) await labelled(page, label).click({ force: true });
    await labelled(page, 'Owner').evaluate((select) => {
      select.value = '1';
      select.dispatchEvent(new Event('change', { bubbles: true }));
    });
    expect(await posted(page)).toMatchObject({ ...FIRST, toppings: 'ham,egg' });
    expect(await valuesIn(page)).toMatchObject({ agreed: true, plan: 'Free', owner: { id: 2 } });
    expect(await labelled(page, 'Name').isEditable()).toBe(false);
    const plan = page.getByRole('radiogroup', { name: 'Plan' });
    for (const one of [plan, labelled(page, 'Agreed'), labelled(page, 'Owner')]) {
      expect(await one.getAttribute('aria-readonly')).toBe('true');
    }
    expect(await plan.getAttribute('aria-required')).toBe('true');
  });

  test('a select shows a value that arrives together with its options', async () => {
    const page = await open();
    await assign(page, { country: 'France', city: 'Lyon' });
    await soon(() => labelled(page, 'City').inputValue()).toBe('Lyon');
    await labelled(page, 'Country').selectOption('Spain');
    await soon(() => labelled(page, 'City').locator('option').allTextContents()).toEqual(['', 'Madrid']);
    expect([await labelled(page, 'City').inputValue(), (await valuesIn(page)).city]).toEqual(['', null]);
  });

  test('radio buttons keep their choice when rows move, and their group is touched only when it is left', async () => {
    const page = await open();
    await page.evaluate(() => window.probe.form.field('rows').move(0, 1));
    await soon(() => posted(page)).toMatchObject({ 'rows.0.size': 'L', 'rows.1.size': 'S' });
    await page.evaluate(() => void window.probe.form.field('rows').insert(0, { size: 'S' }));
    await soon(() => posted(page)).toMatchObject({ 'rows.0.size': 'S', 'rows.1.size': 'L', 'rows.2.size': 'S' });
    await labelled(page, 'S').first().press('ArrowDown');
    expect(await stateOf(page, 'rows.0.size')).toMatchObject({ value: 'L', touched: false });
    await page.keyboard.press('Tab');
    expect((await stateOf(page, 'rows.0.size')).touched).toBe(true);
    await page.evaluate(() => window.probe.form.field('rows').remove(1));
    await soon(() => page.getByRole('radiogroup', { name: 'Row size' }).count()).toBe(2);
    expect((await valuesIn(page)).rows).toEqual([{ size: 'L' }, { size: 'S' }]);
  });

  test('typing can be written on blur or after a pause, and Enter sends what is still unwritten', async () => {
    const page = await open();
    await labelled(page, 'Late').pressSequentially('ab');
    await page.evaluate(() => window.probe.form.setErrors({ late: 'No.' }));
    await describedAs(labelled(page, 'Late')).toBe('No.');
    expect([(await valuesIn(page)).late, await labelled(page, 'Late').inputValue()]).toEqual(['', 'ab']);
    const atOnce = await labelled(page, 'Slow').evaluate((input) => {
      input.focus();
      document.execCommand('insertText', false, 'cd');
      return window.probe.form.get().values;
    });
    expect(atOnce).toMatchObject({ late: 'ab', slow: '' });
    await soon(() => valuesIn(page)).toMatchObject({ slow: 'cd' });
    await labelled(page, 'Late').fill('abc');
    await page.keyboard.press('Enter');
    await soon(() => submitted(page)).toMatchObject([{ output: { late: 'abc' } }]);
  });
}
