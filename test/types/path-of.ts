// Fields by name, in components that serve any definition.
import { boolean, createForm, defineForm, group, list, number, text } from 'formchart';
import type { AnyDefinition, Field, Form, PathOf } from 'formchart';
import { expectTypeOf } from 'vitest';

const order = defineForm('order', {
  note: text(),
  paid: boolean(),
  customer: group({ id: number(), name: text() }, { key: 'id' }),
  lines: list(group({ sku: text(), price: number() }, { showErrors: 'change' })),
});

type Order = typeof order;
expectTypeOf<PathOf<Order, string>>().toEqualTypeOf<'note' | 'customer.name' | `lines.${number}.sku`>();
expectTypeOf<PathOf<Order, number | null>>().toEqualTypeOf<'customer.id' | `lines.${number}.price`>();

function textField<D extends AnyDefinition>(form: Form<D>, name: PathOf<D, string>) {
  const field = form.field(name);
  expectTypeOf(field).toEqualTypeOf<Field<string>>();
  // @ts-expect-error a number is no text
  field.set(1);
  return field;
}

export const anyField = <D extends AnyDefinition, Value>(form: Form<D>, name: PathOf<D, Value>): Field<Value> =>
  form.field(name);

const form = createForm(order);
textField(form, 'lines.0.sku');
// @ts-expect-error it holds no text
textField(form, 'paid');
// @ts-expect-error there is no such field
textField(form, 'nope');
// @ts-expect-error there is no such field
form.field('nope');
// @ts-expect-error the key is not among the fields
group({ id: number() }, { key: 'name' });
