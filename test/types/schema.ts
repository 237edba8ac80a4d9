// Checked by the compiler alone. A line after @ts-expect-error must not compile.
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { createForm, date, defineForm, group, number, required, text } from 'formchart';
import type { AnyForm, Field, Output, Values } from 'formchart';
import { fromSchema } from 'formchart/schema';
import { validate } from 'formchart/server';
import * as v from 'valibot';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

const signUp = fromSchema(z.object({ email: z.email(), age: z.number().int().optional() }), { name: 'signUp' });
expectTypeOf(createForm(signUp).field('age')).toEqualTypeOf<Field<number | null>>();
expectTypeOf<Values<typeof signUp>>().toEqualTypeOf<{ email: string; age: number | null }>();
expectTypeOf<Output<typeof signUp>>().toEqualTypeOf<{ email: string; age?: number | undefined }>();
// @ts-expect-error: no such field
createForm(signUp).field('mail');
// @ts-expect-error: a value of the wrong type
createForm(signUp, { values: { age: '3' } });
// @ts-expect-error: a rule for text on a number
signUp.rule('age', (age: string) => age);

const order = z.object({
  plan: z.enum(['free', 'pro']),
  tags: z.array(z.enum(['a', 'b'])),
  agreed: z.boolean(),
  maybe: z.boolean().optional(),
  length: z.string().transform((one) => one.length),
  address: z.object({ city: z.string() }).optional(),
  lines: z.array(z.object({ price: z.number() })),
  env: z.record(z.string(), z.number()),
  born: z.date(),
  photo: z.file().optional(),
  pay: z.discriminatedUnion('by', [
    z.object({ by: z.literal('card'), digits: z.string() }),
    z.object({ by: z.literal('bank'), iban: z.string() }),
  ]),
});
const form = createForm(fromSchema(order), {
  onSubmit: (output) => void expectTypeOf(output).toEqualTypeOf<z.output<typeof order>>(),
});
expectTypeOf(form.field('plan').get().value).toEqualTypeOf<'free' | 'pro' | null>();
expectTypeOf(form.field('tags').get().value).toExtend<readonly ('a' | 'b')[]>();
expectTypeOf(form.field('agreed').get().value).toEqualTypeOf<boolean>();
expectTypeOf(form.field('maybe').get().value).toEqualTypeOf<boolean | null>();
expectTypeOf(form.field('length').get().value).toEqualTypeOf<string>();
expectTypeOf(form.field('address.city').get().value).toEqualTypeOf<string>();
expectTypeOf(form.field('lines').push().field('price').get().value).toEqualTypeOf<number | null>();
expectTypeOf(form.field('env.0.value').get().value).toEqualTypeOf<number | null>();
expectTypeOf(form.field('born').get().value).toExtend<Readonly<Date> | null>();
expectTypeOf(form.field('photo').get().value).toExtend<Blob | null>();
expectTypeOf(form.field('pay.by').get().value).toEqualTypeOf<'card' | 'bank' | null>();
expectTypeOf(form.field('pay.iban').get().value).toEqualTypeOf<string>();

// What the schema takes can be loaded as it is.
declare const stored: z.input<typeof order>;
createForm(fromSchema(order), { values: stored });
declare const withNulls: { name: string | null; place: { city: string } | null; rows: string[] | null };
const nullable = z.object({
  name: z.string().nullable(),
  place: z.object({ city: z.string() }).nullable(),
  rows: z.array(z.string()).nullable(),
});
createForm(fromSchema(nullable), { values: withNulls });

const category = z.object({
  name: z.string(),
  get children() {
    return z.array(category);
  },
});
expectTypeOf(createForm(fromSchema(category)).field('children.0.children.1.name')).toEqualTypeOf<Field<string>>();

const replaced = fromSchema(z.object({ people: z.array(z.object({ born: z.iso.date() })) }), {
  fields: { 'people.*.born': date() },
});
expectTypeOf(createForm(replaced).field('people.0.born').get().value).toEqualTypeOf<string | null>();
// @ts-expect-error: a replacement for no field
fromSchema(z.object({ born: z.string() }), { fields: { bron: date() } });

export const extended = signUp.extend({ again: text() }).rule('again', required());
expectTypeOf<Output<typeof extended>['again']>().toEqualTypeOf<string>();
expectTypeOf<Output<typeof extended>['age']>().toEqualTypeOf<number | undefined>();
export const mounted = defineForm('outer', { who: group(signUp) });
expectTypeOf<Output<typeof mounted>['who']>().toEqualTypeOf<Output<typeof signUp>>();

const checked = await validate(signUp, {});
if (checked.valid) expectTypeOf(checked.values.age).toEqualTypeOf<number | undefined>();

export const byValibot = fromSchema(toStandardJsonSchema(v.object({ name: v.string(), age: v.optional(v.number()) })));
expectTypeOf<Values<typeof byValibot>>().toEqualTypeOf<{ name: string; age: number | null }>();
export const byArk = fromSchema(type({ name: 'string', 'age?': 'number' }));
expectTypeOf<Values<typeof byArk>>().toEqualTypeOf<{ name: string; age: number | null }>();

export const byHand = defineForm('byHand', { age: number() }).schema(z.object({ age: z.number().optional() }), {
  blank: 'absent',
});
expectTypeOf<Output<typeof byHand>>().toEqualTypeOf<{ age?: number | undefined }>();

// A prop for any form takes one whose output is no plain object.
const address = z.object({ host: z.string() });
export const ofInstance: AnyForm = createForm(fromSchema(address.transform(({ host }) => new URL(host))));
export const ofText: AnyForm = createForm(fromSchema(address.transform(({ host }) => host)));
