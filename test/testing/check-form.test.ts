import * as fc from 'fast-check';
import * as f from 'formchart';
import { checkForm } from 'formchart/testing';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { toCode } from '../../src/devtools/testing/support/code.js';

const { custom, defineForm, group, integer, list, required, text } = f;
const signup = defineForm('signup', { name: text({ rules: [required()] }), guests: list(group({ age: integer() })) })
  .services()
  .asyncRule('name', (name, { services }) => services.judge(name), { debounce: 60_000 });
const services = { judge: async (name) => (name === 'a' ? 'Taken.' : undefined) };
const failure = (definition, options) => checkForm(definition, { seed: 1, ...options }).catch((error) => error);

describe('checkForm', () => {
  test('reaches every state of a sound form, on a simulated clock, and does the same for the same seed', async () => {
    const report = await checkForm(signup, { services, seed: 1, runs: 50 });
    expect(report).toMatchObject({ seed: 1, runs: 50, unreached: [] });
    const [a, b] = [await checkForm(signup, { services, runs: 3 }), { services, runs: 3 }];
    expect(await checkForm(signup, { ...b, seed: a.seed })).toEqual(a);
  });

  test('tells that a form was never valid, until it is given values for the field', async () => {
    const code = text({ rules: [(value) => (value === 'open sesame' ? undefined : 'Wrong.')] });
    const cave = defineForm('cave', { code });
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const report = await checkForm(cave, { seed: 1, runs: 10 });
    expect(report.warning).toMatch(/never reached a submit.*'code' \('Wrong\.'\)/);
    expect(warn).toHaveBeenCalledWith('%s', report.warning);
    warn.mockRestore();
    expect(report.unreached).toContain('validity.valid');
    expect(report.submits).toBe(0);
    const arbitraries = { code: fc.constant('open sesame') };
    expect((await checkForm(cave, { seed: 1, runs: 10, arbitraries })).submits).toBeGreaterThan(0);
  });

  test('reports a broken invariant as short code that fails again when it is run', async () => {
    const options = { services, invariant: ({ values, committed }) => values.guests.length <= committed.guests.length };
    const { message } = await failure(signup, options);
    expect(message).toMatch(/^The form "signup" breaks your invariant\.\nIt gave false.*\n\nFound with seed 1\./);
    expect(message.match(/do: /g)).toHaveLength(1);
    const code = message.slice(message.indexOf('checkForm('));
    const again = new Function('checkForm', 'definition', 'options', `return ${code}`)(checkForm, signup, options);
    await expect(again).rejects.toThrow('breaks your invariant');
  });

  test('keeps what an invariant threw as the cause, and refuses one that is async', async () => {
    const cause = new Error('No.');
    const invariant = () => {
      throw cause;
    };
    expect(await failure(signup, { services, invariant })).toMatchObject({ law: 'invariant', cause });
    expect((await failure(signup, { services, invariant: async () => false })).message).toContain('answer at once');
  });

  test('fails on a callback that throws, unless onError takes it', async () => {
    const definition = defineForm('cart', { sizes: list(integer()), first: text() }).compute('first', ({ values }) =>
      values.sizes[0].toFixed(),
    );
    expect(await failure(definition)).toMatchObject({ law: 'exception', cause: expect.any(TypeError) });
    const errors = [];
    await checkForm(definition, { seed: 1, runs: 3, onError: (error) => errors.push(error) });
    expect(errors[0]).toBeInstanceOf(TypeError);
  });

  test('gives a field that has an arbitrary no other value, also inside a group that has one', async () => {
    const definition = defineForm('own', { size: integer(), home: group({ town: text() }) });
    const arbitraries = { size: fc.constantFrom(40, 41), home: fc.constant({ town: 'Cork' }) };
    const seen = new Set();
    const invariant = ({ values }) => void seen.add(values.size).add(values.home.town);
    await checkForm(definition, { seed: 1, runs: 15, arbitraries, invariant });
    expect(seen).toEqual(new Set([null, 40, 41, '', 'Cork']));
  });

  test('names what is wrong with its arguments', async () => {
    await expect(checkForm(signup, { invariants: () => true })).rejects.toThrow('has no option "invariants"');
    await expect(checkForm({})).rejects.toThrow('defineForm()');
    await expect(checkForm(signup, { seed: 0.5 })).rejects.toThrow('a whole number as its seed');
    await expect(checkForm(signup, { replay: { steps: [{ do: 'jump' }] } })).rejects.toThrow('"jump" is no step');
  });
});

class Money {
  constructor(readonly cents: number) {}
}

const people = [
  { id: 1, born: new Date(0) },
  { id: 2, born: new Date(1) },
];

const sound = {
  'every kind of field': defineForm('kinds', {
    price: f.number({ format: { style: 'currency', currency: 'EUR' }, rules: [f.min(0), f.step(0.01)] }),
    day: f.date({ rules: [f.min('2020-01-01')] }),
    at: f.time(),
    due: f.dateTime({ rules: [f.range('2024-01-01', '2024-12-31T12:00')] }),
    fee: f.number({ decimals: 1 }),
    sure: f.boolean({ nullable: true }),
    scan: f.file({ rules: [f.fileType('.pdf')] }),
    who: f.choices(people, { optionKey: ({ id }) => id }),
  }),
  'products and quotients': defineForm('line', {
    quantity: integer(),
    price: f.number(),
    amount: f.number(),
    square: integer(),
  })
    .compute('amount', ({ values: { quantity, price } }) => quantity * price + (price ? quantity / price : 0))
    .compute('square', ({ values: { quantity } }) => quantity * quantity + 0),
  'custom values': defineForm('custom', {
    paid: custom({
      initial: new Money(0),
      parse: (typed) => new Money(Number(BigInt(typed))),
      format: ({ cents }) => `${cents}`,
      equals: (a, b) => a.cents === b.cents,
      rules: [({ cents }) => (cents < 0 ? 'Negative.' : undefined)],
    }),
    twice: custom({ initial: new Money(0), equals: (a, b) => a.cents === b.cents }),
    tag: custom({ initial: '', parse: (typed) => typed, equals: (a, b) => a.toLowerCase() === b.toLowerCase() }),
  }).compute('twice', ({ values }) => new Money(values.paid.cents * 2)),
  'odd names': defineForm('names', {
    'a.b': list(group({ '007': text({ rules: [required()] }), length: integer() })),
    constructor: text({ rules: [required()] }),
  }),
  'a clean that changes its own result': defineForm('clean', { code: text({ clean: (code) => code.slice(1) }) }),
  'rules that look at positions': defineForm('rows', { rows: list(group({ name: text() })) })
    .rule('rows.*.name', (name, { path }) => (path === 'rows.0.name' && name === 'a' ? `Not at ${path}.` : undefined))
    .asyncRule('rows.*.name', async (name, { path }) => (name === 'b' ? `Taken at ${path}.` : undefined)),
  'fields that write each other': defineForm('heat', { c: integer(), k: integer() })
    .onChange('c', ({ value, draft }) => void (draft.k = value === null ? null : (value % 1000) + 273))
    .onChange('k', ({ value, draft }) => void (draft.c = value === null ? null : (value % 1000) - 273)),
  'an async schema that transforms': defineForm('schema', { name: text(), age: integer() }).schema(
    z.object({
      name: z.string().refine(async (name) => name !== 'a'),
      age: z.number().transform((age) => new Money(age)),
    }),
  ),
};

test.each(Object.entries(sound))('checkForm raises no false alarm on %s', async (_, definition) => {
  expect((await checkForm(definition, { seed: 1, runs: 12 })).steps).toBeGreaterThan(100);
});

test('values in a report are code that gives them again, whatever text they hold', () => {
  const values = fc.oneof(
    fc.anything({ withDate: true, withBigInt: true, withSet: true, withMap: true, stringUnit: 'binary' }),
    fc
      .tuple(fc.string(), fc.constantFrom('a', '\ud83d', "'\\", '😀'), fc.nat(99))
      .map(([end, unit, count]) => end + unit.repeat(count) + end),
  );
  const roundTrip = async (value) => void expect(new Function(`return (${toCode(value)})`)()).toEqual(value);
  return fc.assert(fc.asyncProperty(values, roundTrip), { seed: 1 });
});

test('a seed gives the runs that it gave with the release', async () => {
  const definition = f.defineForm('b', {
    name: f.text({ rules: [f.required()] }),
    d: f.date(),
    c: f.choice(['a', 'b']),
    p: f.number(),
    rooms: f.list(f.group({ g: f.integer({ rules: [f.required(), f.range(1, 4)] }) })),
  });
  expect(await checkForm(definition, { seed: 1, runs: 10 })).toMatchObject({ steps: 194, submits: 7 });
});
