// Compiled, never run.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { createForm, defineForm, group, list, number, required } from 'formchart';
import { fromJsonSchema } from 'formchart/json-schema';
import { toStandardSchema, validate } from 'formchart/server';
import { expectTypeOf } from 'vitest';

const order = defineForm('order', { lines: list(group({ price: number({ rules: [required()] }) })) });

const result = await validate(order, new FormData(), { nativeNumbers: ['lines.*.price'] });
if (result.valid) expectTypeOf(result.values).toEqualTypeOf<{ lines: { price: number }[] }>();
else createForm(order).setErrors(result.errors);

const echoed = await validate(order, new FormData(), { echo: true, nativeNumbers: ['lines.*.price'] });
if (echoed.valid) expectTypeOf(echoed.values).toEqualTypeOf<{ lines: { price: number }[] }>();
else expectTypeOf(echoed.posted).toExtend<object>();
// @ts-expect-error only an echo has the posted text
void (!result.valid && result.posted);
// @ts-expect-error the services are missing
await validate(order.services<{ stock: number }>(), {}, { echo: true });

// @ts-expect-error there is no such field
await validate(order, {}, { nativeNumbers: ['lines.*.cost'] });
// @ts-expect-error the services are missing
await validate(order.services<{ stock: number }>(), {});

export const standard = toStandardSchema(order);
expectTypeOf<StandardSchemaV1.InferOutput<typeof standard>>().toEqualTypeOf<{ lines: { price: number }[] }>();

// The fields of a JSON Schema are known only at run time, so any path compiles.
const form = createForm(fromJsonSchema({}), { values: { guests: [{ name: 'Ada' }] } });
form.field('guests.0.name').set('Grace');
