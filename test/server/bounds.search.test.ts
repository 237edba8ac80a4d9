// Bodies that no page would send. With DEEP_SECONDS=n this tries fresh seeds for about n seconds.
import * as fc from 'fast-check';
import { choices, defineForm, group, integer, lazy, list, record, required, text } from 'formchart';
import { fromJsonSchema } from 'formchart/json-schema';
import { validate } from 'formchart/server';
import { fromZod } from 'formchart/zod';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { search } from '../support/cases.js';

const name = text({ rules: [required()] });
const node = group({ name, sub: list(lazy(() => node)) });
const zodNode = z.object({ name: z.string().min(1), sub: z.array(z.lazy(() => zodNode)) });
const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const array = (items) => ({ type: 'array', items });
const string = { type: 'string', minLength: 1 };

// Each has the same fields. The work is counted in the rows that are judged, which takes no clock.
let work = 0;
const count = () => void work++;
const counted = (definition) => definition.rule('rows.*', count).rule('rows.*.tags.*', count);
const FORMS = {
  declared: defineForm('f', {
    rows: list(group({ name, n: integer(), tags: list(name) })),
    map: record(list(name)),
    some: choices(['a', 'b']),
    tree: node,
  }),
  Zod: fromZod(
    z.object({
      rows: z.array(z.object({ name: z.string().min(1), n: z.number(), tags: z.array(z.string().min(1)) })),
      map: z.record(z.string(), z.array(z.string().min(1))),
      some: z.array(z.enum(['a', 'b'])),
      tree: zodNode,
    }),
  ),
  'JSON Schema': fromJsonSchema(
    {
      ...object({
        rows: array(object({ name: string, n: { type: 'integer' }, tags: array(string) })),
        map: { type: 'object', additionalProperties: array(string) },
        some: { ...array({ enum: ['a', 'b'] }), uniqueItems: true },
        tree: { $ref: '#/$defs/node' },
      }),
      $defs: { node: object({ name: string, sub: array({ $ref: '#/$defs/node' }) }) },
    },
    { onUnchecked() {} },
  ),
};

const long = fc.constantFrom(300, 20_000).map((length) => 'k'.repeat(length));
const index = fc.constantFrom('0', '1', '7', '400', '1990', '9998', '10000', '1e9', '-1', '00', '9'.repeat(30));
const odd = fc.constantFrom('__proto__', 'constructor', 'length', '', '*', '\\', '[', ']', '[]', 'key', 'value');
const step = fc.oneof(fc.constantFrom('name', 'n', 'tags', 'sub'), index, odd, long);
const deep = fc.tuple(index, fc.constantFrom(2, 30, 300)).map(([at, turns]) => Array(turns).fill(['sub', at]).flat());
const steps = fc.oneof(
  fc.tuple(fc.constantFrom('rows', 'map', 'some', 'tree'), fc.array(step, { maxLength: 4 })).map((all) => all.flat()),
  fc.tuple(fc.constant('rows'), index, fc.constantFrom('tags', 'name'), index),
  deep.map((turns) => ['tree', ...turns, 'name']),
);
const spelled = fc
  .tuple(steps, fc.boolean())
  .map(
    ([[first, ...others], inBrackets]) => first + others.map((one) => (inBrackets ? `[${one}]` : `.${one}`)).join(''),
  );
const value = fc.oneof(fc.constantFrom('', 'a', '1', ','.repeat(500)), long);
const posts = fc
  .array(fc.tuple(spelled, value, fc.constantFrom(1, 1, 1, 40)), { minLength: 1, maxLength: 5 })
  .map((all) => new URLSearchParams(all.flatMap(([path, given, times]) => Array(times).fill([path, given]))));
const leaves = fc.tuple(fc.constantFrom('', null, {}, [], 7), fc.constantFrom(1, 1500));
const nest = (all, leaf) => all.reduceRight((inner, one) => (/^\d$/.test(one) ? [inner] : { [one]: inner }), leaf);
const json = fc.tuple(steps, leaves).map(([all, [leaf, length]]) => nest(all, Array(length).fill(leaf)));

async function holdsBounds(definition, body, limits = {}) {
  const size = (body instanceof URLSearchParams ? `${body}` : JSON.stringify(body)).length;
  const thrown = [];
  work = 0;
  const result = await validate(definition, body, {
    locale: 'en',
    echo: true,
    limits,
    onError: (one) => thrown.push(one),
  });
  expect(thrown).toEqual([]);
  expect(work, 'the work').toBeLessThanOrEqual(2100 + size);
  expect(JSON.stringify(result).length, 'the answer').toBeLessThanOrEqual(800_000 + 10 * size);
}

describe.each(Object.entries(FORMS))('a %s form', (_, plain) => {
  const definition = counted(plain);

  test('answers any body, with work and an answer that its size bounds', { timeout: 900_000 }, () =>
    search(
      fc.asyncProperty(fc.oneof(posts, json), (body) => holdsBounds(definition, body)),
      30,
    ),
  );
});

test.each([
  ['the work', new URLSearchParams('rows.3000.n=1'), { skippedFields: Infinity }],
  ['the answer', { map: { ['k'.repeat(3000)]: Array(500).fill('') } }, { errors: Infinity }],
])('the search can fail on %s, once a limit is lifted', async (bound, body, limits) => {
  await expect(holdsBounds(counted(FORMS.declared), body, limits)).rejects.toThrow(bound);
});
