// Checked by the compiler alone. Uses that compile with the release, and that its own samples and tests do not cover.
import { choice, choices, createForm, defineForm, email, maxLength, required, text, writeBack } from 'formchart';
import type { AnyDefinition, Connector, Field, Fields, FieldSpec, Form, Group, GroupSpec } from 'formchart';
import type { LeafSpec, Rule } from 'formchart';
import { type bind, bindForm, bindSummary, warnOnLeave } from 'formchart/dom';
import { keepDraft, type DraftKeeper, type DraftOptions } from 'formchart/drafts';
import { explain, logTransitions, mountInspector, record } from 'formchart/inspect';
import { broadcast } from 'formchart/messenger';
import * as react from 'formchart/react';
import * as solid from 'formchart/solid';
import * as svelte from 'formchart/svelte';
import * as vue from 'formchart/vue';
import { createWizard } from 'formchart/wizard';

export function connectAll<D extends AnyDefinition>(element: HTMLFormElement, form: Form<D>): void {
  bindForm(element, form);
  bindSummary(element, form);
  warnOnLeave(form);
  warnOnLeave<D>(form);
  keepDraft(form, { key: 'some' });
  writeBack(form, {});
  explain(form);
  record(form);
  logTransitions(form);
  mountInspector(form, element);
  broadcast(form, { send() {} }, []);
  createWizard(form, []);
  react.FormProvider({ form });
  react.useFormProps(form);
  react.useSummary(form);
  solid.useSummary(() => form);
  svelte.useSummary(form);
  vue.provideForm(form);
  vue.useSummary(() => form);
}

// The functions as values.
export const keep: <D extends AnyDefinition>(form: Form<D>, options: DraftOptions) => DraftKeeper = keepDraft;
export const warnings = [createForm(defineForm('note', { body: text() }))].map(warnOnLeave);
export const forward = <D extends AnyDefinition>(...given: Parameters<typeof keepDraft<D>>) => keepDraft(...given);

// With the option's type given, the rules take their default type.
choice<'S' | 'L'>(['S', 'L'], { rules: [required(), (size) => (size === 'S' ? 'Sold out' : undefined)] });
choices<number>([1], { rules: [(picked) => (picked.length ? undefined : 'Pick one')] });
export const several = <T>(options: readonly T[], rules: readonly Rule<T[]>[]) => choices<T>(options, { rules });

// Connectors of generic fields.
export const asField = <Value>(connector: Connector<LeafSpec<Value>>): Field<Value> => connector;
export const fromField = <Value>(field: Field<Value>): Connector<LeafSpec<Value>> => field;
export const fromGroup = <F extends Fields>(group: Group<GroupSpec<F>>): Connector<GroupSpec<F>> => group;
export const stateOf = <S extends FieldSpec>(connector: Connector<S>) => connector.get();

// A type that is taken from a rule's last parameter is that of its options.
export const warning = (options: Parameters<typeof email>[0]) => email({ ...options, severity: 'warning' });
export const short = (options: Parameters<typeof maxLength>[1]) => maxLength(8, { ...options, priority: 1 });
export const needed = (options: Parameters<typeof required>[0]) => required({ ...options, priority: 1 });
export const either = (given: string | { message: string }) => [email(given), required(given)];

// One that is taken from the first parameter of `bind` is that of a native control.
export const textOf = (control: Parameters<typeof bind<string>>[0]) => control.value;
