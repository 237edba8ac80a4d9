// Checked by the compiler alone. A line after @ts-expect-error must not compile.
import { createAtom, type Readable } from '@xstate/store';
import { boolean, choice, choices, connect, createForm, custom, defineForm, email, formMachine } from 'formchart';
import { group, integer, list, min, number, required, text, variant } from 'formchart';
import type { AnyDefinition, AnyForm, Field, Form, Group, List, Output, Path, Rule, Values } from 'formchart';
import { expectTypeOf } from 'vitest';
import { createActor, setup } from 'xstate';

const address = defineForm('address', { city: text(), zip: integer({ rules: [required()] }) }).services<{
  zips: number[];
}>();
const lines = list(group({ price: number({ rules: [required()] }), note: text() }));
const order = defineForm('order', {
  email: text({ rules: [required(), email(), (value) => (value.length ? undefined : 'Inline rules are typed.')] }),
  gift: boolean(),
  size: choice(['s', 'm']),
  tags: choices(['a', 'b']),
  day: custom<Date | null>({ initial: null }),
  'a.b': integer(),
  home: group(address),
  lines,
  pay: variant('method', { card: group({ no: text() }), bank: group({ iban: text() }) }),
})
  .services<{ blocked: string[] }>()
  .rule('size', required())
  .activeWhen('day', ({ values }) => values.gift)
  .compute('lines.*.note', ({ parent }) => String(parent.price))
  .asyncRule('email', async (value, { services, signal }) =>
    signal.aborted || services.blocked.includes(value) ? 'Blocked.' : undefined,
  );

type Order = typeof order;
expectTypeOf<Values<Order>['lines']>().toEqualTypeOf<{ price: number | null; note: string }[]>();
expectTypeOf<Values<Order>['size']>().toEqualTypeOf<'s' | 'm' | null>();
expectTypeOf<Output<Order>>().toEqualTypeOf<{
  email: string;
  gift: boolean;
  size: 's' | 'm';
  tags: ('a' | 'b')[];
  day?: Date | null;
  'a.b': number | null;
  home: { city: string; zip: number };
  lines: { price: number; note: string }[];
  pay: { method: 'card'; card: { no: string } } | { method: 'bank'; bank: { iban: string } };
}>();

// @ts-expect-error: no such field
order.rule('emial', required());
// @ts-expect-error: a pattern has * for a row
order.rule('lines.0.price', required());
// @ts-expect-error: a rule for text on a number
order.rule('lines.*.price', email());
// @ts-expect-error: a rule for numbers on a boolean
boolean({ rules: [min(1)] });
// @ts-expect-error: a computed value of the wrong type
order.compute('email', () => 1);
// @ts-expect-error: a service that was not declared
order.rule('email', (_, { services }) => services.other);
// @ts-expect-error: true is no verdict
order.rule('email', () => true);

const services = { blocked: [], zips: [] };
// @ts-expect-error: services are needed
createForm(order);
// @ts-expect-error: so are those of a mounted definition
createForm(order, { services: { blocked: [] } });
// @ts-expect-error: a loaded value of the wrong type
createForm(order, { services, values: { lines: [{ price: '1' }] } });
createForm(defineForm('plain', { a: text() }));

const form = createForm(order, {
  services,
  values: { home: null, lines: [{}] },
  onSubmit: (output, { accept }) => accept({ home: { zip: output.home.zip + 1 } }),
});
expectTypeOf(form).toEqualTypeOf<Form<Order>>();
expectTypeOf(form.field('lines.0.price')).toEqualTypeOf<Field<number | null>>();
expectTypeOf(form.field((f) => f.lines.at(0).price)).toEqualTypeOf<Field<number | null>>();
expectTypeOf(form.field('a\\.b')).toEqualTypeOf<Field<number | null>>();
expectTypeOf(form.field('lines').push().field('note')).toEqualTypeOf<Field<string>>();
expectTypeOf(form.field('tags').get().options).toEqualTypeOf<readonly ('a' | 'b')[]>();
expectTypeOf(form.field('home')).toExtend<Group<typeof address>>();
expectTypeOf(form.field('lines')).toExtend<List<typeof lines>>();
expectTypeOf(form.field('email')).toExtend<Pick<Readable<{ value: string }>, 'get'>>();
expectTypeOf(createAtom(() => form.field('gift').get().value).get()).toEqualTypeOf<boolean>();
form.on('committed', ({ values }) => expectTypeOf(values).toEqualTypeOf<Values<Order>>());
form
  .submit()
  .then((result) => result.status === 'succeeded' && expectTypeOf(result.values.size).toEqualTypeOf<'s' | 'm'>());

// @ts-expect-error: no such path
form.field('lines.0.cost');
// @ts-expect-error: no such field
form.field((f) => f.home.town);
// @ts-expect-error: a value of the wrong type
form.field('lines.0.price').set('1');
// @ts-expect-error: not an option
form.field('size').set('xl');
// @ts-expect-error: a row of the wrong type
form.field('lines').push({ price: '1' });
// @ts-expect-error: only a list has rows
form.field('home').push();
// @ts-expect-error: a draft is typed
form.update((draft) => (draft.gift = 'yes'));
// @ts-expect-error: no such path
form.section('email', 'nope');
// @ts-expect-error: no such notification
form.on('change', () => {});

const machine = formMachine(order, { services });
const actor = createActor(machine).start();
expectTypeOf(connect(actor)).toEqualTypeOf<Form<Order>>();
expectTypeOf(actor.getSnapshot().context.values.email).toEqualTypeOf<string>();
actor.getSnapshot().matches({ edit: { editing: 'dirty' } });
actor.on('changed', ({ path }) => path.length);
// @ts-expect-error: no such state
actor.getSnapshot().matches({ submit: 'sending' });
// @ts-expect-error: no such event
actor.send({ type: 'field.change', path: 'email' });

const app = setup({ types: {} as { children: { form: 'form' } }, actors: { form: machine } }).createMachine({
  invoke: { id: 'form', src: 'form', input: { values: { gift: true } } },
});
expectTypeOf(connect(createActor(app).getSnapshot().children.form!)).toEqualTypeOf<Form<Order>>();

// A prop for any form takes this one.
const any: AnyForm = form;
expectTypeOf(any.field('whatever').get().value).toEqualTypeOf<unknown>();
expectTypeOf(any.actor.getSnapshot().context.errors).not.toBeAny();
any.actor.subscribe((snapshot) => expectTypeOf(snapshot.context.errors).not.toBeAny());
any.actor.getSnapshot().matches({ submit: 'idle' });
any.actor.on('*', (notification) => expectTypeOf(notification).not.toBeAny());
any.actor.send({ type: 'field.input', path: 'whatever', text: '' });
// @ts-expect-error A form has no such event.
any.actor.send({ type: 'field.inptu', path: 'whatever', text: '' });

// Code that is generic in its rules or its paths.
export const withRules = <R extends readonly Rule<string>[]>(rules: R) => text({ rules });
export const fieldOf = <D extends AnyDefinition, P extends Path<D>>(of: Form<D>, path: P) => of.field(path);

export const sometimes = (strict: boolean) => text({ rules: strict ? [required(), email()] : [] });
