// The way from a recorded run to a test that fails before a fix and passes after it.
import * as fc from 'fast-check';
import * as formchart from 'formchart';
import { record, replay, toTest } from 'formchart/inspect';
import { arbitraryEvents, shrinkTrace } from 'formchart/testing';
import { expect, test, vi } from 'vitest';
import { runTest } from './support.js';

const { createForm, defineForm, file, group, integer, list, text } = formchart;
const flush = () => new Promise((resolve) => setImmediate(resolve));

const cart = (isMended) =>
  defineForm('cart', {
    note: text(),
    lines: list(group({ price: integer() })),
    discount: integer(),
    total: integer(),
  }).compute('total', ({ values }) => {
    const total = values.lines.reduce((sum, { price }) => sum + price, 0) - values.discount;
    return isMended ? Math.max(0, total) : total;
  });
const invariant = ({ values }) => values.total >= 0;

async function traceOf(definition, use, options = {}) {
  const form = createForm(definition, { locale: 'en-GB', onError() {}, ...options });
  const recorder = record(form);
  await use(form);
  return JSON.parse(JSON.stringify(recorder.trace()));
}

const shopping = (form) => {
  for (const typed of ['r', 'ri', 'ring']) form.field('note').input(typed);
  for (const price of [5, 30, 20]) form.field('lines').push({ price });
  form.field('lines').move(0, 2);
  form.field('discount').input('4');
  form.field('discount').input('40');
  form.field('discount').blur();
  form.field('lines').remove(0);
  form.field('note').input('later');
};

test('a run shrinks to a few lines that fail before the fix and pass after it', async () => {
  const shrunk = shrinkTrace(cart(false), JSON.stringify(await traceOf(cart(false), shopping)), invariant);
  expect(shrunk.events.map(({ path }) => path)).toEqual(['discount']);
  expect(replay(cart(false), JSON.stringify(shrunk)).divergence).toBeUndefined();
  expect(JSON.stringify(shrunk)).not.toContain('>= 0');
  const source = toTest(shrunk, { as: 'steps' });
  expect(source.split('\n').length).toBeLessThan(16);
  await expect(runTest(source, cart(false))).rejects.toThrow('expected false not to be false');
  await runTest(source, cart(true));
});

test('rows that play no part go, and the later ones move up', async () => {
  const trace = await traceOf(cart(false), (form) => {
    for (const price of [1, 2, 3]) form.field('lines').push({ price });
    form.field('lines.2.price').input('99');
  });
  const { events } = shrinkTrace(cart(false), trace, ({ values }) => values.lines.every(({ price }) => price !== 99));
  expect(events.map(({ event }) => `${event.type} ${event.path}`)).toEqual([
    'list.insert lines',
    'field.input lines.0.price',
  ]);
});

test('an answer is never moved to a value that it was not about', async () => {
  const definition = defineForm('user', { name: text() }).asyncRule('name', async (name) =>
    name === 'root' ? 'Taken.' : undefined,
  );
  const trace = await traceOf(definition, async (form) => {
    ['r', 'ro', 'root'].forEach(form.field('name').input);
    await flush();
  });
  const shrunk = shrinkTrace(definition, trace, ({ errors }) => !errors.name);
  expect(shrunk.events.flatMap(({ event }) => event.text ?? [])).toEqual(['root']);
  await expect(runTest(toTest(shrunk, { as: 'steps' }), definition)).rejects.toThrow('not to be false');
});

test('an invariant that throws keeps to its kind of exception, and bad arguments are named', async () => {
  const trace = await traceOf(cart(false), (form) => [
    form.field('lines').push({ price: 1 }),
    form.field('note').set('a'),
  ]);
  const throwing = ({ values }) => void (values.note && expect(values.lines[0].price).toBe(2));
  expect(shrinkTrace(cart(false), trace, throwing).events).toHaveLength(2);
  expect(() => shrinkTrace(cart(false), trace, () => true)).toThrow('holds after every event');
  expect(() => shrinkTrace(cart(false), trace, async () => false)).toThrow('must answer at once');
  expect(() => shrinkTrace(cart(false), trace)).toThrow('takes an invariant');
  expect(() => toTest(trace, { as: 'step' })).toThrow("not as 'step'");
});

test('the steps of any run bring a new form to the same state', () => {
  const definition = cart(false);
  const property = fc.asyncProperty(arbitraryEvents(definition, { maxLength: 15 }), async (events) => {
    let end;
    const trace = await traceOf(definition, (form) => {
      for (const event of events) form.actor.send(event);
      end = form.get();
    });
    const { values, committed, errors, dirty, submitting } = end;
    const form = await runTest(toTest(trace, { as: 'steps' }), definition);
    expect(form.get()).toMatchObject({ values, committed, errors, dirty, submitting });
  });
  return fc.assert(property, { seed: 1, numRuns: 25 });
});

test('handlers end in the steps as they did in the recording', async () => {
  const answers = [
    ({ reject }) => reject({ note: 'No.' }),
    () => Promise.reject(new Error('Down.')),
    ({ accept }) => accept({ discount: 3 }),
  ];
  const onSubmit = (_, context) => answers.shift()(context);
  const submitThrice = async (form) => [await form.submit(), await form.submit(), await form.submit()];
  const form = await runTest(
    toTest(await traceOf(cart(true), submitThrice, { onSubmit }), { as: 'steps' }),
    cart(true),
  );
  expect(form.get()).toMatchObject({ submitCount: 3, committed: { discount: 3 } });
  const plain = toTest(await traceOf(cart(true), (one) => one.submit()), { as: 'steps' });
  expect(plain).toContain('  await form.submit();\n');
  expect(plain).not.toContain('handler');
});

test('text in a trace stays text in the steps, also where the file was tampered with', async () => {
  const definition = defineForm('upload', { note: text(), scan: file() });
  const typed = "'`${alarm()}`*/\u2028\n);alarm();//\\";
  const trace = await traceOf(definition, (form) => [
    form.field('note').input(typed),
    form.field('scan').set(new File(['1'], typed)),
  ]);
  trace.events[1].event.value.of.size = 'alarm()';
  trace.events.push({ ...trace.events[0], event: { type: '\nalarm();' } });
  const alarm = vi.fn();
  const form = await runTest(toTest(trace, { as: 'steps', invariant: () => true }), definition, { alarm });
  expect(form.get().values.note).toBe(typed);
  expect(alarm).not.toHaveBeenCalled();
});
