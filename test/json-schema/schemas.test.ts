import { fromJsonSchema } from 'formchart/json-schema';
import { expect, onTestFinished, test, vi } from 'vitest';
import { object, outcome } from './support.js';

const small = { type: 'integer', maximum: 1 };

test.each([
  ['#/definitions/a', { definitions: { a: small } }],
  ['#/$defs/a~1b%20c~0', { $defs: { 'a/b c~': small } }],
  ['#/$defs/100%', { $defs: { '100%': small } }],
  ['#/$defs/id/allOf/0', { $defs: { id: { allOf: [small] } } }],
  ['#small', { $defs: { a: { ...small, $anchor: 'small' } } }],
  ['#small', { definitions: { a: { ...small, id: '#small' } } }],
  ['#/$defs/a', { $id: 'urn:example:form', $defs: { a: small } }],
  ['part', { $id: 'https://example.com/form', $defs: { a: { $id: 'part', $ref: '#/$defs/b', $defs: { b: small } } } }],
])('the reference %s is followed', async ($ref, more) => {
  expect(await outcome(object({ a: { $ref } }, more), { a: 2 })).toEqual({ a: 'A must be at most 1.' });
});

test.each([
  ['beside it', { $id: 'a', $ref: '#/definitions/small' }],
  ['around it', { id: '/properties/a', allOf: [{ $ref: '#/definitions/small' }] }],
  ['that is empty', { $id: '', $ref: '#/definitions/small' }],
])('a reference from the root is followed past an id %s', async (_, a) => {
  expect(await outcome(object({ a }, { definitions: { small } }), { a: 2 })).toEqual({ a: 'A must be at most 1.' });
});

test('a brace that repeats nothing stands for itself', async () => {
  const schema = object({ a: { pattern: '^\\${\\p{L}{2}}$' } });
  expect(await outcome(schema, { a: '${ab}' })).toEqual({ values: { a: '${ab}' } });
  expect(await outcome(schema, { a: '${a}' })).toHaveProperty('a');
});

const twice = (depth) => object({ a: { $ref: `#/$defs/${depth + 1}` }, b: { $ref: `#/$defs/${depth + 1}` } });
const doubling = { ...twice(0), $defs: { ...Array.from({ length: 40 }, (_, depth) => twice(depth)), 40: small } };
const cyclic = object({});
cyclic.properties.self = cyclic;

test.each([
  ['a reference leads back here for the same value', object({ a: { anyOf: [{ $ref: '#/properties/a' }] } })],
  ['"#node" points at no schema', object({ a: { $dynamicRef: '#node' } })],
  ['it is recursive', cyclic],
  ['"https://example.com/a.json" is in another document', object({ a: { $ref: 'https://example.com/a.json' } })],
  ['"a.json#/b" is in another document', object({ a: { $ref: 'a.json#/b' } })],
  ['"#/$defs/nope" points at no schema', object({ a: { $ref: '#/$defs/nope' } })],
  ['"#/constructor" points at no schema', object({ a: { $ref: '#/constructor' } })],
  ['more than 100,000 subschemas', doubling],
  ['#/properties/a: "type" must be string, number', object({ a: { type: 'text' } })],
  ['#/properties/a: "minLength" must be a whole number', object({ a: { minLength: '3' } })],
  ['#/properties/a: "required" must be an array of property names', object({ a: { required: true } })],
  ['#/properties/a: /(/ is not a valid regular expression', object({ a: { pattern: '(' } })],
  // Other languages give these a meaning that JavaScript would silently miss.
  ['/^a{,3}$/ is not a valid regular expression', object({ a: { pattern: '^a{,3}$' } })],
  ['/[[:alpha:]]/ is not a valid regular expression', object({ a: { pattern: '[[:alpha:]]' } })],
  ['#/properties/a: a schema is an object', object({ a: 'string' })],
  ['"anyOf" must be an array of at least one schema', object({ a: { anyOf: [] } })],
  ['cannot be named "__proto__"', JSON.parse('{ "properties": { "__proto__": {} } }')],
  ['a form needs an object with "properties"', { type: 'array', items: small }],
  ['Parse the text first', '{}'],
])('a schema is refused with: %s', (message, schema) => {
  expect(() => fromJsonSchema(schema)).toThrow(message);
});

test('what nothing checks is told, by default on the console', () => {
  const schema = object({ a: { type: 'string', minlength: 3, format: 'iban', default: 7, 'x-own': 1 } });
  const notes = [];
  fromJsonSchema(schema, { onUnchecked: (note) => notes.push(note) });
  expect(notes.map(({ keyword, pointer }) => `${pointer} ${keyword}`)).toEqual(
    ['minlength', 'format', 'default'].map((keyword) => `#/properties/a ${keyword}`),
  );
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  fromJsonSchema(schema);
  expect(warn.mock.calls[0][0]).toContain('#/properties/a: "minlength" is not a keyword');
});

test('an object that allows more than its fields says that the rest is left out', () => {
  const onUnchecked = vi.fn();
  fromJsonSchema(object({ a: small }, { additionalProperties: small }), { onUnchecked });
  expect(onUnchecked.mock.calls).toMatchObject([[{ pointer: '#', keyword: 'additionalProperties' }]]);
});

test('keywords beside a reference apply, and the caller’s schema is not changed', async () => {
  const schema = object({ a: { $ref: '#/definitions/small', minimum: 1 } }, { definitions: { small } });
  const names = Object.getOwnPropertyNames(schema);
  expect(await outcome(schema, { a: 0 })).toEqual({ a: 'A must be at least 1.' });
  expect(Object.getOwnPropertyNames(schema)).toEqual(names);
});
