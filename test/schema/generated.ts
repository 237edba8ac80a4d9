// Generated schemas, each written for Zod, Valibot and ArkType, with the values that it accepts.
import { type } from 'arktype';
import * as fc from 'fast-check';
import * as v from 'valibot';
import { z } from 'zod';

const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, one]) => [key, change(one, key)]));

// A blank string is a blank field, which the form leaves out or asks for.
const words = fc.constantFrom('a', ' b ', 'null', '1', 'two\nlines');
const days = fc.constantFrom(new Date('2024-02-29'), new Date('1999-12-31T23:30:00.123Z'));

const leaf = (name, zod, valibot, ark, value, fallback?) => ({
  name,
  zod: () => zod,
  valibot: () => valibot,
  ark: () => type(ark),
  value,
  fallback,
});

const length = (one) => one.length;
const isShort = (one) => one.length < 20;

const LEAVES = [
  leaf('string', z.string(), v.string(), 'string', words, 'usual'),
  leaf('number', z.number(), v.number(), 'number', fc.constantFrom(0, -1.5, 7, 1e21), 7),
  leaf('integer', z.int(), v.pipe(v.number(), v.integer()), 'number.integer', fc.integer(), 0),
  leaf('boolean', z.boolean(), v.boolean(), 'boolean', fc.boolean(), true),
  leaf('enum', z.enum(['a', 'b']), v.picklist(['a', 'b']), "'a' | 'b'", fc.constantFrom('a', 'b'), 'b'),
  leaf('literal', z.literal(3), v.literal(3), '3', fc.constant(3)),
  leaf('date', z.date(), v.date(), 'Date', days),
  leaf('bigint', z.bigint(), v.bigint(), 'bigint', fc.bigInt()),
  leaf('file', z.file(), v.file(), 'File', fc.constant(new File(['x'], 'x.txt'))),
  leaf('unknown', z.unknown(), v.unknown(), 'unknown', fc.constantFrom(1, 'a', null, [], { a: [] })),
  leaf(
    'string or number',
    z.union([z.string(), z.number()]),
    v.union([v.string(), v.number()]),
    'string | number',
    fc.oneof(words, fc.nat(2)),
  ),
  leaf(
    'pair',
    z.tuple([z.string(), z.number()]),
    v.tuple([v.string(), v.number()]),
    ['string', 'number'],
    fc.tuple(words, fc.nat(2)),
  ),
  leaf(
    'transform',
    z.string().transform(length),
    v.pipe(v.string(), v.transform(length)),
    ['string', '=>', length],
    words,
  ),
  leaf('refinement', z.string().refine(isShort), v.pipe(v.string(), v.check(isShort)), ['string', ':', isShort], words),
];

const arrayOf = (row) => ({
  name: `(${row.name})[]`,
  zod: () => z.array(row.zod()),
  valibot: () => v.array(row.valibot()),
  ark: () => row.ark().array(),
  // An array of options is a `choices` field, and the server refuses one option twice.
  value: (/^\(*(enum|literal)/.test(row.name) ? fc.uniqueArray : fc.array)(row.value, { maxLength: 2 }),
});

const recordOf = (entry) => ({
  name: `Record<${entry.name}>`,
  zod: () => z.record(z.string(), entry.zod()),
  valibot: () => v.record(v.string(), entry.valibot()),
  ark: () => type({ '[string]': entry.ark() }),
  value: fc.dictionary(fc.constantFrom('k', 'a.b', '0', 'value'), entry.value, { maxKeys: 2, noNullPrototype: true }),
});

const nullable = (inner) => ({
  name: `(${inner.name} | null)`,
  zod: () => inner.zod().nullable(),
  valibot: () => v.nullable(inner.valibot()),
  ark: () => inner.ark().or('null'),
  value: fc.option(inner.value, { freq: 3 }),
  fallback: inner.fallback,
});

/** A property is `required`, `optional`, or has a `default`. */
function objectOf(given) {
  const parts = mapValues(given, ([one, how]) => [
    one,
    how === 'default' && one.fallback === undefined ? 'optional' : how,
  ]);
  const shape = (library, optional, withDefault) =>
    mapValues(parts, ([one, how]) =>
      how === 'required'
        ? one[library]()
        : how === 'optional'
          ? optional(one[library]())
          : withDefault(one[library](), one.fallback),
    );
  const [optional, withDefault] = [(one) => one.optional(), (one, fallback) => one.default(fallback)];
  const requiredKeys = Object.keys(parts).filter((key) => parts[key][1] === 'required');
  return {
    name: `{ ${Object.entries(parts).map(([key, [one, how]]) => `${key}: ${how} ${one.name}`)} }`,
    zod: () => z.object(shape('zod', optional, withDefault)),
    valibot: () => v.object(shape('valibot', v.optional, v.optional)),
    ark: () => type(shape('ark', optional, withDefault)),
    value: fc.record(
      { ...mapValues(parts, ([one]) => one.value), unknownKey: words },
      { requiredKeys, noNullPrototype: true },
    ),
  };
}

function unionOf(branches) {
  const tagged = branches.map((parts, index) => {
    const tag = `kind${index}`;
    return objectOf({
      ...parts,
      kind: [leaf(tag, z.literal(tag), v.literal(tag), `'${tag}'`, fc.constant(tag)), 'required'],
    });
  });
  return {
    name: `(${tagged.map(({ name }) => name).join(' | ')})`,
    zod: () =>
      z.discriminatedUnion(
        'kind',
        tagged.map((one) => one.zod()),
      ),
    valibot: () =>
      v.variant(
        'kind',
        tagged.map((one) => one.valibot()),
      ),
    ark: () => tagged.map((one) => one.ark()).reduce((all, one) => all.or(one)),
    value: fc.oneof(...tagged.map(({ value }) => value)),
  };
}

const presence = fc.constantFrom('required', 'optional', 'default');

const { object, union } = fc.letrec((tie) => ({
  field: fc.oneof(
    { maxDepth: 2 },
    { weight: 5, arbitrary: fc.constantFrom(...LEAVES) },
    { weight: 2, arbitrary: tie('field').map(nullable) },
    tie('field').map(arrayOf),
    tie('field').map(recordOf),
    { weight: 2, arbitrary: tie('object') },
    tie('union'),
  ),
  parts: fc.dictionary(fc.constantFrom('a', 'b', 'c.d'), fc.tuple(tie('field'), presence), { minKeys: 1, maxKeys: 3 }),
  object: tie('parts').map(objectOf),
  union: fc.array(tie('parts'), { minLength: 2, maxLength: 2 }).map(unionOf),
}));

const named = (schema) => ({ ...schema, [fc.toStringMethod]: () => schema.name });

/** A form's schema, with a few values that it accepts. */
export const schemasWithValues = fc
  .oneof({ weight: 5, arbitrary: object }, union)
  .chain((schema) =>
    fc.array(schema.value, { minLength: 3, maxLength: 3 }).map((values) => ({ schema: named(schema), values })),
  );
