// Generated schemas over the whole vocabulary, and documents from the same few names and values, so that many fit.
import * as fc from 'fast-check';

const name = fc.constantFrom('a', 'b', 'ab', 'c.d', '', '__proto__');
const scalar = fc.constantFrom(null, true, false, 0, 1, 2.5, '', ' ', 'a', 'b', '1', '2024-02-29');
const byName = (value) => fc.array(fc.tuple(name, value), { maxLength: 3 }).map(Object.fromEntries);

export const { document } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    { weight: 3, arbitrary: scalar },
    fc.array(tie('value'), { maxLength: 3 }),
    byName(tie('value')),
  ),
  document: fc.oneof({ weight: 8, arbitrary: byName(tie('value')) }, tie('value')),
}));

const type = fc.constantFrom('string', 'number', 'integer', 'boolean', 'object', 'array', 'null');
const one = (keyword, value) => value.map((held) => ({ [keyword]: held }));
const merged = (part, most) =>
  fc.array(part, { minLength: 1, maxLength: most }).map((parts) => Object.assign({}, ...parts));

const plain = fc.oneof(
  { weight: 6, arbitrary: one('type', type) },
  one('type', fc.uniqueArray(type, { minLength: 2, maxLength: 2 })),
  one('enum', fc.uniqueArray(scalar, { minLength: 1, maxLength: 4 })),
  one('const', scalar),
  one('default', scalar),
  one('required', fc.uniqueArray(name, { maxLength: 2 })),
  fc.constantFrom({ minLength: 1 }, { minimum: 1 }, { minItems: 1 }, { maxProperties: 2 }, { uniqueItems: true }),
  fc.constantFrom({ format: 'date' }, { dependentRequired: { a: ['b'] } }, { propertyNames: { maxLength: 2 } }),
);

const { root } = fc.letrec((tie) => {
  const several = fc.array(tie('schema'), { minLength: 1, maxLength: 2 });
  // A reference to the root stands only where it applies to a part of the value.
  const part = fc.oneof({ weight: 7, arbitrary: tie('schema') }, fc.constant({ $ref: '#' }));
  const branch = (kind) => part.map((b) => ({ properties: { a: { const: kind }, b } }));
  return {
    nested: fc.oneof(
      { weight: 4, arbitrary: one('properties', byName(part)) },
      ...['items', 'additionalProperties', 'unevaluatedProperties', 'unevaluatedItems'].map((key) => one(key, part)),
      ...['anyOf', 'oneOf', 'allOf', 'prefixItems'].map((key) => one(key, several)),
      one('patternProperties', one('^a', part)),
      one('dependentSchemas', one('a', tie('schema'))),
      one('not', tie('schema')),
      one('oneOf', fc.tuple(branch('a'), branch(1), fc.constant({ properties: { a: { const: 'b' }, ab: {} } }))),
      fc.tuple(tie('schema'), tie('schema')).map(([test, then]) => ({ if: test, then })),
    ),
    schema: fc.oneof(
      { maxDepth: 2 },
      { weight: 5, arbitrary: merged(plain, 2) },
      { weight: 5, arbitrary: merged(fc.oneof(plain, tie('nested'), tie('nested')), 2) },
      fc.boolean(),
    ),
    root: merged(tie('nested'), 2),
  };
});

export const schema = root;
