import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { createForm, date, defineForm, group, list, number, text } from 'formchart';
import { keepDraft } from 'formchart/drafts';
import { fromSchema } from 'formchart/schema';
import { validate } from 'formchart/server';
import { checkDesign, checkForm } from 'formchart/testing';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { memoryStorage } from '../drafts/support.js';

const open = (schema, values?, options?) => createForm(fromSchema(schema, options), { values, locale: 'en-GB' });

/** What a form submits, or else its first message on each path. */
async function outcome(form) {
  const result = await form.submit();
  if (result.status === 'succeeded') return { values: result.values };
  return Object.fromEntries(Object.entries(result.errors).map(([path, [issue]]) => [path, issue.message]));
}

test.each([
  ['Zod', z.object({ a: z.literal(true), b: z.boolean(), c: z.literal(false), d: z.literal(true).optional() })],
  [
    'Valibot',
    toStandardJsonSchema(
      v.object({ a: v.literal(true), b: v.boolean(), c: v.literal(false), d: v.optional(v.literal(true)) }),
    ),
  ],
  ['ArkType', type({ a: 'true', b: 'boolean', c: 'false', 'd?': 'true' })],
])('only a box that must be ticked is marked as required with %s', async (_, schema) => {
  const form = open(schema);
  expect(['a', 'b', 'c', 'd'].filter((name) => form.field(name).get().required)).toEqual(['a']);
  expect(Object.keys(await outcome(form))).toEqual(['a']);
  form.field('a').set(true);
  expect(await outcome(form)).toEqual({ values: { a: true, b: false, c: false } });
});

describe('a blank field', () => {
  test.each([
    ['Zod', z.object({ a: z.number().optional(), b: z.string().nullable(), c: z.array(z.string()), d: z.number() })],
    [
      'Valibot',
      toStandardJsonSchema(
        v.object({ a: v.optional(v.number()), b: v.nullable(v.string()), c: v.array(v.string()), d: v.number() }),
      ),
    ],
    ['ArkType', type({ 'a?': 'number', b: 'string | null', c: 'string[]', d: 'number' })],
  ])('is absent, null, empty or required with %s', async (_, schema) => {
    const form = open(schema);
    expect(['a', 'b', 'c', 'd'].filter((name) => form.field(name).get().required)).toEqual(['d']);
    expect(await outcome(form)).toEqual({ d: 'D is required.' });
    form.field('d').input('0');
    expect(await outcome(form)).toStrictEqual({ values: { b: null, c: [], d: 0 } });
  });

  test('is not coerced to 0', async () => {
    expect(await outcome(open(z.object({ n: z.coerce.number() })))).toEqual({ n: 'N is required.' });
    expect(await outcome(open(z.object({ n: z.coerce.number().optional() })))).toStrictEqual({ values: {} });
  });

  test('is empty text where the schema lists that', async () => {
    expect(await outcome(open(z.object({ site: z.url().or(z.literal('')) })))).toEqual({ values: { site: '' } });
  });

  test('starts with its default, and gets it again once cleared, unless it may be null', async () => {
    const form = open(z.object({ a: z.number().default(1), b: z.number().nullable().default(2) }));
    expect(form.get().values).toEqual({ a: 1, b: 2 });
    form.field('a').input('');
    form.field('b').input('');
    expect(await outcome(form)).toEqual({ values: { a: 1, b: null } });
  });

  test('gets a default that is made anew each time', async () => {
    let count = 0;
    const definition = fromSchema(z.object({ id: z.number().default(() => ++count) }));
    const [first, second] = [await outcome(createForm(definition)), await outcome(createForm(definition))];
    expect(first.values.id).toBeLessThan(second.values.id);
  });
});

test('an optional object is absent until something is in it', async () => {
  const form = open(
    z.object({ address: z.object({ city: z.string(), zip: z.string(), main: z.boolean() }).optional() }),
  );
  expect(await outcome(form)).toStrictEqual({ values: {} });
  form.field('address.city').input('Oslo');
  expect(await outcome(form)).toEqual({ 'address.zip': 'Zip is required.' });
  form.field('address.city').input('');
  expect(await outcome(form)).toStrictEqual({ values: {} });
});

test('a loaded optional object goes when it is cleared', async () => {
  const form = open(z.object({ address: z.object({ city: z.string() }).optional() }), { address: { city: 'Oslo' } });
  form.field('address.city').input('');
  expect(await outcome(form)).toStrictEqual({ values: {} });
});

const payment = z.object({
  pay: z.discriminatedUnion('by', [
    z.object({ by: z.literal('card'), digits: z.string().length(4, 'Four digits.') }),
    z.object({ by: z.literal('bank'), iban: z.string() }),
  ]),
});

test('a discriminated union has only the fields of the chosen branch, and keeps the others’ values', async () => {
  const form = open(payment);
  const active = () => ['digits', 'iban'].filter((name) => form.field(`pay.${name}`).get().active);
  expect(active()).toEqual([]);
  expect(await outcome(form)).toEqual({ 'pay.by': 'By is required.' });
  form.field('pay.by').set('card');
  form.field('pay.digits').input('12');
  expect(await outcome(form)).toEqual({ 'pay.digits': 'Four digits.' });
  form.field('pay.by').set('bank');
  expect(active()).toEqual(['iban']);
  form.field('pay.iban').input('NO93');
  expect(await outcome(form)).toStrictEqual({ values: { pay: { by: 'bank', iban: 'NO93' } } });
  expect(form.field('pay.digits').get().value).toBe('12');
});

test('a key that two branches share gets the defaults of the chosen one alone', async () => {
  const schema = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('a'), n: z.number().nullable().default(1), more: z.strictObject({ x: z.string() }) }),
    z.object({ kind: z.literal('b'), n: z.number(), more: z.object({ y: z.number().default(2) }) }),
  ]);
  const values = { kind: 'a', more: { x: 'x' } };
  expect(await outcome(open(schema, values))).toEqual({ values: { ...values, n: 1 } });
});

const category = z.object({
  name: z.string(),
  get parts() {
    return z.array(category);
  },
});
const valibotCategory = v.object({ name: v.string(), parts: v.array(v.lazy(() => valibotCategory)) });

test.each([
  ['Zod', category],
  ['Valibot', toStandardJsonSchema(valibotCategory)],
  ['ArkType', type({ name: 'string', parts: 'this[]' })],
])('a recursive schema of %s has fields at every depth', async (_, schema) => {
  const form = open(schema, { name: 'a', parts: [{ name: 'b', parts: [{ name: 'c', parts: [] }] }] });
  form.field('parts.0.parts.0.parts').push();
  expect(await outcome(form)).toEqual({ 'parts.0.parts.0.parts.0.name': 'Name is required.' });
  form.field('parts.0.parts.0.parts.0.name').input('d');
  expect((await outcome(form)).values.parts[0].parts[0].parts).toEqual([{ name: 'd', parts: [] }]);
});

test('an error in a record lands on its row', async () => {
  const form = open(z.object({ ports: z.record(z.string(), z.number().max(9, 'Too high.')) }), { ports: { a: 10 } });
  form.field('ports').push({ key: 'b' });
  expect(await outcome(form)).toEqual({ 'ports.0.value': 'Too high.', 'ports.1.value': 'Value is required.' });
});

test('dates, big integers and files are typed, loaded and submitted as what they are', async () => {
  const photo = new File(['x'], 'x.png', { type: 'image/png' });
  const form = open(z.object({ born: z.date(), big: z.bigint(), photo: z.file().mime(['image/png', 'image/gif']) }));
  form.field('born').input('29/2/2024');
  form.field('big').input('9007199254740993');
  form.field('photo').set(photo);
  expect(await outcome(form)).toEqual({ values: { born: new Date('2024-02-29'), big: 9007199254740993n, photo } });
  expect(fromSchema(z.object({ photo: z.file().optional() })).fields.photo.kind).toBe('file');
});

test('refinements and transforms are the schema’s own, async ones too', async () => {
  const schema = z
    .object({ a: z.string().trim(), b: z.string().trim(), note: z.string().nullish() })
    .refine(async ({ a, b }) => a === b, { path: ['b'], error: 'They differ.' })
    .transform(({ a, note }) => ({ both: a, note }));
  const form = open(schema, { a: ' x', b: 'y', note: null });
  expect(await outcome(form)).toEqual({ b: 'They differ.' });
  form.field('b').input('x ');
  expect(await outcome(form)).toEqual({ values: { both: 'x', note: null } });
});

test('an issue about a key that has no field names the key', async () => {
  const schema = z.object({ a: z.string().optional() }).refine(() => false, { path: ['token'], error: 'Expired.' });
  expect(await outcome(open(schema))).toEqual({ '': 'token: Expired.' });
  const drifted = defineForm('f', { a: text() }).schema(z.object({ a: z.string(), age: z.number('Needed.') }));
  expect(await outcome(createForm(drifted))).toEqual({ '': 'age: Needed.' });
});

test('`fields` replaces a field, and a date() then stands for a Date', async () => {
  const schema = z.object({ people: z.array(z.object({ born: z.date() })), pin: z.string().meta({ title: 'PIN' }) });
  const fields = { 'people.*.born': date(), pin: text({ secret: true }) };
  const form = open(schema, { people: [{ born: new Date('2000-01-02') }] }, { fields });
  expect(form.field('people.0.born').get().value).toBe('2000-01-02');
  expect(await outcome(form)).toEqual({ pin: 'PIN is required.' });
  form.field('pin').input('1');
  expect(await outcome(form)).toEqual({ values: { people: [{ born: new Date('2000-01-02') }], pin: '1' } });
});

test('the result takes rules, conditions and more fields, and can be mounted', async () => {
  const person = fromSchema(z.strictObject({ name: z.string(), age: z.number().optional() }))
    .extend({ again: text() })
    .rule('name', (name) => (name === 'root' ? 'Taken.' : undefined))
    .activeWhen('age', ({ values }) => values.name !== 'Ada');
  const form = createForm(defineForm('team', { people: list(group(person)) }));
  form.field('people').push({ name: 'root' });
  form.field('people').push();
  expect(await outcome(form)).toEqual({ 'people.0.name': 'Taken.', 'people.1.name': 'Name is required.' });
  form.field('people').set([{ name: 'Ada', age: 3, again: 'x' }]);
  expect(await outcome(form)).toStrictEqual({ values: { people: [{ name: 'Ada', again: 'x' }] } });
});

test.each([
  ['takes a Standard Schema', () => fromSchema({ type: 'object' })],
  ['toStandardJsonSchema', () => fromSchema(v.object({ a: v.string() }))],
  ['Use fromZod', () => fromSchema(mini.object({ a: mini.string() }))],
  ['the schema of an object', () => fromSchema(z.array(z.string()))],
  ['`fields` names no field', () => fromSchema(z.object({ a: z.string() }), { fields: { b: text() } })],
  ['Wrap a Zod schema in schema()', () => defineForm('f', { a: text({ rules: [type('string')] }) })],
])('a mistake says: %s', (message, make) => {
  expect(make).toThrow(message);
});

describe('fields that were declared by hand', () => {
  const fields = { a: number(), b: text(), c: number(), d: group({ e: text() }) };
  const schema = z.object({
    a: z.number().optional(),
    b: z.string().nullable(),
    c: z.coerce.number(),
    d: z.object({ e: z.string() }).optional(),
  });

  test('get the same treatment of blanks', async () => {
    const form = createForm(defineForm('f', fields).schema(schema, { blank: 'absent' }));
    expect(await outcome(form)).toEqual({ c: 'C is required.' });
    form.field('c').input('0');
    expect(await outcome(form)).toStrictEqual({ values: { b: null, c: 0 } });
  });

  test('give the schema their blanks without the option', async () => {
    expect(Object.keys(await outcome(createForm(defineForm('f', fields).schema(schema))))).toEqual(['a']);
  });

  test('are blocked by a failure that has no issues', async () => {
    const silent = { '~standard': { version: 1, vendor: 'x', validate: () => ({ issues: [] }) } };
    expect((await createForm(defineForm('f', fields).schema(silent)).submit()).status).toBe('invalid');
  });
});

describe('with the rest of formchart', () => {
  const schema = payment.extend({
    name: z.string().min(2),
    note: z.string().nullish(),
    due: z.date().optional(),
    tags: z.array(z.enum(['a', 'b'])).optional(),
    address: z.object({ city: z.string(), floor: z.int().default(1) }).optional(),
    lines: z.array(z.object({ price: z.number().positive(), gift: z.boolean() })),
  });
  const order = fromSchema(schema);
  const values = { name: 'Ada', note: null, due: new Date(0), tags: [], pay: { by: 'bank', iban: 'x' }, lines: [] };

  test('the server reads a post, and JSON with its dates', async () => {
    const posted = new URLSearchParams('name=Ada&note=&due=2024-02-29&pay.by=card&pay.digits=1234&lines.0.price=2');
    expect((await validate(order, posted)).values).toStrictEqual({
      name: 'Ada',
      due: new Date('2024-02-29'),
      pay: { by: 'card', digits: '1234' },
      lines: [{ price: 2, gift: false }],
    });
    expect((await validate(order, JSON.parse(JSON.stringify(values)))).values).toStrictEqual(values);
    expect(Object.keys((await validate(order, {})).errors)).toEqual(['pay.by', 'name']);
  });

  test('a post with a blank optional object leaves it out, whatever default it shows', async () => {
    for (const floor of ['', '1']) {
      const posted = new URLSearchParams(`name=Ada&pay.by=bank&pay.iban=x&address.city=&address.floor=${floor}`);
      expect(await validate(order, posted)).toMatchObject({ valid: true });
    }
  });

  test('a snapshot remembers what was loaded', async () => {
    const snapshot = JSON.parse(JSON.stringify(createForm(order, { values }).actor.getPersistedSnapshot()));
    expect(await outcome(createForm(order, { snapshot }))).toStrictEqual({ values });
  });

  test('a draft brings the edits back', async () => {
    const storage = memoryStorage();
    const [before, after] = [createForm(order, { values }), createForm(order, { values })];
    keepDraft(before, { key: 'order', storage });
    before.field('due').input('2024-02-29');
    before.field('lines').push({ price: 2 });
    before.stop();
    keepDraft(after, { key: 'order', storage }).stop();
    expect(await outcome(after)).toStrictEqual({
      values: { ...values, due: new Date('2024-02-29'), lines: [{ price: 2, gift: false }] },
    });
  });

  test('the kit finds that it keeps the laws, and that it can be finished', async () => {
    expect((await checkForm(order, { seed: 1, runs: 4 })).submits).toBeGreaterThan(0);
    expect(await checkDesign(order, { seed: 1 })).toMatchObject({ undecided: [] });
  });
});
