import { boolean, choice, choices, createForm, custom, defineForm, email, group, integer, list } from 'formchart';
import { minLength, number, required, rule, text, variant } from 'formchart';
import { toStandardSchema, validate } from 'formchart/server';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { codes, pause, post } from './support.js';

afterEach(() => vi.restoreAllMocks());

const order = defineForm('order', {
  email: text({ clean: (typed) => typed.trim(), rules: [required(), email()] }),
  lines: list(group({ quantity: integer({ initial: 1, rules: [required()] }), price: number(), amount: number() })),
}).compute('lines.*.amount', ({ parent }) => parent.quantity * parent.price);

describe('a plain object', () => {
  test('gives the output, cleaned, without unknown keys and with computed fields worked out again', async () => {
    const input = { email: ' a@b.example ', admin: true, lines: [{ quantity: 2, price: 3, amount: 'free' }] };
    const copy = structuredClone(input);
    expect(await validate(order, input)).toEqual({
      valid: true,
      values: { email: 'a@b.example', lines: [{ quantity: 2, price: 3, amount: 6 }] },
    });
    expect(input).toEqual(copy);
    expect(Object.isFrozen(input.lines)).toBe(false);
  });

  test('leaves a missing value blank, and does not make up the initial one', async () => {
    expect(codes(await validate(order, { email: 'a@b.example', lines: [{}] }))).toEqual({
      'lines.0.quantity': 'required',
    });
  });

  test('has one error for a value of the wrong type, on its field', async () => {
    const result = await validate(order, { email: 7, lines: [{ quantity: '2' }, 'row'] });
    expect(codes(result)).toMatchObject({ email: 'type', 'lines.0.quantity': 'type', 'lines.1': 'type' });
  });

  test.each([null, undefined, 'text', 7, []])('is missed when the input is %j', async (input) => {
    expect(codes(await validate(defineForm('note', { note: text() }), input))).toEqual({ '': 'type' });
  });

  test('drops an inactive field, whatever it holds', async () => {
    const payment = defineForm('payment', { pay: variant('by', { card: group({ cvc: integer() }), cash: group({}) }) });
    expect(await validate(payment, { pay: { by: 'cash', card: { cvc: 'x' } } })).toEqual({
      valid: true,
      values: { pay: { by: 'cash', cash: {} } },
    });
  });

  test('runs no hooks, passes warnings, and applies a schema’s transforms', async () => {
    const hook = vi.fn();
    const code = defineForm('code', { code: text({ rules: [minLength(9, { severity: 'warning' })] }) })
      .onChange('code', hook)
      .schema(z.object({ code: z.string().transform(Number) }));
    expect(await validate(code, { code: '12' })).toEqual({ valid: true, values: { code: 12 } });
    expect(hook).not.toHaveBeenCalled();
  });

  test('gives errors that a form takes as they are, also through JSON', async () => {
    const { errors } = await validate(order, { email: 'x', lines: [{}] }, { messages: { required: 'Fehlt.' } });
    const values = { email: 'a@b.example', lines: [{}] };
    const form = createForm(order, { values, onSubmit: (_, { reject }) => reject(JSON.parse(JSON.stringify(errors))) });
    await form.submit();
    expect(codes(form.get())).toEqual({ email: 'email', 'lines.0.quantity': 'required' });
    expect(form.field('lines.0.quantity').get().error).toBe('Fehlt.');
  });
});

describe('options', () => {
  const plans = [
    { id: 1, price: 10 },
    { id: 2, price: 20 },
  ];
  const optionKey = (plan) => plan.id;

  test('are the server’s own objects, whatever the client wrote in its copy', async () => {
    const shop = defineForm('shop', {
      fixed: choice(plans, { optionKey }),
      offered: choice([], { optionKey }),
      many: choices([], { optionKey }),
    })
      .options('offered', () => plans)
      .options('many', async () => plans);
    const forged = { id: 2, price: 0 };
    expect((await validate(shop, { fixed: forged, offered: forged, many: [forged] })).values).toEqual({
      fixed: plans[1],
      offered: plans[1],
      many: [plans[1]],
    });
    expect(codes(await validate(shop, { many: [forged, plans[1]] }))).toEqual({ many: 'type' });
    expect(codes(await validate(shop, { fixed: { id: 3 }, offered: 'x', many: 1 }))).toEqual({
      fixed: 'option',
      offered: 'option',
      many: 'type',
    });
  });

  const asked = vi.fn();
  const place = defineForm('place', { street: choice([]), city: choice([]), country: choice(['de', 'fr']) })
    .options('city', async ({ values }) => ({ de: [1, 2], fr: [3] })[values.country] ?? [])
    .options('street', async ({ values }) => (values.city === 2 ? [20] : values.city ? [] : [99]))
    .asyncRule('street', asked);

  test('are followed down a cascade, and async rules are asked once, at its end', async () => {
    const result = await validate(place, post(['street', '20'], ['city', '2'], ['country', 'de']));
    expect(result.values).toEqual({ street: 20, city: 2, country: 'de' });
    expect(asked.mock.calls.map(([street]) => street)).toEqual([20]);
  });

  test('refuse a choice that the other values rule out', async () => {
    expect(codes(await validate(place, { country: 'fr', city: 2 }))).toEqual({ city: 'option' });
    expect(codes(await validate(place, { country: 'de', city: 1, street: 99 }))).toEqual({ street: 'option' });
  });

  test('that cannot be fetched say so, and do not blame the choice', async () => {
    const broken = defineForm('broken', { city: choice([]) }).options('city', () => Promise.reject(new Error('down')));
    expect(codes(await validate(broken, { city: 1 }))).toEqual({ city: 'unavailable' });
  });

  test('that exclude each other pass distinct choices and refuse equal ones', async () => {
    const pair = defineForm('pair', { a: choice([]), b: choice([]) })
      .options('a', ({ values }) => [1, 2].filter((one) => one !== values.b))
      .options('b', ({ values }) => [1, 2].filter((one) => one !== values.a));
    expect((await validate(pair, { a: 1, b: 2 })).values).toEqual({ a: 1, b: 2 });
    expect(Object.values(codes(await validate(pair, { a: 1, b: 1 })))).toContain('option');
  });
});

describe('async rules', () => {
  test('all answer, also beside a sync error, with no debounce and with the services', async () => {
    const signUp = defineForm('signUp', { a: text(), b: text(), terms: boolean({ rules: [required()] }) })
      .asyncRule('a', async (_, { services }) => services.verdict, { debounce: 60_000 })
      .asyncRule('b', () => pause(5).then(() => 'Late.'), { on: 'blur' });
    const result = await validate(signUp, { a: 'x', b: 'y' }, { services: { verdict: 'Taken.' } });
    expect(Object.entries(codes(result))).toEqual([
      ['a', 'custom'],
      ['b', 'custom'],
      ['terms', 'required'],
    ]);
  });

  test('with onlyIfDirty run unless the value is the stored one of the same row', async () => {
    const team = defineForm('team', { users: list(group({ id: integer(), name: text() }), { key: 'id' }) });
    const checked = team.asyncRule('users.*.name', () => 'Taken.', { onlyIfDirty: true });
    const [ada, bob] = [
      { id: 1, name: 'ada' },
      { id: 2, name: 'bob' },
    ];
    const committed = { users: [ada, bob] };
    expect(codes(await validate(checked, { users: [ada] }))).toEqual({ 'users.0.name': 'custom' });
    expect((await validate(checked, { users: [bob, ada] }, { committed })).valid).toBe(true);
    const stolen = { users: [{ id: 2, name: 'ada' }] };
    expect(codes(await validate(checked, stolen, { committed }))).toEqual({ 'users.0.name': 'custom' });
  });

  test('that hang are unavailable after their timeout, and are aborted', async () => {
    let signal;
    const hang = (_, context) => new Promise(() => (signal = context.signal));
    const slow = defineForm('slow', { a: text() }).asyncRule('a', hang, { timeout: 5 });
    expect(codes(await validate(slow, { a: 'x' }))).toEqual({ a: 'unavailable' });
    expect(signal.aborted).toBe(true);
  });
});

describe('an exception', () => {
  test('from an async rule is reported once', async () => {
    const errors = [];
    const definition = defineForm('f', { a: text() }).asyncRule('a', async (a) => a.no.such);
    await validate(definition, { a: 'x' }, { onError: (error) => errors.push(error) });
    expect(errors).toEqual([expect.any(TypeError)]);
  });

  const boom = () => {
    throw new Error('password=hunter2');
  };
  const base = defineForm('base', { a: text() });
  const failing = { '~standard': { version: 1, vendor: 'test', validate: async () => boom() } };

  test.each([
    ['a rule', base.rule('a', rule(boom))],
    ['an async rule', base.asyncRule('a', async () => boom())],
    ['a schema', base.schema(failing)],
    ['clean', defineForm('base', { a: text({ clean: boom }) })],
    ['a computed field', base.compute('a', boom)],
    ['a condition', base.activeWhen('a', boom)],
  ])('from %s refuses the input, and reaches onError alone', async (_, definition) => {
    const logged = vi.spyOn(console, 'error');
    const result = await validate(definition, { a: 'x' });
    expect(result.valid).toBe(false);
    expect(JSON.stringify(result)).not.toContain('hunter2');
    const onError = vi.fn(boom);
    expect(await validate(definition, { a: 'x' }, { onError })).toEqual(result);
    expect(onError).toHaveBeenCalledWith(new Error('password=hunter2'));
    expect(logged).not.toHaveBeenCalled();
  });

  test('from the input’s own getter is a form-level error', async () => {
    const input = Object.defineProperty({}, 'a', { get: boom });
    expect(codes(await validate(base, input))).toEqual({ '': 'exception' });
  });

  test('is not what a bad locale gives', async () => {
    expect(codes(await validate(base, {}, { locale: '*' }))).toEqual({ '': 'locale' });
  });
});

describe('toStandardSchema', () => {
  test('answers at once when it can, with rows as numbers and names as they are', () => {
    const odd = defineForm('odd', { 'a.b': list(group({ '007': custom({ initial: null, rules: [required()] }) })) });
    const { validate: check, vendor, version } = toStandardSchema(odd)['~standard'];
    expect([vendor, version]).toEqual(['formchart', 1]);
    expect(check({ 'a.b': [{}] })).toEqual({ issues: [{ message: '007 is required.', path: ['a.b', 0, '007'] }] });
    expect(check({})).toEqual({ value: { 'a.b': [] } });
    expect(check(null).issues[0].path).toEqual([]);
  });

  test('waits for async rules, and serves as the schema of another form', async () => {
    const plain = defineForm('user', { name: text() });
    const standard = toStandardSchema(plain.asyncRule('name', async () => 'Taken.'));
    const form = createForm(plain.schema(standard), { values: { name: 'ada' } });
    expect((await form.submit()).errors.name[0].message).toBe('Taken.');
  });
});
