import { createForm, defineForm, group, text } from 'formchart';
import { fromJsonSchema } from 'formchart/json-schema';
import { describe, expect, test } from 'vitest';
import { object, open, outcome } from './support.js';

const string = { type: 'string' };

describe('fields', () => {
  test.each([
    ['text', string],
    ['text', { pattern: '^a' }],
    ['date', { type: 'string', format: 'date' }],
    ['date', { anyOf: [{ type: 'string', format: 'date' }, { type: 'null' }] }],
    ['number', { type: ['number', 'null'] }],
    ['integer', { allOf: [{ type: 'number' }, { type: 'integer' }] }],
    ['boolean', { const: true }],
    ['choice', { enum: ['a', 1, null] }],
    ['choice', { anyOf: [{ enum: ['a', 'b'] }, { type: 'null' }] }],
    ['text', { anyOf: [{ enum: ['a', 'b'] }, string] }],
    ['choices', { type: 'array', uniqueItems: true, items: { enum: ['a'] } }],
    ['list', { type: 'array', items: { enum: ['a'] } }],
    ['group', { oneOf: [object({ a: string }), object({ b: string })] }],
    ['custom', { type: 'object', additionalProperties: string }],
    ['custom', { type: ['string', 'number'] }],
    ['custom', true],
  ])('are of the kind %s for %j', (kind, a) => {
    expect(fromJsonSchema(object({ a })).fields.a.kind).toBe(kind);
  });

  test('take their label, default and notes from the schema and from what it refers to', () => {
    const $defs = { name: { ...string, title: 'Name', description: 'In full', 'x-widget': 'wide' } };
    const a = { $ref: '#/$defs/name', title: 'Your name', default: 'Ada' };
    const form = open(object({ a, nickName: { ...string, readOnly: true } }, { $defs, required: ['a'] }));
    expect(form.field('a').get()).toMatchObject({ label: 'Your name', value: 'Ada', required: true });
    expect(form.field('a').get().meta.schema).toMatchObject({ description: 'In full', 'x-widget': 'wide' });
    expect(form.field('nickName').get()).toMatchObject({ label: 'Nick name', required: false, readonly: true });
  });

  test('are secret in any branch, in a secret object or array, and if they hold a secret', () => {
    const password = { ...string, format: 'password' };
    const { fields } = fromJsonSchema(
      object({
        optional: { anyOf: [password, { type: 'null' }] },
        card: object({ number: string }, { writeOnly: true }),
        codes: { type: 'array', items: string, writeOnly: true },
        tokens: { type: 'object', additionalProperties: object({ token: password }) },
        login: object({ name: string, password }),
      }),
    );
    const { optional, card, codes, tokens, login } = fields;
    const leaves = [optional, card.fields.number, codes.item, tokens, login.fields.password, login.fields.name];
    expect(leaves.map(({ secret }) => secret)).toEqual([true, true, true, true, true, false]);
  });

  test('name their options, and keep 1 apart from "1"', () => {
    const a = { enum: [1, '1'], enumNames: ['Number', 'Text'] };
    const form = open(object({ a, b: { type: 'string', oneOf: [{ const: 'de', title: 'Germany' }] } }));
    expect(form.field('a').get().meta.options).toEqual([
      { key: '1', label: 'Number' },
      { key: '"1"', label: 'Text' },
    ]);
    expect(form.field('b').get().meta.options).toEqual([{ key: 'de', label: 'Germany' }]);
  });

  test('of no fixed type are typed as JSON, and read back as they are shown', () => {
    const form = open(object({ any: {}, map: { type: 'object' } }));
    for (const value of ['hello', '12', 12, { a: [1] }, '1e999']) {
      form.field('any').set(value);
      form.field('any').input(form.field('any').get().text);
      expect(form.get().values.any).toEqual(value);
    }
    form.field('map').input('{ a');
    expect(form.get().errors.map[0].code).toBe('unreadable');
  });

  test('exist for a required name that nothing declares, and not for a forbidden one', () => {
    expect(Object.keys(fromJsonSchema(object({ a: string, b: false }, { required: ['c'] })).fields)).toEqual([
      'a',
      'c',
    ]);
  });

  test('may have any name', async () => {
    const names = ['a.b', 'x/y~z', '007', 'constructor', 'kind', 'type', '$ref', 'é %'];
    const schema = object({
      in: object(Object.fromEntries(names.map((name) => [name, { type: 'integer', minimum: 1 }]))),
    });
    const errors = await outcome(schema, { in: Object.fromEntries(names.map((name) => [name, 0])) });
    expect(Object.keys(errors).sort()).toEqual(names.map((name) => `in.${name.replace('.', '\\.')}`).sort());
  });

  test('can be extended, and mounted in another form', async () => {
    const part = fromJsonSchema(object({ a: string, b: string }, { required: ['a'], additionalProperties: false }));
    const form = createForm(defineForm('outer', { part: group(part.extend({ note: text() })) }));
    expect((await form.submit()).errors['part.a'][0].message).toBe('A is required.');
    form.field('part').set({ a: 'x', b: '', note: 'n' });
    expect((await form.submit()).values).toEqual({ part: { a: 'x', note: 'n' } });
  });
});

describe('the output', () => {
  const address = object({ city: string, country: { ...string, default: 'NL' } }, { required: ['city'] });

  test('lacks blank fields, and keeps false and 0', async () => {
    const schema = object({
      a: string,
      b: { type: 'boolean' },
      c: { type: 'number' },
      d: { type: 'array' },
      e: object({ f: string }),
    });
    expect(await outcome(schema, { a: '  ' })).toEqual({ values: {} });
    expect(await outcome(schema, { b: false, c: 0 })).toEqual({ values: { b: false, c: 0 } });
  });

  test('lacks an optional object until something in it is filled in, its defaults aside', async () => {
    const schema = object({ address });
    expect(await outcome(schema)).toEqual({ values: {} });
    expect(await outcome(schema, { address: { country: null } })).toEqual({ values: {} });
    expect(await outcome(schema, { address: { country: 'DE' } })).toEqual({ 'address.city': 'City is required.' });
    expect(await outcome(schema, { address: { city: 'Delft' } })).toEqual({
      values: { address: { city: 'Delft', country: 'NL' } },
    });
  });

  test('has defaults that are complete in themselves, and a required constant', async () => {
    const schema = object(
      { look: object({ theme: string }, { default: { theme: 'dark' } }), version: { const: 2 } },
      { required: ['version'] },
    );
    expect(await outcome(schema)).toEqual({ values: { look: { theme: 'dark' }, version: 2 } });
  });

  test('needs a blank required object: its own required fields, or else anything', async () => {
    const schema = object({ address, extra: object({ a: string }) }, { required: ['address', 'extra'] });
    expect(await outcome(schema, { address: null })).toEqual({
      'address.city': 'City is required.',
      extra: 'Extra is required.',
    });
  });

  test('has null for a blank required field that allows it', async () => {
    const schema = object(
      { a: { type: ['string', 'null'] }, b: { ...address, nullable: true } },
      { required: ['a', 'b'] },
    );
    expect(await outcome(schema)).toEqual({ values: { a: null, b: null } });
  });

  test('keeps the place of a blank row', async () => {
    const schema = object({ tags: { type: 'array', items: { ...string, maxLength: 1 } } });
    expect(await outcome(schema, { tags: ['', 'ab'] })).toEqual({
      'tags.0': 'Tags is required.',
      'tags.1': 'Tags must have at most 1 character.',
    });
  });
});
