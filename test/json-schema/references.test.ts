import { createForm } from 'formchart';
import { fromJsonSchema } from 'formchart/json-schema';
import { validate } from 'formchart/server';
import { describe, expect, test } from 'vitest';
import { object, outcome } from './support.js';

const [string, number] = [{ type: 'string' }, { type: 'number' }];

test('a recursive schema has fields at every depth', async () => {
  const tree = object({ name: string, parts: { type: 'array', items: { $ref: '#' } } }, { required: ['name'] });
  const values = { name: 'a', parts: [{ name: 'b', parts: [{ name: 'c' }] }] };
  expect(await outcome(tree, values)).toEqual({ values });
  expect(await outcome(tree, { name: 'a', parts: [{ name: 'b', parts: [{}] }] })).toEqual({
    'parts.0.parts.0.name': 'Name is required.',
  });
});

test('a root that is a map is one record', async () => {
  const map = { type: 'object', additionalProperties: { type: 'number', maximum: 5 } };
  expect(await outcome(map, { a: 1, value: 2 })).toEqual({ values: { a: 1, value: 2 } });
  expect(await outcome(map, { a: 1, b: 6 })).toEqual({ 'value.1.value': 'Value must be at most 5.' });
  expect(await validate(fromJsonSchema(map), { a: 1 })).toEqual({ valid: true, values: { a: 1 } });
});

describe('`resolve`', () => {
  // A shared document need be no schema itself, and its names may be those of keywords.
  const documents = {
    'https://example.com/shared/common.json': {
      title: { type: 'string', title: 'Job title' },
      address: object({ zip: { $ref: 'codes.json#/zip' }, job: { $ref: '#/title' } }, { required: ['zip'] }),
    },
    'https://example.com/shared/codes.json': { zip: { type: 'string', pattern: '^\\d{5}$' } },
  };
  const address = { allOf: [{ $ref: '../shared/common.json#/address' }] };
  const form = object(
    { home: address, work: address },
    { $id: 'https://example.com/forms/a.json', required: ['home'] },
  );

  test('is asked once for each document, by its absolute URI', async () => {
    const asked = [];
    const definition = fromJsonSchema(form, { resolve: (uri) => (asked.push(uri), documents[uri]) });
    expect(asked).toEqual(Object.keys(documents));
    expect(createForm(definition).field('work.job').get().label).toBe('Job title');
    expect(Object.keys((await validate(definition, { home: { zip: '1' } })).errors)).toEqual(['home.zip']);
  });

  test.each([
    ['resolve("https://example.com/shared/common.json") gave nothing', () => undefined],
    ['must give a schema at once', async () => ({})],
    ['failed. SyntaxError', () => JSON.parse('')],
  ])('fails with: %s', (message, resolve) => {
    expect(() => fromJsonSchema(form, { resolve })).toThrow(message);
  });
});

const draft = (name) => ({
  $schema: `http://json-schema.org/${name > 2000 ? `draft/${name}-${name === 2019 ? '09' : '12'}` : `draft-0${name}`}/schema#`,
});
const strictTree = (anchor, reference) => ({
  $id: 'https://example.com/strict',
  ...anchor,
  $ref: 'tree',
  unevaluatedProperties: false,
  $defs: { tree: { $id: 'tree', ...anchor, properties: { parts: { items: reference } } } },
});

test.each([
  [
    'an id and a boolean bound',
    { ...draft(4), allOf: [{ $ref: '#n' }], definitions: { n: { id: '#n', minimum: 1, exclusiveMinimum: true } } },
    2,
    1,
  ],
  ['additionalItems', { ...draft(4), items: [string], additionalItems: number }, ['a', 1], ['a', 'b']],
  [
    'dependencies',
    { ...draft(6), dependencies: { a: ['b'], b: { required: ['c'] }, d: false } },
    { b: '', c: null },
    { a: 1, b: 1 },
  ],
  [
    'a void keyword beside $ref',
    { ...draft(7), items: { $ref: '#/definitions/n', maximum: 0 }, definitions: { n: number } },
    [1],
    ['a'],
  ],
  [
    'a keyword beside $ref',
    { ...draft(2019), items: { $ref: '#/$defs/n', maximum: 0 }, $defs: { n: number } },
    [0],
    [1],
  ],
  [
    'a void $id beside $ref',
    {
      ...draft(7),
      $id: 'http://a.test/x/',
      allOf: [{ $id: 'http://a.test/', $ref: 'n' }],
      definitions: { a: { $id: 'n', ...number }, b: { $id: '/n', ...string } },
    },
    1,
    'a',
  ],
  [
    'an $id under an unknown keyword',
    { other: { $id: 'urn:x:n', ...string }, $defs: { n: { $id: 'urn:x:n', ...number } }, $ref: 'urn:x:n' },
    1,
    'a',
  ],
  [
    '$recursiveRef',
    { ...draft(2019), ...strictTree({ $recursiveAnchor: true }, { $recursiveRef: '#' }) },
    { parts: [{ parts: [] }] },
    { parts: [{ prats: [] }] },
  ],
  [
    '$recursiveRef with no anchor',
    { ...draft(2019), ...strictTree({}, { $recursiveRef: '#' }) },
    { parts: [{ prats: [] }] },
    { prats: [] },
  ],
  [
    '$dynamicRef',
    { ...draft(2020), ...strictTree({ $dynamicAnchor: 'n' }, { $dynamicRef: '#n' }) },
    { parts: [{}] },
    { parts: [{ prats: [] }] },
  ],
  [
    'unevaluatedItems after a tuple',
    { ...draft(2019), allOf: [{ items: [string] }], unevaluatedItems: number },
    ['a', 1],
    ['a', 'b'],
  ],
  [
    'a key named __proto__',
    JSON.parse('{ "properties": { "__proto__": { "type": "number" }, "a": {} } }'),
    JSON.parse('{ "__proto__": 1 }'),
    JSON.parse('{ "__proto__": "a" }'),
  ],
])('a lossless form follows %s', async (_, schema, good, bad) => {
  const definition = fromJsonSchema(schema, { lossless: true, onUnchecked() {} });
  expect(await createForm(definition, { values: good }).submit()).toEqual({ status: 'succeeded', values: good });
  expect((await createForm(definition, { values: bad }).submit()).status).toBe('invalid');
});

test('a lossless form tells of each keyword that it leaves unchecked', () => {
  const notes = [];
  const schema = object(
    { a: { $ref: '#/definitions/n', maximum: 0 }, b: { minLength: '3' } },
    { ...draft(7), definitions: { n: number } },
  );
  fromJsonSchema(schema, {
    lossless: true,
    onUnchecked: ({ pointer, keyword }) => notes.push(`${pointer} ${keyword}`),
  });
  expect(notes).toEqual(['#/properties/a maximum', '#/properties/b minLength']);
});
