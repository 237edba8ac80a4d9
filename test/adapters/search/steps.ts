// What a person, a script and a browser do to a page, as plain data, and how each step is played.
import * as fc from 'fast-check';
import { filesNamed, named, press, toggleControls } from '../support/page.js';

const words = fc.constantFrom('', 'x', 'Ada L', ' pad ', 'a@b.c', '<b>"é"', '12', '日本');
const numerals = fc.constantFrom('', '0', '7', '-3', '1.5', '0.125', '1e3', '9007199254740993');

/** What can be put into each control that is filled. */
const TEXTS = {
  ...Object.fromEntries(
    'name secret query phone code custom late slow rows.0.note'.split(' ').map((path) => [path, words]),
  ),
  notes: fc.oneof(words, fc.constant('One\n\nTwo\n')),
  mail: fc.constantFrom('', 'a@b.c', 'nobody'),
  site: fc.constantFrom('', 'https://example.com/', 'nowhere'),
  amount: fc.oneof(numerals, fc.constantFrom('1,234.50', '1,2', 'abc')),
  share: numerals,
  count: numerals,
  volume: fc.constantFrom('0', '55', '100'),
  colour: fc.constantFrom('#000000', '#ff8800'),
  day: fc.constantFrom('', '2025-12-01', '1999-01-31'),
  hour: fc.constantFrom('', '00:00', '14:05'),
  moment: fc.constantFrom('', '2026-01-02T03:04'),
  month: fc.constantFrom('', '2024-12'),
  week: fc.constantFrom('', '2025-W07'),
};

const paths = (names) => fc.constantFrom(...names.split(' '));
const index = fc.nat(5);
const step = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });
const withText = (type, path) => path.chain((one) => step(type, { path: fc.constant(one), text: TEXTS[one] }));
const typedInto = paths('name notes mail secret query phone site amount share count code custom late slow rows.0.note');

const WEIGHTED = [
  [4, withText('fill', fc.constantFrom(...Object.keys(TEXTS)))],
  [3, withText('type', typedInto)],
  [2, withText('paste', typedInto)],
  [2, withText('script', fc.constantFrom(...Object.keys(TEXTS)))],
  [
    2,
    step('key', {
      path: paths('day hour moment month week count volume late'),
      key: paths('Backspace 1 ArrowUp Control+z'),
    }),
  ],
  [
    4,
    step('pick', {
      path: paths('country city tags rows.0.unit rows.1.unit'),
      indexes: fc.array(index, { minLength: 1, maxLength: 2 }),
    }),
  ],
  [4, step('tick', { path: paths('agreed toppings plan rows.0.size rows.1.size'), index })],
  [2, step('attach', { path: paths('photo scans'), count: fc.nat(3) })],
  [3, step('rows', { change: paths('move move insert remove'), from: index, to: index })],
  [3, step('history', { way: paths('undo undo redo') })],
  [1, step('reset', { by: paths('button code') })],
  [2, step('toggle')],
  [2, step('leave', { by: paths('goBack reload'), version: fc.nat(2) })],
  [3, step('submit', { by: paths('button enter code') })],
];

/** A visit to a page: which one, how it is rendered, and what happens there. */
export const visits = fc.record(
  {
    scene: paths('every everyPosted'),
    mounted: fc.boolean(),
    steps: fc.array(fc.oneof(...WEIGHTED.map(([weight, arbitrary]) => ({ weight, arbitrary }))), {
      maxLength: 40,
      size: 'max',
    }),
  },
  { noNullPrototype: true },
);

const inputOf = (page, path) => (path === 'custom' ? page.locator('x-text input') : named(page, path));

/** Plays each type of step. */
export const PLAY = {
  fill: (page, { path, text }) => inputOf(page, path).fill(text),
  type: (page, { path, text }) => inputOf(page, path).pressSequentially(path === 'notes' ? text : text.slice(0, 4)),
  async paste(page, { path, text }) {
    await inputOf(page, path).focus();
    await page.keyboard.insertText(text);
  },
  script: (page, { path, text }) => named(page, path).evaluate((control, text) => void (control.value = text), text),
  key: (page, { path, key }) => named(page, path).press(key),
  async pick(page, { path, indexes }) {
    const count = await named(page, path).locator('option').count();
    const wanted = indexes.slice(0, path === 'tags' ? 2 : 1).map((one) => ({ index: one % count }));
    if (count) await named(page, path).selectOption(wanted);
  },
  tick: async (page, { path, index }) =>
    named(page, path)
      .nth(index % (await named(page, path).count()))
      .click(),
  attach: (page, { path, count }) =>
    named(page, path).setInputFiles(
      filesNamed('a.txt', 'b.txt', 'c.txt').slice(0, path === 'photo' ? count % 2 : count),
    ),
  rows: (page, given) =>
    page.evaluate(({ change, from, to }) => {
      const rows = window.probe.form.field('rows');
      const { length } = rows.get().keys;
      if (change === 'insert') rows.insert(from % (length + 1), to % 2 ? { size: 'L', note: 'new' } : {});
      else if (length) rows[change](from % length, to % length);
    }, given),
  history: (page, { way }) => page.evaluate((way) => window.probe.form[way](), way),
  reset: (page, { by }) => (by === 'button' ? press(page, 'Reset') : page.evaluate(() => window.probe.form.reset())),
  toggle: toggleControls,
  async leave(page, { by }) {
    if (by === 'goBack') await page.goto(new URL('/away', page.url()).href);
    await page[by]();
    await page.waitForFunction(() => window.probe?.form);
  },
  async submit(page, { by }) {
    if (by === 'code') await page.evaluate(() => void window.probe.form.submit());
    else if (by === 'enter' && (await named(page, 'late').count())) await named(page, 'late').press('Enter');
    else await press(page, 'Send');
  },
};
