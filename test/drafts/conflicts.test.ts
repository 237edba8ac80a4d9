import * as fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { createForm, custom, defineForm, group, integer, lazy, list, record, text } from 'formchart';
import { describe, expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { leave, memoryStorage, visit } from './support.js';

const row = (id, more) => ({ id, name: `n${id}`, price: id, pin: '', ...more });
const conflictsIn = ({ form }) => form.get().conflicts;
const paths = (page) => conflictsIn(page).map(({ path }) => path);

describe('a draft over a field that the server has changed', () => {
  const stale = () => leave((form) => form.field('note').input('mine'), { values: { note: 'old' } });
  const values = { note: 'theirs' };
  const conflict = [{ path: 'note', mine: 'mine', theirs: 'theirs' }];

  test('is a conflict, which the first listener already sees', async () => {
    const storage = stale();
    const page = visit({ ...storage, getItem: async (key) => storage.getItem(key) }, { values });
    const seen = [];
    page.form.on('changed', () => seen.push(conflictsIn(page)));
    await page.keeper.ready;
    page.keeper.stop();
    expect(seen).toEqual([conflict]);
  });

  test('stays one through further typing and reloads, until it is resolved', () => {
    const storage = stale();
    const second = visit(storage, { values });
    second.form.field('total').input('1');
    second.form.stop();
    const third = visit(storage, { values });
    expect(conflictsIn(third)).toEqual(conflict);
    third.form.resolve('note', 'mine');
    third.form.stop();
    expect(visit(storage, { values }).form.get()).toMatchObject({ conflicts: [], values: { note: 'mine' } });
  });

  test('is no conflict if both made the same change, and the draft goes', async () => {
    const storage = stale();
    const page = visit(storage, { values: { note: 'mine' } });
    await page.keeper.flush();
    expect({ conflicts: paths(page), stored: storage.entries }).toEqual({ conflicts: [], stored: {} });
  });

  test('is a conflict if the draft has only half-typed text', () => {
    const storage = leave((form) => form.field('total').input('1x'), { values: { total: 1 } });
    expect(paths(visit(storage, { values: { total: 1 } }))).toEqual([]);
    expect(paths(visit(storage, { values: { total: 2 } }))).toEqual(['total']);
  });

  test("is no conflict if the field's own equals sees no change", () => {
    const definition = defineForm('task', { owner: custom({ initial: null, equals: (a, b) => a.id === b.id }) });
    const having = (seen) => ({ definition, values: { owner: { id: 1, seen } } });
    const storage = leave((form) => form.field('owner').set({ id: 2 }), having('Monday'));
    expect(paths(visit(storage, having('Tuesday')))).toEqual([]);
  });
});

test('a secret that the server changed in a row is no conflict', () => {
  const having = (pin) => ({ values: { lines: [row(1, { pin })], extras: [row(1, { pin })] } });
  const storage = leave((form) => (form.field('lines').remove(0), form.field('extras').push()), having('1'));
  expect(paths(visit(storage, having('2')))).toEqual([]);
});

test('a row with half-typed text comes back although the server has removed it', () => {
  const storage = leave((form) => form.field('lines.0.price').input('1x'), { values: { lines: [row(1)] } });
  const page = visit(storage);
  expect(page.form.field('lines.0.price').get().text).toBe('1x');
  expect(paths(page)).toEqual(['lines.0']);
});

test('a row that has been given its key since is the same row', () => {
  const storage = leave((form) => form.field('lines.0.name').set('mine'), {
    values: { lines: [row(1, { id: null })] },
  });
  const { form } = visit(storage, { values: { lines: [row(1)] } });
  expect(form.get()).toMatchObject({ conflicts: [], values: { lines: [row(1, { name: 'mine' })] } });
});

test("a field that was added to the rows since keeps the server's values", () => {
  const having = (fields, first) => ({
    definition: defineForm('grown', { rows: list(group({ name: text(), ...fields })) }),
    values: { rows: [first] },
  });
  const storage = leave((form) => form.field('rows.0.name').set('mine'), having({}, { name: 'old' }));
  const { form } = visit(storage, having({ size: integer() }, { name: 'old', size: 3 }));
  expect(form.get()).toMatchObject({ conflicts: [], values: { rows: [{ name: 'mine', size: 3 }] } });
});

test('the stored sample with conflicts and the draft of a second tab opens', () => {
  const draft = readFileSync(new URL('../stored/draft-v1-two-tabs.json', import.meta.url), 'utf8');
  const storage = memoryStorage({ draft });
  const values = { note: 'Knock', total: 7, lines: [row(1), row(2)] };
  const first = visit(storage, { values });
  expect(conflictsIn(first)).toEqual([
    { path: 'note', mine: 'Ring twice', theirs: 'Knock' },
    { path: 'total', mine: 6, theirs: 7 },
    { path: 'lines', mine: undefined, theirs: row(1) },
  ]);
  first.form.cancelEdit();
  expect(visit(storage, { values }).form.get().values.address.city).toBe('Leeds');
});

describe('against refresh', () => {
  const tags = list(text());
  const part = group({
    id: integer(),
    name: text(),
    parts: list(
      lazy(() => part),
      { key: 'id' },
    ),
  });
  const parts = list(part, { key: 'id' });
  const definition = defineForm('both', {
    title: text(),
    tags,
    env: record(text()),
    plain: list(group({ name: text() })),
    rows: list(group({ id: integer(), name: text(), count: integer(), tags, parts }), { key: 'id' }),
  });

  const word = fc.constantFrom('a', 'a', 'a', 'b');
  const few = (item) => fc.array(item, { maxLength: 2 });
  const keyed = (fields) =>
    fc.uniqueArray(fc.record({ id: fc.nat(3), ...fields }), { selector: ({ id }) => id, maxLength: 4 });
  const stored = fc.record({
    title: word,
    env: fc.dictionary(fc.constantFrom('a', 'b', 'c'), word, { noNullPrototype: true }),
    tags: few(word),
    plain: few(fc.record({ name: word })),
    rows: keyed({
      name: word,
      count: fc.constant(1),
      tags: few(fc.constant('a')),
      parts: keyed({ name: word, parts: fc.constantFrom([], [{ id: 0, name: 'a', parts: [] }]) }),
    }),
  });
  const edits = fc.array(fc.tuple(fc.constantFrom('type', 'type', 'add', 'remove', 'move'), fc.nat(), fc.nat()), {
    maxLength: 6,
    size: 'max',
  });

  function fieldsIn(value, path = '') {
    if (typeof value !== 'object' || !value) return /id$/.test(path) ? [] : [{ path, isList: false }];
    const inner = Object.entries(value).flatMap(([name, one]) => fieldsIn(one, path ? `${path}.${name}` : name));
    return Array.isArray(value) ? [{ path, isList: true }, ...inner] : inner;
  }

  function play(form, script) {
    for (const [action, first, second] of script) {
      const fields = fieldsIn(form.get().values).filter(({ isList }) => isList === (action !== 'type'));
      const { path } = fields[first % fields.length];
      const field = form.field(path);
      const { value, keys } = field.get();
      // A key that the list has never had here, which the server may give out too.
      const added = /rows$|parts$/.test(path) ? { id: second % 6, name: 'b' } : undefined;
      const isTaken = (rows) => rows?.some?.((one) => one.id === added.id);
      if (action === 'type') field.input(path.endsWith('count') ? '2' : ['a', 'b', 'c'][second % 3]);
      else if (action === 'add' && !(added && isTaken(value))) field.insert(second % (keys.length + 1), added);
      else if (action === 'remove' && keys.length) field.remove(second % keys.length);
      else if (action === 'move' && keys.length) field.move(0, second % keys.length);
    }
  }

  function look(form) {
    const { values, conflicts } = form.get();
    return { values, conflicts: conflicts.map((one) => JSON.stringify(one)).sort() };
  }

  test('a reload gives the same values and conflicts, and so does a second one', () => {
    const property = fc.property(
      stored,
      edits,
      stored,
      fc.constantFrom('mine', 'theirs'),
      (old, script, values, side) => {
        const refreshed = createForm(definition, { values: old });
        play(refreshed, script);
        // The one purposeful difference: a row that was renamed, and saved after all, is not doubled by a draft.
        const renamed = refreshed.get().values.env.filter(({ key }) => !(key in old.env));
        fc.pre(!renamed.some(({ key, value }) => values.env[key] === value));
        refreshed.refresh(values);

        const storage = leave((form) => play(form, script), { definition, values: old });
        const first = visit(storage, { definition, values });
        expect(look(first.form)).toEqual(look(refreshed));

        for (const form of [first.form, refreshed]) form.field('title').input('typed');
        first.form.stop();
        const second = visit(storage, { definition, values });
        second.keeper.stop();
        expect(look(second.form)).toEqual(look(refreshed));

        for (const form of [second.form, refreshed]) form.resolve('', side);
        expect(look(second.form)).toEqual(look(refreshed));
      },
    );
    fc.assert(property, { seed: 13, numRuns: cases(50, 150), includeErrorInReport: true });
  });
});
