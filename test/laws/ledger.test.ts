import * as fc from 'fast-check';
import { createForm } from 'formchart';
import { expect, test } from 'vitest';
import { join, partsIn, valueFor, type Part } from './blueprint.js';
import { define } from './define.js';
import { blueprints } from './generate.js';
import { Ledger } from './ledger.js';
import { declared, reference } from './reference.js';

const ACTS = [
  'set',
  'set',
  'set',
  'insert',
  'insert',
  'remove',
  'move',
  'undo',
  'undo',
  'redo',
  'beginEdit',
  'endEdit',
  'cancelEdit',
  'reset',
];
const acts = fc.array(fc.tuple(fc.constantFrom(...ACTS), fc.nat(99), fc.nat(5), fc.nat(5)), {
  maxLength: 40,
  size: 'max',
});

const fieldsIn = (part: Part, value, path = ''): [string, Part][] => [
  [path, part],
  ...Object.entries(part.item ? value.map(() => part.item) : partsIn(part)).flatMap(([step, inner]) =>
    fieldsIn(inner as Part, value[step], join(path, step)),
  ),
];

function play(blueprint, steps, history: number) {
  const root: Part = { kind: 'group', fields: blueprint.fields };
  const values = valueFor(root, history);
  const form = createForm(define(blueprint), { values, history, onError() {} });
  const ledger = new Ledger(root, values, history);
  const identities = new Map<string, number>();

  for (const [act, pick, a, b] of steps) {
    const before = ledger.expected();
    const all = fieldsIn(root, before.values);
    const suitable = all.filter(([path, part]) =>
      act === 'set' ? !part.item && !part.fields && !path.endsWith('tag') : part.item,
    );
    const [path, part] = suitable[pick % suitable.length] ?? [];
    if (act === 'endEdit') {
      const model = reference(declared(blueprint), before.values);
      const ends = !before.editing || !all.some(([at]) => model.issues(at).some((issue) => issue.startsWith('error')));
      expect(form.endEdit()).toBe(ends);
      if (ends) ledger.commit();
    } else if (!/set$|insert|move/.test(act) || act === 'reset') {
      form[act]();
      ledger[act]();
    } else if (part) {
      const count = act === 'set' ? 1 : ledger.rows(path!).length + (act === 'insert' ? 1 : 0);
      const args = { set: [valueFor(part, a)], move: [a % count, b % count] }[act] ?? [a % count];
      if (count) form.field(path)[act](...args);
      if (count) ledger[act](path, ...args);
    }

    const expected = ledger.expected();
    const state = form.get();
    expect(Object.fromEntries(Object.keys(expected).map((key) => [key, state[key]]))).toEqual(expected);
    // A key stands for one row, for ever.
    for (const [list] of fieldsIn(root, expected.values).filter(([, { item }]) => item)) {
      const rows = ledger.rows(list);
      const { keys } = form.field(list).get();
      keys.forEach((key, index) => identities.has(key) || identities.set(key, rows[index]!));
      expect(keys.map((key) => identities.get(key))).toEqual(rows);
    }
  }
  form.stop();
}

test.each([1, 2, 3, 4, 5, 6])('values, rows, edits and history follow the reference model (seed %i)', async (seed) => {
  const cases = [blueprints(['rule', 'active']), acts, fc.constantFrom(100, 2)] as const;
  await fc.assert(
    fc.asyncProperty(...cases, async (...given) => play(...given)),
    { seed, numRuns: 25 },
  );
});
