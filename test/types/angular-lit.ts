// What the Angular and Lit adapters accept and give. It is only compiled. apps/angular-material checks templates.
import { choice, createForm, defineForm, list, number, required, text, type AnyForm, type Form } from 'formchart';
import * as angular from 'formchart/angular';
import * as lit from 'formchart/lit';
import type { LitElement } from 'lit';
import { expectTypeOf } from 'vitest';

const order = defineForm('order', {
  price: number({ rules: [required()] }),
  size: choice(['S', 'L']),
  tags: list(text()),
});
const checked = order.services<{ taken: string[] }>();
const form = createForm(order);
declare const host: LitElement;
declare const some: AnyForm;

angular.injectForm(order, () => ({ onSubmit: ({ price }) => expectTypeOf(price).toEqualTypeOf<number>() }));
angular.provideForm(order, { onSubmit: ({ price }) => expectTypeOf(price).toEqualTypeOf<number>() });
new lit.FormController(host, order, () => ({ onSubmit: ({ price }) => expectTypeOf(price).toEqualTypeOf<number>() }));
// @ts-expect-error The services are missing.
angular.injectForm(checked);
// @ts-expect-error The services are missing.
angular.provideForm(checked, () => ({}));
// @ts-expect-error The services are missing.
new lit.FormController(host, checked);

expectTypeOf(angular.injectFormContext(order)).toEqualTypeOf<Form<typeof order>>();
expectTypeOf(angular.injectField(form.field('price')).value()).toEqualTypeOf<number | null>();
expectTypeOf(angular.injectField(() => form.field('tags'))().keys).toEqualTypeOf<readonly string[]>();
expectTypeOf(angular.injectField(form.field('size')).offers()[0]!.value).toEqualTypeOf<'S' | 'L'>();
expectTypeOf(angular.injectFormState(form, ({ dirty }) => dirty)()).toEqualTypeOf<boolean>();
expectTypeOf(angular.injectWidget(form.field('tags'))().value).toEqualTypeOf<string[]>();
angular.injectSummary(some);

expectTypeOf(new lit.FormConsumer(host, order).form).toEqualTypeOf<Form<typeof order>>();
expectTypeOf(new lit.StateController(host, form, ({ dirty }) => dirty).value).toEqualTypeOf<boolean>();
expectTypeOf(new lit.WidgetController(host, form.field('price')).value.value).toEqualTypeOf<number | null>();
lit.watch(form.field('size'), ({ value }) => expectTypeOf(value).toEqualTypeOf<'S' | 'L' | null>());
lit.bind(form.field('price'), { toControl: ({ value }) => value ?? 0, fromControl: (held: number) => held || null });
lit.bind(some, { warnOnLeave: true });
new lit.SummaryController(host, some);
// @ts-expect-error A path is no field.
lit.bind('price');
// @ts-expect-error That is an option of a form.
lit.bind(form.field('price'), { warnOnLeave: true });
