// @vitest-environment happy-dom
// What only Angular has: injectors, accessors that are not Material's, and its own forms beside ours.
import '@angular/compiler';
import { ChangeDetectionStrategy, Component, createComponent, signal } from '@angular/core';
import { FormsModule, NG_VALUE_ACCESSOR } from '@angular/forms';
import { createApplication } from '@angular/platform-browser';
import { defineForm, number, text } from 'formchart';
import { FcField, FcForm, injectForm, injectFormContext, injectFormState } from 'formchart/angular';
import { expect, onTestFinished, test } from 'vitest';

const note = defineForm('note', { title: text({ clean: (typed) => typed.trim() }), price: number({ decimals: 2 }) });

let pages = 0;

/** Renders a component whose members `setUp` gives, in an injection context. */
async function mount(template, setUp, imports = []) {
  const application = await createApplication();
  onTestFinished(() => application.destroy());
  const Page = Component({
    selector: `x-page-${++pages}`,
    changeDetection: ChangeDetectionStrategy.OnPush,
    template,
    imports: [FcField, FcForm, ...imports],
  })(function Page() {
    Object.assign(this, setUp());
  });
  const hostElement = document.body.appendChild(document.createElement('div'));
  const page = createComponent(Page, { environmentInjector: application.injector, hostElement });
  application.attachView(page.hostView);
  application.tick();
  return { ...page.instance, page, element: hostElement, stable: () => application.whenStable() };
}

/** An accessor that tells of every value that it is given, as some do. */
function echoingAccessor() {
  const accessor = {
    written: [],
    writeValue: (value) => (accessor.written.push(value), accessor.change?.('echo')),
    registerOnChange: (change) => (accessor.change = change),
    registerOnTouched() {},
  };
  const providers = [{ provide: NG_VALUE_ACCESSOR, useValue: accessor, multi: true }];
  return { accessor, Echo: Component({ selector: 'x-echo', template: '', providers })(function Echo() {}) };
}

test('a form and its signals end with their injector', async () => {
  const { form, title, page } = await mount('{{ title() }}', () => {
    const form = injectForm(note);
    return { form, title: injectFormState(form, ({ values }) => values.title) };
  });
  form.field('title').set('Hello');
  expect(title()).toBe('Hello');
  page.destroy();
  expect(form.actor.getSnapshot().status).toBe('stopped');
});

test('typing in a native control does not check its template again, unless a class changes', async () => {
  let checks = 0;
  const { form, element, stable } = await mount(`{{ count() }}<input [fcField]="form.field('title')" />`, () => ({
    form: injectForm(note),
    count: () => void checks++,
  }));
  form.field('title').input('a');
  await stable();
  expect(element.querySelector('input').className).toBe('ng-dirty');
  checks = 0;
  form.field('title').input('ab');
  await stable();
  expect({ checks, shown: element.querySelector('input').value }).toEqual({ checks: 0, shown: 'ab' });
});

test('an accessor is written to only when it differs, and follows the field that it is given', async () => {
  const { accessor, Echo } = echoingAccessor();
  const path = signal('title');
  const setUp = () => ({ form: injectForm(note, { values: { title: 'First' } }), path });
  const { form, stable } = await mount('<x-echo [fcField]="form.field(path())" />', setUp, [Echo]);
  accessor.change('Typed ');
  expect({ written: accessor.written, title: form.get().values.title }).toEqual({ written: ['First'], title: 'Typed' });
  path.set('price');
  await stable();
  accessor.change(1.005);
  expect({ shown: accessor.written.at(-1), ...form.get().values }).toEqual({
    shown: 1.01,
    title: 'Typed',
    price: 1.01,
  });
});

test.each([
  ['an element that is no control', `<div [fcField]="form.field('title')"></div>`, /<div> is no native control/],
  ['a path for a field', '<input fcField="title" />', /but got the text "title"/],
  ['a <form> that FormsModule also handles', '<form [fcForm]="form"></form>', /Add ngNoForm/],
])('%s is an error that says so', async (_, template, message) => {
  await expect(mount(template, () => ({ form: injectForm(note) }), [FormsModule])).rejects.toThrow(message);
});

test('a component without an accessor is reported by a submit', async () => {
  const errors = [];
  const Plain = Component({ selector: 'x-plain', template: '' })(function Plain() {});
  const setUp = () => ({ form: injectForm(note, { onError: ({ message }) => errors.push(message) }) });
  const { form } = await mount(`<x-plain [fcField]="form.field('title')" />`, setUp, [Plain]);
  await form.submit();
  expect(errors).toEqual([expect.stringContaining('<x-plain> is no native control, and has no ControlValueAccessor')]);
});

test('a form that nothing provides is an error that says how to', async () => {
  await expect(mount('', () => injectFormContext(note))).rejects.toThrow(/provideForm\(definition\)/);
});
