import { type } from 'arktype';
import { createForm, defineForm, group, list, number, schema, text } from 'formchart';
import * as v from 'valibot';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { errorsIn } from './support.js';

const libraries = {
  Zod: {
    code: z
      .string()
      .min(3)
      .transform((typed) => typed.length),
    order: z.object({
      name: z.string().transform((name) => name.toUpperCase()),
      lines: z.array(z.object({ price: z.number().min(1) })),
    }),
    noNote: z.strictObject({ name: z.string() }),
  },
  Valibot: {
    code: v.pipe(
      v.string(),
      v.minLength(3),
      v.transform((typed) => typed.length),
    ),
    order: v.object({
      name: v.pipe(v.string(), v.toUpperCase()),
      lines: v.array(v.object({ price: v.pipe(v.number(), v.minValue(1)) })),
    }),
    noNote: v.strictObject({ name: v.string() }),
  },
  ArkType: {
    code: type('string >= 3').pipe((typed) => typed.length),
    order: type({ name: 'string.upper', lines: type({ price: 'number >= 1' }).array() }),
    noNote: type({ '+': 'reject', name: 'string' }),
  },
};

const fields = { name: text(), lines: list(group({ price: number() })) };
const values = { name: 'ada', lines: [{ price: 1 }, { price: 0 }] };
const standard = (validate) => ({ '~standard': { version: 1, vendor: 'test', validate } });
const reporting = (...issues) =>
  createForm(defineForm('order', fields).schema(standard(() => ({ issues }))), { values });

describe.each(Object.entries(libraries))('%s', (_, { code, order, noNote }) => {
  it('checks one field, even a blank one, and its transform is submitted but not edited', async () => {
    const form = createForm(defineForm('one', { code: text({ rules: [schema(code)] }) }));
    const { message } = code['~standard'].validate('').issues[0];
    expect(form.get().errors.code).toMatchObject([{ path: 'code', source: 'schema', message }]);
    form.field('code').input('abcd');
    expect(await form.submit()).toEqual({ status: 'succeeded', values: { code: 4 } });
    expect(form.get().values).toEqual({ code: 'abcd' });
  });

  it('checks the form, puts an issue on its row wherever that moves, and transforms the output', async () => {
    const form = createForm(defineForm('order', fields).schema(order), { values });
    expect(Object.keys(form.get().errors)).toEqual(['lines.1.price']);
    form.field('lines').move(1, 0);
    expect(Object.keys(form.get().errors)).toEqual(['lines.0.price']);
    expect((await form.submit()).status).toBe('invalid');
    form.field('lines.0.price').set(2);
    expect((await form.submit()).values).toEqual({ name: 'ADA', lines: [{ price: 2 }, { price: 1 }] });
    expect(form.get().values.name).toBe('ada');
  });

  it('checks a group, with paths that start there', () => {
    const definition = defineForm('shop', { order: group(fields, { rules: [schema(order)] }) });
    expect(Object.keys(createForm(definition, { values: { order: values } }).get().errors)).toEqual([
      'order.lines.1.price',
    ]);
  });

  it('is not given inactive fields', () => {
    const noted = defineForm('noted', { name: text(), note: text() }).activeWhen(
      'note',
      ({ values }) => values.name !== '',
    );
    const form = createForm(noted.schema(noNote));
    expect(form.get().valid).toBe(true);
    form.field('name').set('ada');
    expect(form.get().valid).toBe(false);
  });
});

describe("an issue's path", () => {
  it.each([[['lines', 1, 'price']], [['lines', '1', 'price']], [[{ key: 'lines' }, { key: 1 }, { key: 'price' }]]])(
    'reaches the field when it is %j',
    (path) => {
      expect(errorsIn(reporting({ message: 'No.', path }))).toEqual({ 'lines.1.price': ['No.'] });
    },
  );

  it('makes a form-level error when it is missing or empty', () => {
    expect(errorsIn(reporting({ message: 'One.' }, { message: 'Two.', path: [] }))).toEqual({ '': ['One.', 'Two.'] });
  });

  it('reaches a field with a dot in its name', () => {
    const form = createForm(defineForm('dots', { 'a.b': text() }).schema(z.object({ 'a.b': z.string().min(1) })));
    expect(Object.keys(form.get().errors)).toEqual(['a\\.b']);
  });

  it('changes no prototype and loses no issue when it holds __proto__', () => {
    const form = reporting(
      { message: 'One.', path: ['__proto__'] },
      { message: 'Two.', path: ['__proto__', 'polluted'] },
      { message: 'Three.', path: [{ key: 'constructor' }, 'prototype', 'polluted'] },
    );
    expect({}.polluted).toBeUndefined();
    expect([Object.prototype, null]).toContain(Object.getPrototypeOf(form.get().errors));
    expect(errorsIn(form)).toEqual({
      '': ['__proto__: One.', '__proto__.polluted: Two.', 'constructor.prototype.polluted: Three.'],
    });
  });
});

describe('a schema that answers with a promise', () => {
  it.each([
    ['field', (made) => defineForm('one', { name: text({ rules: [schema(made)] }) }), (name) => name, []],
    ['form', (made) => defineForm('one', { name: text() }).schema(made), ({ name }) => name, ['name']],
  ])('on a %s is async, and is asked once for a change', async (_, define, nameIn, path) => {
    const validate = vi.fn(async (value) =>
      nameIn(value) === 'bad' ? { issues: [{ message: 'No.', path }] } : { value },
    );
    const form = createForm(define(standard(validate)));
    await vi.waitFor(() => expect(form.get().valid).toBe(true));
    validate.mockClear();
    form.field('name').set('bad');
    expect(form.get()).toMatchObject({ pending: true, valid: false });
    await vi.waitFor(() => expect(errorsIn(form)).toEqual({ name: ['No.'] }));
    expect(validate).toHaveBeenCalledTimes(1);
  });

  it.each([
    ['Zod', z.object({ name: z.string().refine(async (name) => name !== 'taken', 'Taken.') })],
    [
      'Valibot',
      v.objectAsync({
        name: v.pipeAsync(
          v.string(),
          v.checkAsync(async (name) => name !== 'taken', 'Taken.'),
        ),
      }),
    ],
  ])('from %s is awaited by submit', async (_, made) => {
    const form = createForm(defineForm('user', { name: text() }).schema(made), { values: { name: 'taken' } });
    expect(await form.submit()).toMatchObject({ status: 'invalid', errors: { name: [{ message: 'Taken.' }] } });
    form.field('name').set('free');
    expect(await form.submit()).toEqual({ status: 'succeeded', values: { name: 'free' } });
  });

  it('cannot answer for a value that has since changed', async () => {
    const answers = new Map();
    const slow = standard((name) => new Promise((resolve) => answers.set(name, resolve)));
    const form = createForm(defineForm('one', { name: text({ rules: [schema(slow)] }) }));
    form.field('name').set('old');
    form.field('name').set('new');
    answers.get('new')({ value: 'new' });
    answers.get('old')({ issues: [{ message: 'Stale.' }] });
    expect(await form.submit()).toEqual({ status: 'succeeded', values: { name: 'new' } });
  });
});
