import * as fc from 'fast-check';
import { createForm } from 'formchart';
import { fromJsonSchema } from 'formchart/json-schema';
import { validate } from 'formchart/server';
import { expect, test } from 'vitest';
import { ajvFor } from '../../scripts/conformance/ajv.js';
import { cases } from '../support/cases.js';

const some = (keywords) => fc.record(keywords, { requiredKeys: [], noNullPrototype: true });
const count = fc.nat(2);
const words = fc.constantFrom('a', 'b', 'ab', 'abc', '1');
const amounts = fc.constantFrom(0, 1, 2, 2.5);
const typed = (type, keywords, value) => some(keywords).map((more) => ({ schema: { type, ...more }, value }));
const present = (record) => Object.fromEntries(Object.entries(record).filter(([, one]) => one !== undefined));

const names = fc.subarray(['x', 'y', 'z'], { minLength: 1, maxLength: 2 });
const needs = names.map((required) => ({ required }));
const several = fc.array(needs, { minLength: 1, maxLength: 2 });
const rarely = (arbitrary) => fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, arbitrary);

// A schema, with the values that fit its fields. None is blank, so the form's answer is the value itself.
const { object } = fc.letrec((tie) => ({
  field: fc.oneof(
    { maxDepth: 2 },
    typed('string', { maxLength: count, pattern: fc.constantFrom('^a', 'b$') }, words),
    typed('number', { exclusiveMinimum: count, multipleOf: fc.constantFrom(0.5, 2) }, amounts),
    typed('boolean', { const: fc.boolean() }, fc.boolean()),
    typed(['string', 'integer'], { not: fc.constant({ const: 1 }) }, fc.oneof(words, amounts)),
    fc.constant({ schema: { oneOf: [{ enum: ['a', 'b'] }, { enum: ['b', 1] }] }, value: fc.constantFrom('a', 'b', 1) }),
    tie('field').chain(({ schema, value }) =>
      typed(
        'array',
        { maxItems: count, uniqueItems: fc.boolean() },
        fc.array(value, { minLength: 1, maxLength: 2 }),
      ).map((list) => ({ ...list, schema: { ...list.schema, items: schema } })),
    ),
    tie('object'),
  ),
  object: fc
    .tuple(
      tie('field'),
      tie('field'),
      tie('field'),
      fc.record({
        required: rarely(names),
        anyOf: rarely(several),
        oneOf: rarely(several),
        not: rarely(needs),
        if: needs,
        then: rarely(needs),
        dependentRequired: rarely(fc.record({ x: names })),
        maxProperties: rarely(count),
      }),
    )
    .map(([x, y, z, more]) => ({
      schema: { type: 'object', properties: { x: x.schema, y: y.schema, z: z.schema }, ...present(more) },
      value: some({ x: x.value, y: y.value, z: z.value }).filter((value) => Object.keys(value).length > 0),
    })),
}));

test('the form and the server give Ajv’s verdict, and submit the answer as it is', async () => {
  const samples = object.chain(({ schema, value }) =>
    fc.tuple(fc.constant(schema), fc.array(value, { minLength: 4, maxLength: 4 })),
  );
  const verdicts = [];
  const agrees = fc.asyncProperty(samples, async ([schema, answers]) => {
    const [ajv, definition] = [ajvFor(schema), fromJsonSchema(schema)];
    for (const answer of answers) {
      const valid = ajv(answer);
      verdicts.push(valid);
      const result = await createForm(definition, { values: answer }).submit();
      expect(result.values).toEqual(valid ? answer : undefined);
      expect((await validate(definition, answer)).values).toEqual(valid ? answer : undefined);
      for (const { code, message } of Object.values(result.errors ?? {}).flat()) {
        expect(`${code} ${message}`).not.toMatch(/exception|undefined|[{}]/);
      }
    }
  });
  await fc.assert(agrees, { seed: 5, numRuns: cases(40, 150) });
  expect(Math.min(...[true, false].map((verdict) => verdicts.filter((one) => one === verdict).length))).toBeGreaterThan(
    cases(10, 40),
  );
});
