// What the adapters accept and give. It is only compiled.
import { choice, createForm, defineForm, file, list, number, required, text, writeBack } from 'formchart';
import type { AnyDefinition, AnyForm, Form } from 'formchart';
import { bind, bindForm, bindList, bindSummary, bindText, bindWidget, warnOnLeave } from 'formchart/dom';
import { keepDraft } from 'formchart/drafts';
import { broadcast } from 'formchart/messenger';
import * as react from 'formchart/react';
import * as solid from 'formchart/solid';
import * as svelte from 'formchart/svelte';
import * as vue from 'formchart/vue';
import { createWizard } from 'formchart/wizard';
import { get } from 'svelte/store';
import { expectTypeOf } from 'vitest';

const order = defineForm('order', {
  name: text(),
  price: number({ rules: [required()] }),
  size: choice(['S', 'L']),
  photo: file(),
  tags: list(text()),
  scans: list(file()),
});
const checked = order.services<{ taken: string[] }>();
const form = createForm(order);
declare const input: HTMLInputElement;
declare const select: HTMLSelectElement;

bind(input, form.field('photo'));
bind(select, form.field('size'), { writeOn: 300 });
bind(input, form.field('scans'));
bind(document.body as HTMLElement & { value: string }, form.field('name'));
react.useControl(form.field('scans'));
react.useForm(order, { lastResult: { valid: false, errors: { name: 'No.' }, posted: { name: 'Ada' } } });
// @ts-expect-error A select cannot hold a file.
bind(select, form.field('photo'));
// @ts-expect-error Only a control can be bound in both directions.
bind(document.body, form.field('name'));
// @ts-expect-error A path is no field.
bind(input, 'name');
// @ts-expect-error There is no such moment.
bind(input, form.field('name'), { writeOn: 'change' });
// @ts-expect-error An object is no text.
bindText(input, form, ({ values }) => values);
bindList(input, form.field('tags'), (tag) => {
  expectTypeOf(tag.get().value).toEqualTypeOf<string>();
  return input;
});

react.useForm(order, { onSubmit: ({ price }) => expectTypeOf(price).toEqualTypeOf<number>() });
vue.useForm(order, () => ({ onSubmit: ({ price }) => expectTypeOf(price).toEqualTypeOf<number>() }));
svelte.useForm(order, () => ({ onSubmit: ({ price }) => expectTypeOf(price).toEqualTypeOf<number>() }));
solid.useForm(checked, { services: { taken: [] } });
// @ts-expect-error The services are missing.
react.useForm(checked);
// @ts-expect-error The services are missing.
vue.useForm(checked, () => ({}));
// @ts-expect-error The services are missing.
svelte.useForm(checked);
// @ts-expect-error A value has the wrong type.
solid.useForm(order, { values: { price: '1' } });

expectTypeOf(react.useFormContext(order)).toEqualTypeOf<Form<typeof order>>();
expectTypeOf(react.useField(form.field('price')).value).toEqualTypeOf<number | null>();
expectTypeOf(react.useField(form.field('tags')).keys).toEqualTypeOf<readonly string[]>();
expectTypeOf(react.useFormState(form, ({ values }) => values.name)).toEqualTypeOf<string>();
expectTypeOf(react.useFormState(form.section('name')).valid).toEqualTypeOf<boolean>();
expectTypeOf(react.useControl(form.field('size')).offers[0]!.value).toEqualTypeOf<'S' | 'L'>();
// @ts-expect-error An offer must fit the field.
react.useControl(form.field('price'), { type: 'radio', offers: [{ value: 'one', label: 'One' }] });

const refs = vue.useField(() => form.field('price'));
refs.value.value = 1;
refs.text.value = '1';
// @ts-expect-error The value is a number.
refs.value.value = '1';
// @ts-expect-error Only the text and the value can be written.
refs.dirty.value = true;
expectTypeOf(vue.useFormState(form, ({ dirty }) => dirty).value).toEqualTypeOf<boolean>();

const store = svelte.useField(form.field('size'));
store.value.set('S');
// @ts-expect-error It is not an option.
store.value.set('M');
expectTypeOf(get(store).value).toEqualTypeOf<'S' | 'L' | null>();

expectTypeOf(solid.useField(() => form.field('tags'))().keys).toEqualTypeOf<readonly string[]>();
expectTypeOf(solid.useControl(form.field('price')).value).toEqualTypeOf<number | null>();

// A function that returns a control or its members needs these names for its declaration.
expectTypeOf<react.ControlView<string, react.ControlAttributes>>().toExtend<{
  messageProps: react.MessageAttributes;
  offers: readonly react.Offer<unknown>[];
}>();
expectTypeOf<vue.ControlView<string, vue.ControlAttributes>>().toExtend<{
  messageProps: vue.MessageAttributes;
  offers: readonly vue.Offer<unknown>[];
}>();
expectTypeOf<svelte.ControlView<string, svelte.ControlAttributes>>().toExtend<{
  messageProps: svelte.MessageAttributes;
  offers: readonly svelte.Offer<unknown>[];
}>();
expectTypeOf<solid.ControlView<string, solid.ControlAttributes>>().toExtend<{
  messageProps: solid.MessageAttributes;
  offers: readonly solid.Offer<unknown>[];
}>();

// What takes any form takes `AnyForm` too.
declare const any: AnyForm;
bindForm(document.forms[0]!, any);
bindSummary(document.body, any);
warnOnLeave(any);
keepDraft(any, { key: 'any' });
createWizard(any, [{ id: 'first', fields: ['whatever'] }]);
broadcast(any, { send() {} }, ['whatever']);
writeBack(any, {});
void [react.useFormProps(any), react.useSummary(any)];
void [react.FormProvider({ form: any }), solid.FormProvider({ form: any })];
void [vue.useFormProps(() => any), vue.useSummary(any), vue.provideForm(any)];
void [svelte.useFormProps(any), svelte.useSummary(() => any), svelte.provideForm(any)];
void [solid.useFormProps(any), solid.useSummary(any)];
react.useWidget(any.field('whatever')).onChange(1);
// @ts-expect-error A field is no form.
react.useFormProps(form.field('name'));

// For a known definition, they take its form and no other.
type Order = typeof order;
expectTypeOf<Parameters<typeof keepDraft<Order>>[0]>().toEqualTypeOf<Form<Order>>();
expectTypeOf<Parameters<typeof writeBack<Order>>[0]>().toEqualTypeOf<Form<Order>>();
expectTypeOf<Parameters<typeof createWizard<Order, 'first'>>[0]>().toEqualTypeOf<Form<Order>>();
expectTypeOf<Parameters<typeof bindForm<Order>>[1]>().toEqualTypeOf<Form<Order>>();
expectTypeOf<React.ComponentProps<typeof react.FormProvider<Order>>['form']>().toEqualTypeOf<Form<Order>>();
// @ts-expect-error It is the form of another definition.
keepDraft<Order>(createForm(defineForm('note', { body: text() })), { key: 'note' });
export const keepAny = <D extends AnyDefinition>(some: Form<D>) => keepDraft(some, { key: 'some' });

const widget = react.useWidget(form.field('size'));
expectTypeOf(widget.value).toEqualTypeOf<'S' | 'L' | null>();
expectTypeOf(widget.onChange).toExtend<React.ChangeEventHandler<HTMLInputElement>>();
expectTypeOf(widget.ref).toExtend<React.Ref<HTMLButtonElement>>();
widget.onChange({ value: 'S' });
// @ts-expect-error A flag is no size.
widget.onChange(true);
expectTypeOf(vue.useWidget(() => form.field('price')).value.value).toEqualTypeOf<number | null>();
expectTypeOf(get(svelte.useWidget(form.field('price'))).value).toEqualTypeOf<number | null>();
expectTypeOf(solid.useWidget(form.field('tags')).value).toEqualTypeOf<string[]>();
bindWidget(input, form.field('price'), {
  show: ({ value }) => expectTypeOf(value).toEqualTypeOf<number | null>(),
  listen: ({ onChange }) => onChange(1),
});

// A handler may name its own form, which a checked return type would make circular.
const resetting = react.useForm(defineForm('note', { body: text() }), { onSuccess: () => resetting.reset({}) });
expectTypeOf(resetting.get().values).toEqualTypeOf<{ body: string }>();
