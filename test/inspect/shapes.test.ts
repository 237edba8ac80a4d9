// Traces, explanations and the log on trees, records, undeclared keys, labels and a form that is redefined.
import * as fc from 'fast-check';
import * as f from 'formchart';
import { explain, logTransitions, record, replay, toTest } from 'formchart/inspect';
import { arbitraryEvents } from 'formchart/testing';
import { expect, test } from 'vitest';
import { flush, throughJson } from './support.js';

const { createForm, defineForm, group, integer, lazy, list, required, text } = f;

const key = text({ secret: true, rules: [(value) => (value.endsWith('1') ? `${value} is odd.` : undefined)] });
const vault = defineForm(
  'vault',
  { name: text(), key, hint: text(), env: f.record(text({ secret: true })), inside: list(lazy(() => vault)) },
  { unknownKeys: 'keep' },
)
  .compute('hint', ({ values }) => values.key.slice(1, 6))
  .asyncRule('key', async (value) => `${value} has leaked.`);
const made = () => group({ key, inside: list(lazy(made)) });

/** Records a run, and gives all that the inspector says about it. */
async function watch(definition, use, options = {}) {
  const form = createForm(definition, { locale: 'en-GB', onError() {}, ...options });
  const lines = [];
  const recorder = record(form);
  logTransitions(form, { log: (line) => lines.push(line) });
  await use(form);
  await flush();
  const trace = throughJson(recorder.trace());
  const said = [JSON.stringify(trace), toTest(trace, { as: 'steps' }), explain(form).text, ...lines].join('\n');
  return { form, trace, lines, said };
}

const nested = (depth, value) => (depth ? { inside: [nested(depth - 1, value)] } : value);

test.each([
  ['its own definition', vault],
  ['a function', defineForm('made', { inside: list(made()) })],
])('secrets stay hidden at any depth of a tree from %s, and the run replays', async (_, definition) => {
  const values = nested(9, { key: 'zqxzq-loaded', env: { A: 'zqxzq-env' }, hash: 'zqxzq-kept' });
  const deepest = 'inside.0.'.repeat(9);
  const use = async (form) => {
    form.field(`${deepest}inside`).push(nested(3, { key: 'zqxzq-pushed1', env: { B: 'zqxzq-b' }, hash: 'qxzq' }));
    form.field(`${deepest}key`).input('zqxzq-typed');
    await form.save();
  };
  const { form, trace, said } = await watch(definition, use, { values });
  expect(said).not.toContain('qxzq');
  const { divergence, snapshots } = replay(definition, trace);
  expect(divergence).toBeUndefined();
  expect(Object.keys(snapshots.at(-1).context.errors)).toEqual(Object.keys(form.get().errors));
});

test('any run of a tree with records and secrets replays', () => {
  const property = fc.asyncProperty(arbitraryEvents(vault, { maxLength: 15 }), async (events) => {
    const { trace } = await watch(vault, (form) => events.forEach((event) => form.actor.send(event)));
    const { divergence } = replay(vault, trace);
    // A trace lacks what was computed from a committed secret.
    if (divergence && events.some(({ type }) => type === 'refresh')) expect(divergence.certain).toBe(false);
    else expect(divergence).toBeUndefined();
  });
  return fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 15) });
});

test('values that contain themselves are refused by the form and by its replay', async () => {
  const loop = { inside: [] };
  loop.inside.push(loop, loop);
  const { trace } = await watch(vault, (form) => form.field('inside').push(loop));
  expect(replay(vault, trace)).toMatchObject({
    divergence: undefined,
    snapshots: [{ context: { values: { inside: [] } } }],
  });
});

test('a record that is given as an object, and undeclared keys, are in the trace', async () => {
  const definition = defineForm('env', { env: f.record(integer()) }, { unknownKeys: 'refuse' });
  const given = JSON.parse('{ "env": { "a.b": 1, "__proto__": 2, "$": 3 }, "extra": true }');
  const { form, trace } = await watch(definition, (one) => one.reset(given));
  const { divergence, snapshots } = replay(definition, trace);
  expect(divergence).toBeUndefined();
  expect(snapshots[0].context.values).toEqual(form.get().values);
  expect(explain(form).text).toContain('keys that it does not declare');
});

test('a trace holds the labels, also those that change on the way', async () => {
  const definition = defineForm('person', { name: text({ rules: [required()] }) });
  const relabel = (form) => form.configure({ labels: { name: 'Nom' } });
  const { trace } = await watch(definition, relabel, { labels: { name: 'Vorname' } });
  const { start, snapshots, divergence } = replay(definition, trace);
  expect(divergence).toBeUndefined();
  expect([start, ...snapshots].map(({ context }) => context.errors.name[0].message)).toEqual([
    'Vorname is required.',
    'Nom is required.',
  ]);
});

test('after redefine a trace starts again, replays with the new definition, and still hides what was hidden', async () => {
  const before = defineForm('login', { password: text({ secret: true }), copy: text() });
  const after = defineForm('login', { copy: text(), age: integer({ rules: [f.min(18)] }) });
  const use = (form) => {
    for (const path of ['password', 'copy']) form.field(path).set('zqxzq-word');
    form.submit();
    form.redefine(after).field('age').input('7');
  };
  const { trace, lines, said } = await watch(before, use, { onSubmit: flush });
  expect(trace).toMatchObject({ dropped: 4, events: { 0: { path: 'age' } } });
  expect(lines[3]).toBe('[login] redefine');
  expect(said).not.toContain('qxzq');
  expect(replay(after, trace).divergence).toBeUndefined();
});

test('a recording that has stopped keeps to the definition that it saw', () => {
  const definition = defineForm('one', { a: text() });
  const form = createForm(definition);
  const recorder = record(form);
  form.field('a').set('x');
  recorder.stop();
  form.redefine(defineForm('one', { b: list(text()) }));
  expect(replay(definition, recorder.trace()).snapshots[0].context.values).toEqual({ a: 'x' });
});
