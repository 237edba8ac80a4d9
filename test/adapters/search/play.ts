// Plays a visit, and checks after each step that nothing was lost.
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { scenes } from '../fixtures/scenes.js';
import { focusedName, named } from '../support/page.js';
import { judge } from '../support/site.js';
import { readForm, readScreen, takeOutputs } from './screen.js';
import { PLAY } from './steps.js';

/** Versions of the record. Someone else saves one while the page is away. */
const RECORDS = [
  { name: 'Ada', amount: 1234.5, toppings: ['kale', 'ham'], plan: 'Free', agreed: false },
  { name: 'Grace', amount: 7, toppings: ['egg'], plan: 'Team', agreed: true },
  { name: 'Bo', amount: null, toppings: [], plan: 'Free', agreed: true },
];

/** Runs in the page. */
function enteredFields() {
  const { form } = window.probe;
  return Object.keys(form.get().values).filter((path) => form.field(path).get().edited || form.field(path).get().dirty);
}

const NUMBERS = ['amount', 'share', 'count', 'volume'];

/** Whether what a control shows stands for a value. */
function standsFor(path, shown, value) {
  if (path === 'photo' || path === 'scans')
    return isDeepStrictEqual(
      shown,
      [value ?? []].flat().map((one) => one.name ?? one),
    );
  if (Array.isArray(shown)) return isDeepStrictEqual(shown, value.toSorted());
  if (shown === null) return false;
  if (NUMBERS.includes(path)) return shown.trim() ? Number(shown.replace(/[, ]/g, '')) === value : value === null;
  return shown === (value ?? '');
}

/** The controls that differ from their fields. Typing that is put off may be ahead while its control has the focus. */
async function differences(page) {
  const [screen, form, focused] = await Promise.all([
    page.evaluate(readScreen),
    page.evaluate(readForm),
    focusedName(page),
  ]);
  const agrees = (path, shown, { value, text, unreadable }) => {
    if (path === focused && (path === 'late' || path === 'slow')) return true;
    if (!unreadable) return standsFor(path, shown, value);
    // No script can put half a date back into a control, so there the error alone tells of it.
    return path === 'amount' ? shown === text : !!shown || text.startsWith('?');
  };
  const rowPaths = Object.keys(form).filter((path) => path.startsWith('rows.'));
  return [...new Set([...Object.keys(screen), ...rowPaths])]
    .filter((path) => !(path in screen && path in form && agrees(path, screen[path], form[path])))
    .map((path) => ({ path, screen: screen[path], form: form[path] }));
}

const valueAt = (values, path) => path.split('.').reduce((outer, name) => outer?.[name], values);

/** What the controls show while their submit is under way must be what `onSubmit` or the server gets. */
async function checkSubmit(page, { scene, posts, patience }) {
  await page.waitForFunction(() => !window.probe.form.get().submitting);
  const [screen, form] = [await page.evaluate(readScreen), await page.evaluate(readForm)];
  const isValid = await page.evaluate(() => window.probe.form.get().valid);
  if (scene === 'everyPosted' && isValid) await expect.poll(() => posts.length, patience).toBe(1);
  // The site answers with no page, and a page that stays does not post the same again at once.
  await page.evaluate(() => dispatchEvent(new PageTransitionEvent('pageshow')));
  const results = await Promise.all(posts.splice(0).map(({ data }) => judge(scenes[scene].definition, data)));
  const sent = [...results.map(({ values, errors }) => values ?? { errors }), ...(await page.evaluate(takeOutputs))];
  expect(sent, 'what was sent').toHaveLength(isValid ? 1 : 0);
  if (!isValid) return;
  // A field whose control has gone is sent as the form holds it.
  const wrong = Object.keys(form).filter((path) => {
    const value = valueAt(sent[0], path);
    if (path in screen) return !standsFor(path, screen[path], value);
    const plain = (one) =>
      [one ?? []]
        .flat()
        .map((part) => part.name ?? part)
        .sort();
    return !isDeepStrictEqual(plain(value), plain(form[path].value));
  });
  expect(wrong, `sent differs from the screen: ${JSON.stringify({ sent, screen })}`).toEqual([]);
}

/** Plays a visit, and returns how many steps it played. `prepare` may change the page first. */
export async function play(fixture, { scene, mounted, steps }, { prepare, timeout = 10_000 } = {}) {
  const patience = { timeout, interval: 20 };
  const { posts, record } = await fixture.site();
  Object.assign(record, RECORDS[0]);
  const page = await fixture.visit(`/${scene}${mounted ? '?mount' : ''}`);
  posts.length = 0;
  await prepare?.(page);
  const agree = (when) =>
    expect.poll(() => differences(page), { ...patience, message: `screen differs from the form ${when}` }).toEqual([]);
  await agree('at first');
  expect(await page.evaluate(() => window.probe.form.changes()), 'what binding changed').toEqual([]);
  let played = 0;
  for (const step of steps) {
    if (step.path && !(await named(page, step.path).count())) continue;
    const late = step.type === 'toggle' && (await page.evaluate(readScreen)).late;
    const entered = step.type === 'leave' && (await page.evaluate(enteredFields));
    if (entered) Object.assign(record, RECORDS[step.version]);
    await PLAY[step.type](page, step);
    await agree(`after step ${++played}, ${JSON.stringify(step)}`);
    if (entered) {
      const changed = await page.evaluate(() => window.probe.form.changes().map(({ path }) => path));
      expect(
        changed.filter((path) => path in record && !entered.includes(path)),
        'what nobody entered',
      ).toEqual([]);
    }
    // The two would also agree if both had lost what was entered.
    if (typeof late === 'string')
      expect((await page.evaluate(readForm)).late.value, 'typing that was put off').toBe(late);
    if (step.type === 'fill' && step.path !== 'code')
      expect((await page.evaluate(readScreen))[step.path], 'what was filled in').toBe(step.text);
    if (step.type === 'submit') await checkSubmit(page, { scene, posts, patience });
  }
  return played;
}
