import * as fc from 'fast-check';
import { boolean, choices, custom, date, defineForm, group, integer, list, number, text } from 'formchart';
import { expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { memoryStorage, slow, visit } from './support.js';

const row = group({
  id: integer(),
  name: text(),
  price: number(),
  pin: text({ secret: true }),
  marks: list(integer()),
});
const definition = defineForm('all', {
  'a.b': text({ initial: 'x' }),
  constructor: group({ day: date(), on: boolean(), days: choices(['mon', 'tue']), any: custom({ initial: null }) }),
  keyed: list(row, { key: 'id' }),
  plain: list(row),
});

const small = fc.integer({ min: 0, max: 2 });
const rows = fc.array(
  fc.record({
    id: fc.option(small),
    name: fc.constantFrom('', 'a'),
    pin: small.map((n) => `SECRET${n}`),
    marks: fc.array(small, { maxLength: 2 }),
  }),
  { maxLength: 3 },
);
const committed = fc.record({ keyed: rows, plain: rows });
const edits = fc.array(
  fc.record({
    type: fc.constantFrom('input', 'input', 'input', 'blur', 'insert', 'remove', 'move', 'custom', 'undo'),
    picks: fc.tuple(fc.nat(), fc.nat(), fc.nat()),
    typed: fc.oneof(fc.constantFrom('', '1', '2.', '1x', 'yes', 'mon', '2027-01-31'), fc.string()),
    value: fc.anything({ withDate: true, withBigInt: true, maxDepth: 2 }),
  }),
  { maxLength: 12, size: 'max' },
);

function pathsIn(form) {
  const lists = ['keyed', 'plain'];
  const leaves = ['a\\.b', 'constructor.day', 'constructor.on', 'constructor.days'];
  for (const name of ['keyed', 'plain']) {
    form.get().values[name].forEach(({ marks }, index) => {
      lists.push(`${name}.${index}.marks`);
      leaves.push(
        ...['id', 'name', 'price', ...marks.map((_, at) => `marks.${at}`)].map((end) => `${name}.${index}.${end}`),
      );
    });
  }
  return { lists, leaves };
}

function play(form, script) {
  for (const { type, picks, typed, value } of script) {
    const { lists, leaves } = pathsIn(form);
    const [leaf, rows] = [leaves, lists].map((paths) => form.field(paths[picks[0] % paths.length]));
    const { length } = rows.get().keys;
    if (type === 'input') leaf.input(typed);
    if (type === 'blur') leaf.blur();
    if (type === 'insert') rows.insert(picks[1] % (length + 1));
    if (type === 'remove' && length) rows.remove(picks[1] % length);
    if (type === 'move' && length) rows.move(picks[1] % length, picks[2] % length);
    if (type === 'custom') form.field('constructor.any').set(value);
    if (type === 'undo') form.undo();
  }
}

function observe(form) {
  const { values, errors, dirty } = form.get();
  const unreadable = Object.keys(errors).map((path) => [path, form.field(path).get().text]);
  // JSON has one zero, and so does a form's equality.
  const shown = fc.stringify(values).replace(/(?<=[:[,])-0(?=[,}\]])/g, '0');
  return { shown, unreadable: Object.fromEntries(unreadable), dirty };
}

test('any edits come back after a reload, again after a second, and no secret is stored', async () => {
  const property = fc.asyncProperty(committed, edits, async (values, script) => {
    const storage = memoryStorage();
    const first = visit(storage, { definition, values });
    play(first.form, script);
    first.keeper.stop();
    expect(storage.entries.draft ?? '').not.toContain('SECRET');
    expect('draft' in storage.entries).toBe(first.form.get().dirty);
    for (let reload = 0; reload < 2; reload++) {
      const { form, keeper, errors } = visit(storage, { definition, values });
      keeper.stop();
      expect([observe(form), errors]).toEqual([observe(first.form), []]);
    }
  });
  await fc.assert(property, { seed: 8, numRuns: cases(100, 300) });
});

test('over any other committed values, a draft overwrites nothing typed since, and is set aside if that leaves some out', async () => {
  const property = fc.asyncProperty(committed, edits, committed, edits, async (before, old, values, fresh) => {
    const storage = memoryStorage();
    const first = visit(storage, { definition, values: before });
    play(first.form, old);
    first.keeper.stop();

    const { draft } = storage.entries;
    const { form, keeper, errors } = visit(slow(storage, [0]), { definition, values });
    play(form, fresh);
    const typed = pathsIn(form)
      .leaves.map((path) => form.field(path))
      .filter((field) => field.get().edited);
    const look = () => typed.map((field) => field.get()).map(({ value, removed, valid }) => [value, removed, valid]);
    const expected = look();
    await keeper.ready;
    keeper.stop();
    await keeper.flush();
    expect(look()).toEqual(expected);
    expect(errors.length).toBeLessThanOrEqual(Math.min(fresh.length, 1));
    for (const { message, setAsideAs } of errors) {
      expect(message).toMatch(/in full: [\w.\\, ]+ changed before it was read\. /);
      expect(message).not.toContain('no place');
      expect(storage.entries[setAsideAs]).toBe(draft);
    }
  });
  await fc.assert(property, { seed: 8, numRuns: cases(70, 200) });
});
