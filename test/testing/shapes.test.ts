// The kit on trees, records and groups that keep or refuse undeclared keys.
import * as fc from 'fast-check';
import * as f from 'formchart';
import { arbitraryEvents, arbitraryValues, checkDesign, checkForm, checkRule } from 'formchart/testing';
import { expect, test } from 'vitest';

const { defineForm, group, integer, lazy, list, record, required, text, variant } = f;
const needing = (kind, ...rules) => kind({ rules: [required(), ...rules] });
const sample = async (arbitrary) => fc.sample(arbitrary, { seed: 1, numRuns: 30 });

const menu = defineForm('menu', { name: needing(text), size: integer(), children: list(lazy(() => menu)) })
  .compute('size', ({ values }) => values.children.reduce((sum, { size }) => sum + size, 1))
  .asyncRule('name', async (name) => (name === 'b' ? 'Taken.' : undefined));
const depthOf = ({ children }) => 1 + Math.max(0, ...children.map(depthOf));

const queryWith = (most) => {
  const node = variant('kind', {
    all: group({
      parts: list(
        lazy(() => node),
        { rules: [required()] },
      ),
    }),
    test: group({ value: needing(integer, f.min(5), f.max(most)) }),
  });
  return defineForm('query', { where: node });
};
const folder = () => group({ name: needing(text), inside: list(lazy(folder)) });

const forms = {
  'a tree that is its own definition': menu,
  'a tree that must end in a leaf': queryWith(9),
  'a tree from a function': defineForm('disk', { top: folder() }),
  'a record': defineForm('env', {
    env: record(group({ port: needing(integer) }), {
      key: text({ rules: [f.maxLength(8)] }),
      rules: [required(), f.minLength(2)],
    }),
  }),
  'undeclared keys': defineForm(
    'keys',
    { rows: list(group({ n: integer() }, { unknownKeys: 'refuse' })) },
    { unknownKeys: 'keep' },
  ),
};

test.each(Object.entries(forms))('%s gets valid values, keeps the laws and can be finished', async (_, definition) => {
  for (const values of await sample(arbitraryValues(definition, { valid: true }))) {
    const form = f.createForm(definition, { values });
    expect(form.get().errors).toEqual({});
    form.stop();
  }
  const runs = Number(process.env.RUNS ?? 10);
  expect((await checkForm(definition, { seed: 1, runs, labels: { name: 'Titel' } })).submits).toBeGreaterThan(0);
  expect(await checkDesign(definition, { seed: 1 })).toMatchObject({ undecided: [], neverFired: [] });
});

test('values and events reach several levels of a tree, and an arbitrary holds on each', async () => {
  const all = await sample(arbitraryValues(menu, { valid: true, arbitraries: { name: fc.constant('Tea') } }));
  expect(Math.max(...all.map(depthOf))).toBe(3);
  expect(new Set(JSON.stringify(all).match(/"name":"[^"]*"/g))).toEqual(new Set(['"name":"Tea"']));
  const events = (await sample(arbitraryEvents(menu))).flat();
  expect(events.filter(({ path }) => /^children\.\d\.children\.\d\.name$/.test(path))).not.toEqual([]);
});

test('checkForm finds a fault deep in a tree, and checkDesign a dead end in a branch of one', async () => {
  const invariant = ({ values }) => depthOf(values) < 3;
  await expect(checkForm(menu, { seed: 1, invariant })).rejects.toMatchObject({ law: 'invariant' });
  await expect(checkDesign(queryWith(4), { seed: 1 })).rejects.toThrow('min(5), max(4)');
});

test('checkRule gives a rule whole trees', async () => {
  const shallow = (value) => (value.inside.some(({ inside }) => inside.length) ? 'Too deep.' : undefined);
  const { accepted, rejected } = await checkRule(shallow, { field: folder(), seed: 1, runs: 50 });
  expect(Math.min(accepted, rejected)).toBeGreaterThan(5);
});
