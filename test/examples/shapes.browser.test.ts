// The pages whose shape is not fixed: a tree, and a form that is redefined while it runs.
import { describe, expect, test } from 'vitest';
import { axeViolations } from '../support/browser.js';
import { textOf, useGallery } from '../support/gallery.js';

const gallery = useGallery();

const named = (within, role, name) => within.getByRole(role, { name, exact: true });
const jsonIn = async (page, selector) => JSON.parse(await page.locator(`${selector}:not(:empty)`).textContent());

describe('the query builder', () => {
  const cheap = ['price', 'is below', 20];
  const crime = ['genre', 'is', 'Crime'];
  const recent = ['published', 'is after', '2023-01-01'];
  const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  const press = (page, name) => named(page, 'button', name).press('Enter');

  test('moves terms by keyboard, with the focus, and undoes each move as one step', async () => {
    const { page, problems } = await gallery.open('/query-builder/');
    const requests = [await jsonIn(page, '#request')];
    expect(requests).toEqual([{ and: [cheap, { or: [crime, recent] }] }]);

    for (const [button, request, focus] of [
      ['condition 1 into the group next to it', [{ or: [cheap, crime, recent] }], 'condition 1.1 into'],
      ['condition 1.1 down', [{ or: [crime, cheap, recent] }], 'condition 1.2 down'],
      ['condition 1.3 out of its group', [{ or: [crime, cheap] }, recent], 'condition 2 out'],
      ['group 1 down', [recent, { or: [crime, cheap] }], 'group 2 down'],
      ['condition 2.2 up', [recent, { or: [cheap, crime] }], 'condition 2.1 up'],
    ]) {
      await press(page, `Move ${button}`);
      expect({ request: await jsonIn(page, '#request'), focus: await focused(page) }).toEqual({
        request: { and: request },
        focus: expect.stringContaining(`Move ${focus}`),
      });
      requests.push({ and: request });
    }
    for (const request of requests.toReversed().slice(1)) {
      await page.keyboard.press('Control+z');
      expect(await jsonIn(page, '#request')).toEqual(request);
    }
    await page.keyboard.press('Control+Shift+z');
    expect(await jsonIn(page, '#request')).toEqual(requests[1]);
    expect(problems).toEqual([]);
  });

  test('adds, nests and removes groups, and searches only when the query is complete', async () => {
    const { page, problems } = await gallery.open('/query-builder/');
    await press(page, 'Add group to the query');
    await press(page, 'Move group 3 into the group next to it');
    await press(page, 'Search');
    const added = named(page, 'group', 'condition 2.3.1');
    await added.getByText('Value is required.').waitFor();
    await expect.poll(() => focused(page), { timeout: 10_000 }).toBe('Value');
    expect(await axeViolations(page)).toEqual([]);

    await added.getByLabel('Property').selectOption('Pages');
    await added.getByLabel('Operator').selectOption('is below');
    await added.getByLabel('Value').fill('70');
    await press(page, 'Remove condition 2.2');
    expect(await focused(page)).toBe('Add condition to group 2');
    expect(await jsonIn(page, '#request')).toEqual({
      and: [cheap, { or: [crime, { or: [['pages', 'is below', 70]] }] }],
    });
    await press(page, 'Search');
    await page.locator('#results li').first().waitFor();
    expect(await page.locator('#results strong').allTextContents()).toEqual(['Night Ferry', 'A Short Winter']);

    await press(page, 'Remove condition 2.2.1');
    await named(page, 'group', 'group 2.2').getByText('A group needs at least one condition.').waitFor();
    await press(page, 'Remove group 2');
    expect(await jsonIn(page, '#request')).toEqual({ and: [cheap] });
    expect(problems).toEqual([]);
  });

  test('half-typed text moves with its row, also while another field shows', async () => {
    const { page, problems } = await gallery.open('/query-builder/');
    const at = (position, label) => named(page, 'group', `condition ${position}`).getByLabel(label);
    await at('2.2', 'Value').fill('31/1');
    await at('2.2', 'Property').selectOption('Pages');
    await at('2.2', 'Value').fill('7o');
    await press(page, 'Move condition 2.2 out of its group');
    expect(await at('3', 'Value').inputValue()).toBe('7o');
    await press(page, 'Move condition 3 up');
    await at('2', 'Property').selectOption('Published');
    expect(await at('2', 'Value').inputValue()).toBe('31/1');
    expect(problems).toEqual([]);
  });
});

describe('the form editor', () => {
  async function open() {
    const { page, problems } = await gallery.open('/form-editor/');
    const living = page.locator('#living');
    await living.getByLabel('Name').fill('Ada');
    await living.getByLabel('Arrival').fill('4/3/2031');
    await living.getByLabel('Budget').fill('1234.5');
    await page.keyboard.press('Tab');
    await living.getByLabel('Room').selectOption('Double room');
    const row = (name) => named(page, 'group', `Field ${name}`.trim());
    return { page, problems, living, row };
  }
  const shown = (living) =>
    living
      .locator('input, select')
      .evaluateAll((all) =>
        all.map((one) => `${one.labels[0].textContent}: ${one.selectedOptions?.[0].text ?? one.value}`),
      );

  test('the living form follows the design, and keeps what was typed', async () => {
    const { page, problems, living, row } = await open();
    await row('name').getByLabel('Rules').fill('minLength:5');
    await living.getByText('Name must have at least 5 characters.').waitFor();
    await row('name').getByLabel('Rules').fill('');
    await row('name').getByLabel('Name').fill('guest');
    await row('budget').getByLabel('Rules').fill('');
    await row('budget').getByLabel('Kind').selectOption('Text');
    await named(row('room'), 'button', 'Move up').press('Enter');
    await named(row('arrival'), 'button', 'Remove field').press('Enter');
    await named(page, 'button', 'Add field').press('Enter');
    await page.keyboard.type('cot');
    await row('cot').getByLabel('English label').fill('<b>Cot</b>');
    await row('cot').getByLabel('Kind').selectOption('Checkbox');
    await living.getByLabel('<b>Cot</b>').check();
    await row('cot').getByLabel('Name').fill('crib');
    expect(await axeViolations(page)).toEqual([]);

    await named(living, 'button', 'Send').click();
    expect(Object.entries(await jsonIn(page, '#living pre'))).toEqual([
      ['guest', 'Ada'],
      ['room', 'double'],
      ['budget', '1,234.5'],
      ['crib', true],
    ]);
    await named(page, 'button', 'Show as JSON').click();
    expect(Object.keys((await jsonIn(page, '#editor pre')).fields)).toEqual(['guest', 'room', 'budget', 'crib']);
    expect(problems).toEqual([]);
  });

  test('undo brings back a removed field with its value', async () => {
    const { page, problems, living, row } = await open();
    const before = await shown(living);
    for (const name of ['budget', 'room']) await named(row(name), 'button', 'Remove field').click();
    expect(await shown(living)).toHaveLength(2);
    for (let times = 0; times < 2; times++) await named(page.locator('#editor'), 'button', 'Undo').click();
    expect([await shown(living), problems]).toEqual([before, []]);
  });

  test('a faulty design says why, and leaves the living form as it was', async () => {
    const { page, problems, living, row } = await open();
    const before = await shown(living);
    await row('name').getByLabel('Rules').fill('requried');
    await row('name').getByText('Did you mean "required"?').waitFor();
    await row('arrival').getByLabel('Rules').fill('min:3');
    await row('arrival').getByText('takes a bound of its field').waitFor();
    await row('budget').getByLabel('Name').fill('room');
    await page.getByText('This key is used more than once.').nth(1).waitFor();
    await textOf(page, '#waiting').toContain('The design has an error');
    expect(await shown(living)).toEqual(before);
    expect(await axeViolations(page)).toEqual([]);
    expect(problems).toEqual([]);
  });

  test('another language changes labels, options, text and messages', async () => {
    const { page, problems, living, row } = await open();
    await living.getByLabel('Name').fill('');
    await page.getByLabel('Deutsch').check();
    await living.getByText('„Name“ ist ein Pflichtfeld.').waitFor();
    expect(await shown(living)).toEqual([
      'Name: ',
      'Anreise: 4.3.2031',
      'Preisrahmen: 1.234,5',
      'Zimmer: Doppelzimmer',
    ]);

    await named(row('room'), 'group', 'Option double').getByLabel('German label').fill('Für zwei');
    expect(await shown(living)).toContain('Zimmer: Für zwei');
    expect(await axeViolations(page)).toEqual([]);
    expect(problems).toEqual([]);
  });
});
