import * as fc from 'fast-check';
import { createForm } from 'formchart';
import { validate } from 'formchart/server';
import { checkForm } from 'formchart/testing';
import { fromZod } from 'formchart/zod';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cases } from '../support/cases.js';
import { ZODS } from './zods.js';

const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, one]) => [key, change(one)]));
const part = (name, write, value, fallback?) => ({ name, write, value, fallback });
const among = fc.constantFrom;

const words = among('', ' ', 'a', ' b ', 'null', '1', 'two\nlines');
const numbers = among(0, -1.5, 7, 1e21);
const days = among(new Date('2024-02-29'), new Date('1999-12-31T23:30:00.123Z'));

const LEAVES = [
  part('string', (z) => z.string(), words, 'usual'),
  part('filled', (z) => z.min(z.string(), 1, 'Say something.'), words, 'usual'),
  part('filled or empty', (z) => z.union([z.min(z.string(), 2), z.literal('')]), words, ''),
  part('number', (z) => z.number(), numbers, 7),
  part('integer', (z) => z.int(), numbers, 0),
  part('boolean', (z) => z.boolean(), fc.boolean(), true),
  part('consent', (z) => z.refined(z.boolean(), Boolean, 'Agree.'), fc.boolean()),
  part('enum', (z) => z.enum(['a', 'b']), among('a', 'b'), 'b'),
  part('numeric enum', (z) => z.enumOf({ 0: 'Low', 1: 'High', Low: 0, High: 1 }), among(0, 1), 1),
  part('literal', (z) => z.literal(3), among(3)),
  part('date', (z) => z.date(), days),
  part('bigint', (z) => z.bigint(), among(0n, 2n ** 70n)),
  part('file', (z) => z.instanceof(File), among(new File(['x'], 'x.txt'))),
  part('unknown', (z) => z.unknown(), among(1, '', 'a', null, [], { a: [] })),
  part('string or number', (z) => z.union([z.string(), z.number()]), fc.oneof(words, numbers)),
  part('pair', (z) => z.tuple([z.string(), z.number()]), fc.tuple(words, numbers)),
  part('transform', (z) => z.transformed(z.string(), (one) => one.length), words),
  part('refinement', (z) => z.refined(z.string(), (one) => one.length < 5, 'Too long.'), words),
  part('async', (z) => z.refined(z.string(), async (one) => one !== 'a', 'Taken.'), words),
  part('coerced', (z) => z.coerce.number(), among(3, '3.5', '', null, true)),
  part(
    'preprocessed',
    (z) => z.preprocess((one) => (typeof one === 'string' ? one.length : one), z.number()),
    among('', 'abc', 4),
  ),
  part('caught', (z) => z.catch(z.number(), 9), among(1, 'x', null)),
];

const arrayOf = (row) =>
  part(`(${row.name})[]`, (z) => z.array(row.write(z)), fc.array(row.value, { maxLength: 2 }), []);
const nullable = (inner) =>
  part(
    `(${inner.name} | null)`,
    (z) => z.nullable(inner.write(z)),
    fc.option(inner.value, { freq: 3 }),
    inner.fallback,
  );
const recordOf = (entry) =>
  part(
    `Record<${entry.name}>`,
    (z) => z.record(z.string(), entry.write(z)),
    fc.dictionary(among('k', 'a.b', '0'), entry.value, { maxKeys: 2, noNullPrototype: true }),
  );

// Now and then a value is one that its schema most likely refuses.
const orWrong = (value) => fc.oneof({ weight: 25, arbitrary: value }, among(null, '', 5, 'x', []));

function objectOf([parts, isLoose]) {
  const property = (z, [one, how]) =>
    how === 'required'
      ? one.write(z)
      : how === 'default' && one.fallback !== undefined
        ? z._default(one.write(z), one.fallback)
        : z.optional(
            how === 'partial' && one.fallback !== undefined ? z._default(one.write(z), one.fallback) : one.write(z),
          );
  return part(
    `{ ${Object.entries(parts).map(([key, [one, how]]) => `${key}: ${how} ${one.name}`)} }`,
    (z) => z[isLoose ? 'loose' : 'object'](mapValues(parts, (one) => property(z, one))),
    fc.record(
      { ...mapValues(parts, ([one]) => orWrong(one.value)), unknownKey: words },
      { requiredKeys: Object.keys(parts).filter((key) => parts[key][1] === 'required'), noNullPrototype: true },
    ),
  );
}

function unionOf(branches) {
  const tagged = branches.map((parts, at) =>
    objectOf([{ ...parts, kind: [part(`k${at}`, (z) => z.literal(`k${at}`), among(`k${at}`)), 'required'] }, false]),
  );
  return part(
    `(${tagged.map(({ name }) => name).join(' | ')})`,
    (z) =>
      z.discriminatedUnion(
        'kind',
        tagged.map((one) => one.write(z)),
      ),
    fc.oneof(...tagged.map(({ value }) => value)),
  );
}

const orEmpty = (inner) =>
  part(`({} | ${inner.name})`, (z) => z.union([z.strictObject({}), inner.write(z)]), fc.oneof(among({}), inner.value));

const { object, union } = fc.letrec((tie) => ({
  field: fc.oneof(
    { maxDepth: 2 },
    { weight: 6, arbitrary: among(...LEAVES) },
    { weight: 2, arbitrary: tie('field').map(nullable) },
    tie('field').map(arrayOf),
    tie('field').map(recordOf),
    { weight: 2, arbitrary: tie('object') },
    tie('union'),
    tie('union').map(orEmpty),
  ),
  parts: fc.dictionary(
    among('a', 'b', 'c.d'),
    fc.tuple(tie('field'), among('required', 'optional', 'default', 'partial')),
    {
      minKeys: 1,
      maxKeys: 3,
    },
  ),
  object: fc.tuple(tie('parts'), fc.boolean()).map(objectOf),
  union: fc.array(tie('parts'), { minLength: 2, maxLength: 2 }).map(unionOf),
}));

const schemasWithValues = fc
  .oneof({ weight: 5, arbitrary: object }, union)
  .chain((schema) =>
    fc.tuple(
      fc.constant({ ...schema, [fc.toStringMethod]: () => schema.name }),
      fc.array(schema.value, { minLength: 4, maxLength: 4 }),
    ),
  );

const messagesOf = ({ errors }) =>
  Object.values(errors)
    .flat()
    .map(({ message }) => message);

test.each(Object.entries(ZODS))('with %s, a form and a server give what the schema’s parse gives', (_, z) =>
  fc.assert(
    fc.asyncProperty(schemasWithValues, async ([{ write }, values]) => {
      const schema = write(z);
      const definition = fromZod(schema);
      for (const value of values) {
        const { success, data, error } = await schema.safeParseAsync(value);
        const submitted = await createForm(definition, { values: value }).submit();
        const checked = await validate(definition, value);
        if (success) {
          expect(submitted).toStrictEqual({ status: 'succeeded', values: data });
          expect(checked).toStrictEqual({ valid: true, values: data });
          continue;
        }
        expect([submitted.status, checked.valid]).toEqual(['invalid', false]);
        const authored = error.issues
          .map(({ message }) => message)
          .filter((message) => /^(Say|Agree|Too long|Taken)/.test(message));
        expect(messagesOf(submitted)).toEqual(expect.arrayContaining(authored));
        expect(messagesOf(checked)).toEqual(expect.arrayContaining(authored));
      }
    }),
    { seed: 17, numRuns: +process.env.RUNS || cases(30, 400) },
  ),
);

test.each(['Zod 3', 'the newest Zod'])('with %s, a form keeps the laws while it is edited', async (name) => {
  // Some of these schemas are seldom met, and the kit says so.
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  for (const [{ write }] of fc.sample(schemasWithValues, { seed: 5, numRuns: +process.env.RUNS || cases(6, 100) })) {
    const { steps } = await checkForm(fromZod(write(ZODS[name])), { seed: 5, runs: 5, steps: 25 });
    expect(steps).toBeGreaterThan(0);
  }
});
