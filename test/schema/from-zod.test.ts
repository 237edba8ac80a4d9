import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { createForm, date, required, text } from 'formchart';
import { fromJsonSchema } from 'formchart/json-schema';
import { useControl } from 'formchart/react';
import { fromSchema } from 'formchart/schema';
import { validate } from 'formchart/server';
import { fromZod } from 'formchart/zod';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import * as v from 'valibot';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ZODS } from './zods.js';

/** What a form submits after some fields were typed into, or else its first message for each path. */
async function outcome(definition, values?, typed = {}, options = {}) {
  const form = createForm(definition, { values, locale: 'en', ...options });
  for (const [path, given] of Object.entries(typed)) {
    if (typeof given === 'string') form.field(path).input(given);
    else form.field(path).set(given);
  }
  return settled(await form.submit());
}

const settled = ({ values, errors }) =>
  errors
    ? { errors: Object.fromEntries(Object.entries(errors).map(([path, [first]]) => [path, first.message])) }
    : values;

const posted = async (definition, query, options?) =>
  settled(await validate(definition, new URLSearchParams(query), options));

function Offers({ field }) {
  const { label, offers } = useControl(field);
  return `${label}: ${offers.map(({ key }) => key)}`;
}

const render = (field) => renderToString(createElement(Offers, { field }));

describe.each(Object.entries(ZODS))('%s', (_, z) => {
  const one = (schema, options?) => fromZod(z.object({ a: schema }), options);
  const filled = (message?) => z.min(z.string(), 1, message);
  const branch = (by, shape) => z.object({ by: z.literal(by), ...shape });

  test.each([
    ['text', z.string(), 'x', { a: '' }],
    ['optional text', z.optional(z.string()), 'x', { a: '' }],
    ['nullable text', z.nullable(z.string()), 'x', { a: null }],
    ['optional text that must be filled', z.optional(filled()), 'x', {}],
    ['text with a default', z._default(z.string(), 'usual'), 'x', { a: '' }],
    ['an optional number', z.optional(z.number()), 1, {}],
    ['a number or no text', z.union([z.number(), z.literal('')]), 1, { a: '' }],
    ['a number with a default', z._default(z.number(), 5), 1, { errors: { a: 'A is required.' } }],
    ['a coerced date', z.optional(z.coerce.date()), new Date(0), {}],
    ['a choice', z.enum(['x']), 'x', { errors: { a: 'A is required.' } }],
    ['text with no message', filled(), 'x', { errors: { a: 'A is required.' } }],
    ['text with a message', filled('Who?'), 'x', { errors: { a: 'Who?' } }],
    ['a number with a message', z.number({ message: 'How many?' }), 1, { errors: { a: 'How many?' } }],
    ['a choice with a message', z.enum(['x'], { message: 'Required' }), 'x', { errors: { a: 'Required' } }],
    ['a union with a message in it', z.union([filled('Who?'), z.number()]), 'x', { errors: { a: 'Who?' } }],
  ])('%s that is cleared', async (_, schema, loaded, expected) => {
    expect(await outcome(one(schema), { a: loaded }, { a: '' })).toStrictEqual(expected);
    expect(await posted(one(schema), 'a=')).toStrictEqual(expected);
    expect(createForm(one(schema)).field('a').get().required).toBe('errors' in expected);
  });

  test('optional text is left out until it has been filled in, and is then cleared', async () => {
    const form = createForm(one(z.optional(z.string())));
    const send = async (typed) => (form.field('a').input(typed), settled(await form.submit()));
    expect([settled(await form.submit()), await send('x'), await send('')]).toStrictEqual([{}, { a: 'x' }, { a: '' }]);
  });

  test.each([
    ['cancelEdit()', (form) => form.cancelEdit()],
    ['reset()', (form) => form.reset()],
    ['the field’s reset()', (form) => form.field('a').reset()],
  ])('a loaded blank that the schema refuses is refused again after %s', (_, takeBack) => {
    for (const typed of [['x'], ['x', '']]) {
      const form = createForm(one(z.optional(z.string())), { values: { a: null } });
      const before = form.get().errors;
      for (const given of typed) form.field('a').input(given);
      expect([Object.keys(before), form.get().errors]).toEqual([['a'], {}]);
      takeBack(form);
      expect(form.get().errors).toEqual(before);
    }
  });

  test('an empty list shows its author’s message, and is marked as required', async () => {
    const definition = one(z.min(z.array(z.enum(['x', 'y'])), 1, 'Pick one.'));
    expect(await outcome(definition)).toEqual({ errors: { a: 'Pick one.' } });
    expect(createForm(definition).field('a').get()).toMatchObject({ required: true, options: ['x', 'y'] });
  });

  test('an optional object is left out until something is in it, and again once it is emptied', async () => {
    const definition = one(z.optional(z.object({ city: filled('Which city?'), zip: z.optional(z.number()) })));
    expect(await outcome(definition)).toStrictEqual({});
    expect(await posted(definition, 'a.city=&a.zip=')).toStrictEqual({});
    expect(await outcome(definition, {}, { 'a.zip': '1' })).toEqual({ errors: { 'a.city': 'Which city?' } });
    expect(await outcome(definition, { a: { city: 'Oslo' } }, { 'a.city': '' })).toStrictEqual({});
  });

  test('a post gives what the page held', async () => {
    const shape = {
      kind: z.literal('note'),
      news: z._default(z.boolean(), true),
      tags: z._default(z.array(z.enum(['x'])), ['x']),
      size: z._default(z.number(), 3),
    };
    const definition = fromZod(z.object(shape));
    const sent = { kind: 'note', news: false, tags: [], size: 3 };
    expect(await outcome(definition, undefined, { news: false, tags: [] })).toStrictEqual(sent);
    expect(await posted(definition, '')).toStrictEqual(sent);
  });

  test('a default inside `optional` is shown only where the schema uses it', async () => {
    const schema = z.optional(z._default(z.number(), 12));
    const used = schema.parse(undefined);
    expect(createForm(one(schema)).get().values).toEqual({ a: used ?? null });
    expect(await outcome(one(schema))).toEqual({ a: used });
    const cleared = used ? { errors: { a: 'A is required.' } } : {};
    expect(await outcome(one(schema), { a: 9 }, { a: '' })).toStrictEqual(cleared);
    expect(await posted(one(schema), 'a=')).toStrictEqual(cleared);
  });

  test('a boolean has two states unless it is nullable', () => {
    const form = createForm(fromZod(z.object({ a: z.optional(z.boolean()), b: z.nullable(z.boolean()) })));
    expect(form.get().values).toEqual({ a: false, b: null });
  });

  test('a Date is held as it is, and its text is its local day', async () => {
    const late = new Date(2024, 1, 29, 23, 30);
    expect(
      createForm(one(z.date()), { values: { a: late } })
        .field('a')
        .get(),
    ).toMatchObject({ value: late, text: '2024-02-29' });
    expect(await outcome(one(z.date()), {}, { a: '2024-03-01' })).toEqual({ a: new Date(2024, 2, 1) });
    expect(await outcome(one(z.date(), { fields: { a: date() } }), { a: late })).toEqual({ a: late });
  });

  test('a refined file is a file, a preprocess gets the text, and a coerce loads what it would coerce', async () => {
    expect(one(z.refined(z.instanceof(File), ({ size }) => size < 9)).fields.a.kind).toBe('file');
    expect(await outcome(one(z.preprocess((typed) => typed.length, z.number())), {}, { a: '1,50' })).toEqual({ a: 4 });
    expect(createForm(one(z.coerce.number()), { values: { a: '12.5' } }).get().values).toEqual({ a: 12.5 });
  });

  test('a field follows the chosen branch', async () => {
    const definition = fromZod(
      z.discriminatedUnion('by', [
        branch('code', {
          note: z.string(),
          value: z.string(),
          sort: z.enum(['a', 'b']),
          days: z._default(z.number(), 7),
        }),
        branch('price', {
          note: z.string(),
          value: z.number(),
          sort: z.enum(['c']),
          days: z._default(z.number(), 2),
          more: z.string(),
        }),
      ]),
    );
    const form = createForm(definition, { locale: 'de-DE' });
    const state = (path) => form.field(path).get();
    expect([state('note').active, state('more').active]).toEqual([true, false]);
    form.field('by').set('code');
    form.field('value').input('1.500');
    form.field('sort').set('a');
    expect([state('value').value, state('sort').options, state('days').text]).toEqual(['1.500', ['a', 'b'], '7']);
    form.field('by').set('price');
    expect([state('value').value, state('sort').options, state('sort').value, state('days').text]).toEqual([
      1500,
      ['c'],
      null,
      '2',
    ]);
    form.undo();
    expect(form.get().values).toMatchObject({ value: '1.500', sort: 'a', days: 7 });
    expect(createForm(definition, { values: { by: 'price' } }).get().values.days).toBe(2);
    const post = await posted(definition, 'by=price&value=1.500&sort=c', { locale: 'de-DE' });
    expect(post).toEqual({ by: 'price', note: '', value: 1500, sort: 'c', days: 2, more: '' });
  });

  test('a field that is one option or several, by its branch, renders while it is blank', () => {
    const answer = z.enum(['x', 'y']);
    const definition = fromZod(
      z.discriminatedUnion('by', [branch('one', { v: answer }), branch('many', { v: z.array(answer) })]),
    );
    expect(render(createForm(definition, { values: { by: 'many' } }).field('v'))).toBe('V: x,y');
  });

  test('a loaded value that only another branch can hold is shown, and refused', async () => {
    const kinds = [
      [z.string(), 'x'],
      [z.number(), 1.5],
      [z.boolean(), true],
      [z.date(), new Date(2024, 1, 29)],
      [z.bigint(), 5n],
      [z.enum(['p']), 'p'],
      [z.array(z.enum(['q'])), ['q']],
      [z.instanceof(File), new File([], 'f.txt')],
      [z.object({ n: z.number() }), { n: 1 }],
    ];
    for (const [[other, value], [own]] of kinds.flatMap((left) => kinds.map((right) => [left, right]))) {
      if (own.safeParse(value).success) continue;
      const definition = fromZod(z.discriminatedUnion('by', [branch('a', { v: other }), branch('b', { v: own })]));
      const onError = vi.fn();
      const form = createForm(definition, { values: { by: 'b', v: value }, onError });
      form.field('v').blur();
      expect(render(form.field('v'))).toContain('V');
      expect(form.field('v').get().text).not.toBe('');
      expect(Object.keys((await form.submit()).errors)).toEqual([expect.stringMatching(/^v/)]);
      form.field('by').set('a');
      expect(await form.submit()).toEqual({ status: 'succeeded', values: { by: 'a', v: value } });
      expect(onError).not.toHaveBeenCalled();
    }
  });

  test('a union inside a union may have two keys that tell its branches apart', async () => {
    const inner = z.discriminatedUnion('by', [branch('a', { n: z.literal(1) }), branch('b', { n: z.literal(2) })]);
    const definition = fromZod(z.discriminatedUnion('by', [branch('in', { in: inner }), branch('out', {})]));
    const value = { by: 'in', in: { by: 'b', n: 2 } };
    expect(await outcome(definition, value)).toEqual(value);
  });

  test('a field that is text in one branch and a choice in another is blank as text', () => {
    const branches = [branch('free', { v: z.string() }), branch('listed', { v: z.enum(['x']) })];
    const form = createForm(fromZod(z.discriminatedUnion('by', branches)));
    form.field('by').set('listed');
    expect(form.field('v').get()).toMatchObject({ value: '', options: ['x'] });
  });

  test('a strict object beside a discriminated union is the branch of a blank tag', async () => {
    const sort = z.enum(['x', 'y']);
    const tagged = [branch('a', { sort: z.optional(sort) }), branch('b', { sort: z._default(sort, 'x') })];
    const definition = one(z.union([z.strictObject({}), z.discriminatedUnion('by', tagged)]));
    const state = (path) => createForm(definition).field(path).get();
    expect([state('a.by').active, state('a.by').required, state('a.sort').active]).toEqual([true, false, false]);
    const loaded = { a: { by: 'a', sort: 'y' } };
    expect(await outcome(definition, loaded, { 'a.sort': '' })).toStrictEqual({ a: { by: 'a' } });
    expect(await outcome(definition, loaded, { 'a.by': '' })).toStrictEqual({ a: {} });
    expect(await outcome(definition, {}, { 'a.by': 'b' })).toStrictEqual({ a: { by: 'b', sort: 'x' } });
    expect(await posted(definition, 'a.by=&a.sort=y')).toStrictEqual({ a: {} });
  });

  test('a strict object beside a union with a boolean tag can be loaded and sent', async () => {
    const tagged = [branch(true, { why: filled() }), branch(false, { whyNot: filled() })];
    const definition = one(z.union([z.strictObject({}), z.discriminatedUnion('by', tagged)]));
    expect(await outcome(definition, { a: {} })).toStrictEqual({ a: {} });
  });

  test('a union’s fields are those of the chosen branch at any depth', async () => {
    const definition = fromZod(
      z.discriminatedUnion('by', [
        branch('a', { in: z.object({ x: filled() }) }),
        branch('b', { in: z.object({ y: filled('Y?') }) }),
      ]),
    );
    expect(await outcome(definition)).toMatchObject({ errors: { by: 'By is required.' } });
    expect(await outcome(definition, { by: 'b' })).toEqual({ errors: { 'in.y': 'Y?' } });
  });

  test('text is never turned into a number that loses digits', async () => {
    const long = '12345678901234567890';
    expect(await outcome(one(z.union([z.string(), z.number()])), {}, { a: long })).toEqual({ a: long });
  });

  test('a refinement that throws on a blank hides no other error, and any other exception is reported', async () => {
    const definition = fromZod(
      z.object({ name: filled('Who?'), site: z.refined(z.string(), (url) => !!new URL(url)) }),
    );
    const onError = vi.fn();
    expect(await outcome(definition, {}, {}, { onError })).toEqual({
      errors: { name: 'Who?', site: 'Site is required.' },
    });
    expect(onError).not.toHaveBeenCalled();
    expect(await outcome(definition, {}, { site: 'x' }, { onError })).toEqual({
      errors: { name: 'Who?', site: 'Site could not be checked.' },
    });
    expect(onError).toHaveBeenCalledWith(expect.any(TypeError));
  });

  test('an added required() is the message that is shown', async () => {
    const form = createForm(one(filled('Who?')).rule('a', required('Tell us.')));
    expect(form.get().errors.a.map(({ message }) => message)).toEqual(['Tell us.']);
  });

  test('an async refinement runs once for a change, while other errors stay', async () => {
    const asked = [];
    const isFree = (name) => (asked.push(name), Promise.resolve(name !== 'ada'));
    const form = createForm(fromZod(z.object({ a: z.refined(z.string(), isFree, 'Taken.'), b: filled('Who?') })));
    await form.validate();
    asked.length = 0;
    form.field('a').input('ada');
    expect(form.get()).toMatchObject({ pending: true, errors: { b: [{ message: 'Who?' }] } });
    expect(settled(await form.submit())).toEqual({ errors: { a: 'Taken.', b: 'Who?' } });
    expect(asked).toEqual(['ada']);
  });

  test('a submit waits for an async schema, and is not refused for an error that it is about to drop', async () => {
    const schema = z.refined(z.object({ a: z.string(), b: z.string() }), async ({ a, b }) => a === b, {
      message: 'Differs.',
      path: ['b'],
    });
    const form = createForm(fromZod(schema), { values: { a: 'x', b: 'y' } });
    expect(await form.validate()).toBe(false);
    form.field('a').input('y');
    expect(settled(await form.submit())).toEqual({ a: 'y', b: 'y' });
  });

  test('debounce waits for the last key, and a submit does not wait for it', async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const isFree = vi.fn(async () => true);
    const form = createForm(one(z.refined(z.string(), isFree), { debounce: 300 }));
    await vi.advanceTimersByTimeAsync(0);
    isFree.mockClear();
    for (const typed of ['a', 'ad', 'ada']) form.field('a').input(typed);
    await vi.advanceTimersByTimeAsync(300);
    form.field('a').input('adam');
    expect((await form.submit()).status).toBe('succeeded');
    expect(isFree.mock.calls.map(([name]) => name)).toEqual(['ada', 'adam']);
  });

  test('rejections are `unavailable`, and none goes unhandled', async () => {
    const down = () => Promise.reject(new Error('Down.'));
    const late = () => new Promise((resolve) => setTimeout(resolve, 5, true));
    const { errors } = await validate(one(z.refined(z.refined(z.string(), late), down)), { a: 'x' });
    expect(errors[''][0].code).toBe('unavailable');
  });

  test('a schema that contains itself has fields at every depth', async () => {
    const node = z.object({ name: filled('Name?'), children: z.lazy(() => z.array(node)) });
    const tree = { name: 'a', children: [{ name: 'b', children: [{ name: '', children: [] }] }] };
    expect(await outcome(fromZod(node), tree)).toEqual({ errors: { 'children.0.children.0.name': 'Name?' } });
  });

  test('an intersection has the fields of both sides, and `fields` replaces one', () => {
    const { fields } = fromZod(z.intersection(z.object({ a: z.string() }), z.object({ b: z.int() })), {
      fields: { a: text({ secret: true }) },
    });
    expect([fields.a.secret, fields.b.kind]).toEqual([true, 'integer']);
  });
});

test('what is no Zod object is refused with its cause', () => {
  expect(() => fromZod(v.object({}))).toThrow('use fromSchema');
  expect(() => fromZod(ZODS['Zod 3'].string())).toThrow('fromZod needs the schema of an object');
});

describe.each([
  [
    'Valibot',
    toStandardJsonSchema(
      v.object({
        name: v.pipe(v.string(), v.minLength(1, 'Who?')),
        bio: v.string(),
        note: v.optional(v.string()),
        age: v.nullable(v.number()),
        code: v.optional(
          v.pipe(
            v.string(),
            v.check((code) => code.length === 2),
          ),
        ),
        size: v.number(),
      }),
    ),
  ],
  [
    'ArkType',
    type({
      name: type('string > 0').configure({ message: 'Who?' }),
      bio: 'string',
      'note?': 'string',
      age: 'number | null',
      'code?': type('string').narrow((code) => code.length === 2),
      size: 'number',
    }),
  ],
])('%s with { blank: "schema" }', (_, schema) => {
  const definition = fromSchema(schema, { blank: 'schema' });

  test('asks only for what the schema needs, in its author’s words', async () => {
    expect(await outcome(definition)).toEqual({ errors: { name: 'Who?', size: 'Size is required.' } });
  });

  test('gives a cleared field the first blank that its schema takes', async () => {
    const stored = { name: 'Ada', bio: 'x', note: 'x', age: 1, code: 'ab', size: 1 };
    const sent = { name: 'Ada', bio: '', note: '', age: null, size: 1 };
    expect(await outcome(definition, stored, { bio: '', note: '', age: '', code: '' })).toStrictEqual(sent);
    expect(await posted(definition, 'name=Ada&bio=&note=&age=&code=&size=1')).toStrictEqual(sent);
  });
});

test.each([undefined, 'schema'])(
  'with blank: %s, a Valibot check that throws on a blank hides no other error',
  async (blank) => {
    const schema = v.object({
      age: v.number(),
      site: v.pipe(
        v.string(),
        v.check((url) => !!new URL(url)),
      ),
    });
    const definition = fromSchema(toStandardJsonSchema(schema), { blank });
    expect(await outcome(definition)).toEqual({ errors: { age: 'Age is required.', site: 'Site is required.' } });
  },
);

test('a JSON Schema’s post has the defaults and constants that the page held, and an unticked box is false', async () => {
  const properties = {
    kind: { const: 'note' },
    news: { type: 'boolean', default: true },
    size: { type: 'integer', default: 3 },
  };
  const definition = fromJsonSchema({ type: 'object', properties, required: ['kind'] });
  expect(await posted(definition, '')).toEqual({ kind: 'note', news: false, size: 3 });
});

test('a JSON Schema whose definitions refer to each other opens with fields in proportion', async () => {
  const names = [...'abcdefgh'];
  const either = (name) => ({
    oneOf: [{ $ref: `#/$defs/${name}` }, { type: 'array', items: { $ref: `#/$defs/${name}` } }],
  });
  const host = {
    patternProperties: { '^x': either('a') },
    properties: Object.fromEntries(names.map((name) => [name, { $ref: `#/$defs/${name}` }])),
  };
  const $defs = Object.fromEntries(names.map((name) => [name, { type: 'object', allOf: [host], anyOf: [host, {}] }]));
  const values = { a: { b: { xy: [{ c: {} }] } } };
  expect(
    await outcome(fromJsonSchema({ $defs, $ref: '#/$defs/a' }, { lossless: true, onUnchecked() {} }), values),
  ).toEqual(values);
});

test.each(Object.entries(ZODS).filter(([name]) => !/mini/.test(name)))(
  'with %s, of two fields that exclude each other, the active one has its author’s error',
  async (_, z) => {
    const either = (own, other) =>
      z.object({ [own]: z.string().min(1, `Give ${own}.`), [other]: z.null().default(null) });
    const schema = z.object({ name: z.string() }).and(either('id', 'title').or(either('title', 'id')));
    const definition = fromZod(schema)
      .activeWhen('id', ({ services }) => services.joins)
      .activeWhen('title', ({ services }) => !services.joins);
    const form = createForm(definition, { services: { joins: false } });
    const errors = () => form.summary().map(({ path, message }) => [path, message]);
    expect(errors()).toEqual([['title', 'Give title.']]);
    form.configure({ services: { joins: true } });
    expect(errors()).toEqual([['id', 'Give id.']]);
    form.field('id').input('7');
    expect((await form.submit()).values).toEqual({ name: '', id: '7', title: null });
  },
);

test('a check that names an optional field which was never filled in keeps its words', async () => {
  const object = v.object({ phone: v.optional(v.string()) });
  const hasPhone = v.check(({ phone }) => !!phone, 'Give a phone.');
  const schema = toStandardJsonSchema(v.pipe(object, v.forward(hasPhone, ['phone'])));
  const { errors } = createForm(fromSchema(schema, { blank: 'schema' })).get();
  expect(errors.phone.map(({ message }) => message)).toEqual(['Give a phone.']);
});

test.each([
  ['fromZod', fromZod],
  ['fromSchema', fromSchema],
  ['fromSchema with blank', (schema) => fromSchema(schema, { blank: 'schema' })],
])('%s asks an async schema again when a refresh changes only a key that has no field', async (_, from) => {
  const z = ZODS['the newest Zod'];
  const definition = from(z.loose({ a: z.string().refine(async () => true) }));
  const form = createForm(definition, { values: { a: 'x', version: 1 } });
  await form.validate();
  form.refresh({ a: 'x', version: 2 });
  expect(settled(await form.submit())).toEqual({ a: 'x', version: 2 });
});
