import { createAtom } from '@xstate/store';
import { connect, defineForm, formMachine, group, list, minLength, required, text } from 'formchart';
import { expect, test, vi } from 'vitest';
import { createActor } from 'xstate';
import { start } from './support.js';

const definition = defineForm('f', {
  a: text({ rules: [required(), minLength(3), (a) => (a.includes('!') ? 'Calm.' : undefined)] }),
  b: text(),
  rows: list(group({ name: text({ rules: [required()] }) })),
});

test('a list is reported before its leaves, and values before errors', () => {
  const { form, heard } = start(definition, { values: { a: 'abc', rows: [{ name: 'x' }, { name: 'y' }] } });
  form.update((draft) => {
    draft.b = 'b';
    draft.rows.reverse()[0].name = '';
  });
  expect(heard.map(({ type, path }) => `${type} ${path}`)).toEqual([
    'changed rows',
    'changed b',
    'changed rows.0.name',
    'errorsChanged rows.0.name',
  ]);
  expect(heard[2]).toMatchObject({ previous: 'y', value: '' });
});

test('errorsChanged tells what came and went, and typing that changes no error tells nothing', () => {
  const { form, type } = start(definition, { values: { a: 'a' } });
  const listener = vi.fn();
  form.on('errorsChanged', listener);
  const { errors } = form.get();
  type('a', 'ab');
  expect([listener.mock.calls, form.get().errors === errors]).toEqual([[], true]);
  type('a', 'a!');
  type('a', 'ab!');
  const [short, calm] = listener.mock.calls[0][0].issues;
  expect(listener.mock.calls.map(([{ issues, added, removed }]) => [issues, added, removed])).toEqual([
    [[short, calm], [calm], []],
    [[calm], [], [short]],
  ]);
  expect([short === errors.a[0], errors.a.length]).toEqual([true, 1]);
});

test('equal errors that change places tell nothing', () => {
  const { form, heard } = start(definition, { values: { rows: [{}, {}] } });
  form.field('rows').move(0, 1);
  expect(heard.map(({ type }) => type)).toEqual(['changed']);
});

test("a field's listener reads the whole form and sees the new value", () => {
  const { form, set } = start(definition);
  const seen = [];
  const look = () => seen.push([form.get().values.a, form.get().valid, form.field('').get().dirty]);
  form.field('a').subscribe(look);
  form.field('a').on('changed', look);
  form.field('b').on('*', look);
  set('a', 'abc');
  expect(seen).toEqual(Array(2).fill(['abc', true, true]));
});

test('a listener that unsubscribes a later one skips that one, and one that throws skips none', () => {
  const { form, set, faults } = start(definition);
  const calls = [];
  form.subscribe(() => (calls.push(1), second.unsubscribe()));
  const second = form.subscribe(() => calls.push(2));
  form.subscribe(() => JSON.parse('{'));
  form.subscribe({ next: () => calls.push(3) });
  set('b', 'x');
  expect([calls, faults().length]).toEqual([[1, 3], 1]);
});

test('writes from a listener wait their turn, so all see the same order and none is lost', () => {
  const { form, set, values } = start(definition);
  const [early, late] = [[], []];
  form.field('b').on('changed', ({ value }) => early.push(value));
  form.field('a').on('changed', () => {
    for (const letter of 'xy') form.update((draft) => void (draft.b += letter));
    const row = form.field('rows').push();
    form.field('rows').insert(0);
    row.field('name').set('last');
  });
  form.on('changed', ({ path }) => late.push(path));
  set('a', 'go');
  expect([early, late]).toEqual([
    ['x', 'xy'],
    ['a', 'b', 'b', 'rows', 'rows', 'rows.1.name'],
  ]);
  expect(values().rows).toEqual([{ name: '' }, { name: 'last' }]);
});

test("a row that is added from the actor's own listener can be written at once", () => {
  const { form, set, values } = start(definition);
  form.actor.on('changed', ({ path }) => path === 'b' && form.field('rows').push().field('name').set('x'));
  set('b', 'go');
  expect(values().rows).toEqual([{ name: 'x' }]);
});

test('a subscriber hears of changes after @xstate/react has dropped the observers of the actor', () => {
  const form = connect(createActor(formMachine(definition)).start());
  const listener = vi.fn();
  form.actor.observers = new Set();
  form.field('b').subscribe(listener);
  form.field('b').set('x');
  expect(listener).toHaveBeenCalledOnce();
});

test('no write is lost when those observers were dropped and nobody has subscribed since', async () => {
  const form = connect(createActor(formMachine(definition)).start());
  form.actor.observers = new Set();
  form.field('a').set('abc');
  form.field('b').set('x');
  expect([(await form.submit()).status, form.get().values.b]).toEqual(['succeeded', 'x']);
});

test('atoms track connectors, see no half of a transition, and survive one that throws', () => {
  const { form, faults } = start(definition);
  const [a, b] = ['a', 'b'].map((path) => createAtom(() => form.field(path).get().value));
  const seen = [];
  a.subscribe(() => JSON.parse('{'));
  createAtom(() => `${a.get()}${b.get()}`).subscribe((both) => seen.push(both));
  for (const n of '12') form.update((draft) => void Object.assign(draft, { a: n, b: n }));
  expect([seen, faults().length]).toEqual([['11', '22'], 2]);
});

test('setting an equal value does nothing', () => {
  const { form, set, heard } = start(definition, { values: { rows: [{ name: 'x' }] } });
  const before = form.actor.getSnapshot().context;
  set('b', '');
  set('rows', [{ name: 'x' }]);
  expect([form.actor.getSnapshot().context === before, heard]).toEqual([true, []]);
});

test('in a form of 1,000 rows, a keystroke runs only the rules that read the field and wakes only those above it', () => {
  const ran = [];
  const woken = [];
  const spy = (name, read) => (_, context) => void (read(context), ran.push(name));
  const grid = defineForm('f', { limit: text(), rows: list(group({ a: text(), b: text(), c: text() })) })
    .rule(
      'rows.*.a',
      spy('own', () => {}),
    )
    .rule(
      'rows.*.b',
      spy('sibling', ({ parent }) => parent.a),
    )
    .rule(
      'rows.*.c',
      spy('limit', ({ values }) => values.limit),
    )
    .rule(
      'rows',
      spy('count', ({ values }) => values.rows.length),
    )
    .rule(
      'limit',
      spy('first', ({ values }) => values.rows[0].a),
    );
  const { form, type } = start(grid, { values: { rows: Array(1000).fill({}) } });
  const paths = [
    'limit',
    'rows',
    ...Array.from({ length: 1000 }, (_, row) => ['', '.a', '.b', '.c'].map((end) => `rows.${row}${end}`)).flat(),
  ];
  for (const path of paths) form.field(path).subscribe(() => woken.push(path));
  ran.length = 0;
  type('rows.500.a', 'x');
  expect([ran.splice(0), woken]).toEqual([
    ['own', 'sibling'],
    ['rows', 'rows.500', 'rows.500.a'],
  ]);
  type('rows.0.a', 'x');
  expect(ran.splice(0).sort()).toEqual(['first', 'own', 'sibling']);
});

test('a rule depends on what it read last time', () => {
  const rule = vi.fn((a, { values }) => void (a && values.b));
  const { set } = start(definition.rule('a', rule));
  for (const [path, value] of [
    ['b', '1'],
    ['a', 'x'],
    ['b', '2'],
    ['a', ''],
    ['b', '3'],
  ])
    set(path, value);
  expect(rule.mock.calls.map(([a]) => a)).toEqual(['', 'x', 'x', '']);
});
