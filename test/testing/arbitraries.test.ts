import * as fc from 'fast-check';
import * as f from 'formchart';
import { arbitraryEvents, arbitraryValues } from 'formchart/testing';
import { describe, expect, test } from 'vitest';
import { createActor } from 'xstate';

const { defineForm, required, text } = f;
const sample = async (arbitrary, numRuns = 40) => fc.sample(arbitrary, { seed: 1, numRuns });
const needing = (kind, ...rules) => kind({ rules: [required(), ...rules] });

const strict = {
  lengths: needing(text, f.minLength(30), f.maxLength(31), f.excludeChars('abc')),
  pattern: needing(text, f.pattern(/^[A-Z]{2}\d{4}$/)),
  'pattern as text': needing(text, f.pattern('[0-9]{5}(-[0-9]{4})?')),
  email: needing(text, f.email(), f.maxLength(20)),
  url: needing(text, f.url({ protocols: ['ftp'] })),
  phone: needing(text, f.phone(), f.minLength(9)),
  creditCard: needing(text, f.firstOf(f.minLength(12), f.creditCard())),
  oneOf: needing(text, f.oneOf(['red', 'green', 'blue']), f.noneOf(['red'])),
  'range and step': needing(f.number, f.range(1e6, 1e6 + 1), f.step(0.05)),
  'a narrow range': needing(f.number, f.range(0.001, 0.004)),
  max: needing(f.integer, f.max(-5000)),
  dates: needing(f.date, f.range('2400-02-28', '2400-03-01')),
  'dates with times': needing(f.dateTime, f.range('2400-02-28T23:00', '2400-02-29T01:00')),
  decimals: f.number({ decimals: 1, rules: [required(), f.range(1, 2)] }),
  times: needing(f.time, f.min('23:58')),
  choices: f.choices([1, 2, 3, 4], { rules: [required(), f.minLength(3)] }),
  file: needing(f.file, f.fileType(['.pdf', 'image/*']), f.fileSize(10)),
  sameAs: f.group({ a: needing(text, f.minLength(20)), b: text({ rules: [f.sameAs('a')] }) }),
  order: f.group({
    a: needing(f.date),
    b: needing(f.date, f.greaterThan('a')),
    c: needing(f.date, f.greaterThan('b')),
  }),
  uniqueBy: f.list(f.group({ n: needing(f.integer, f.range(1, 5)) }), {
    rules: [required(), f.minLength(3), f.uniqueBy('n')],
  }),
  variant: f.variant('by', {
    card: f.group({ n: needing(text, f.creditCard()) }),
    bank: f.group({ n: needing(text) }),
  }),
};

describe('arbitraryValues', () => {
  test.each(Object.entries(strict))('builds different valid values for %s', async (_, field) => {
    const definition = defineForm('strict', { field });
    const all = await sample(arbitraryValues(definition, { valid: true }));
    for (const values of all) expect(f.createForm(definition, { values }).get().errors).toEqual({});
    expect(new Set(all.map((values) => JSON.stringify(values.field?.size ?? values))).size).toBeGreaterThan(1);
  });

  test('builds values for all of those in one form, where filtering would find none', async () => {
    const definition = defineForm('strict', strict);
    const all = await sample(arbitraryValues(definition, { valid: true }), 10);
    expect(all.map((values) => f.createForm(definition, { values }).get().valid)).toEqual(Array(10).fill(true));
  });

  test('chooses among the options that depend on other fields, and works out computed ones', async () => {
    const cities = { no: ['Oslo', 'Bergen'], se: ['Lund'] };
    const choose = (options) => f.choice(options, { rules: [required()] });
    const definition = defineForm('place', { city: choose([]), country: choose(['no', 'se']), both: text() })
      .options('city', ({ values }) => cities[values.country] ?? [])
      .compute('both', ({ values }) => `${values.city} ${values.country}`);
    const all = await sample(arbitraryValues(definition, { valid: true }));
    expect(new Set(all.map(({ both }) => both))).toEqual(new Set(['Oslo no', 'Bergen no', 'Lund se']));
  });

  test('names the field that it cannot build, and takes an arbitrary for it', async () => {
    const code = needing(text, (value) => (value === 'open sesame' ? undefined : 'Wrong.'));
    const definition = defineForm('cave', { doors: f.list(f.group({ code }), { rules: [required()] }) });
    await expect(sample(arbitraryValues(definition, { valid: true }))).rejects.toThrow(
      /doors\.\*\.code.*cannot be built.*Wrong\..*arbitraries/,
    );
    const arbitraries = { 'doors.*.code': fc.constant('open sesame') };
    const [values] = await sample(arbitraryValues(definition, { valid: true, arbitraries }));
    expect(values.doors[0]).toEqual({ code: 'open sesame' });
  });

  test('keeps a given value in its field, and puts its sibling near it', async () => {
    const stay = defineForm('stay', {
      from: needing(f.date),
      to: needing(f.date, f.greaterThan('from')),
      nights: f.integer({ rules: [f.max(30)] }),
    }).compute('nights', ({ values: { from, to } }) =>
      from && to ? (Date.parse(to) - Date.parse(from)) / 864e5 : null,
    );
    const from = fc.constant('2027-03-01');
    const all = await sample(arbitraryValues(stay, { valid: true, arbitraries: { from } }));
    expect(new Set(all.map((values) => values.from))).toEqual(new Set(['2027-03-01']));
    const arbitraries = { from, to: fc.constant('2028-03-01') };
    await expect(sample(arbitraryValues(stay, { valid: true, arbitraries }))).rejects.toThrow('it is computed from');
  });

  test('refuses an arbitrary for no field, and what is no arbitrary', () => {
    const definition = defineForm('one', { name: text() });
    expect(() => arbitraryValues(definition, { arbitraries: { nmae: fc.string() } })).toThrow('nmae');
    expect(() => arbitraryValues(definition, { arbitraries: { name: 'Ada' } })).toThrow('a fast-check arbitrary');
  });

  test('gives valid and invalid values by default, all of the right type', async () => {
    const definition = defineForm('any', { age: needing(f.integer, f.min(18)), born: f.date(), tags: f.list(text()) });
    const forms = (await sample(arbitraryValues(definition), 100)).map((values) =>
      f.createForm(definition, { values }),
    );
    const codes = forms.map((form) => form.summary()[0]?.code);
    expect(new Set(codes)).toEqual(new Set([undefined, 'required', 'min']));
  });

  test('shrinks to values that are still valid', async () => {
    const definition = defineForm('age', { age: needing(f.integer, f.range(18, 99)) });
    const property = fc.asyncProperty(arbitraryValues(definition, { valid: true }), async () => false);
    await expect(fc.assert(property, { seed: 1 })).rejects.toThrow('{"age":18}');
  });
});

describe('arbitraryEvents', () => {
  const definition = defineForm('order', { 'a.b': text(), lines: f.list(f.group({ sizes: f.list(f.integer()) })) });
  const values = { lines: [{ sizes: [1, 2] }] };

  test('gives plain events of every type, whose paths and rows exist when they are sent', async () => {
    const types = new Set();
    for (const events of await sample(arbitraryEvents(definition, { values }))) {
      const errors = [];
      const actor = createActor(f.formMachine(definition, { values, onError: (error) => errors.push(error) })).start();
      for (const event of structuredClone(events)) actor.send(event);
      actor.stop();
      expect(errors).toEqual([]);
      for (const { type } of events) types.add(type);
    }
    expect([...types].sort().join(' ')).toBe(
      'conflict.resolve edit.begin edit.cancel edit.end errors.clear errors.set field.blur field.input field.reset ' +
        'field.set list.insert list.move list.remove redo refresh reset save submit submit.cancel undo update validate',
    );
  });

  test('keeps to maxLength', async () => {
    const lengths = (await sample(arbitraryEvents(definition, { maxLength: 3 }))).map(({ length }) => length);
    expect(Math.max(...lengths)).toBe(3);
  });
});
