import type { AnyDefinition, Field, Form } from 'formchart';
import { bind, bindMessage, bindText, type Unbind } from 'formchart/dom';
import { elementFrom, find } from '../shared/dom.js';
import { html, type Html } from '../shared/html.js';

/** Takes the bindings of an element, to end them when it goes. */
export type Keep = (...bindings: Unbind[]) => void;

let lastId = 0;

/** A control with its label and its message, which all follow the field. */
export function renderField<Value>(field: Field<Value>, keep: Keep, markup: Html = html`<input />`): HTMLElement {
  const id = `field-${++lastId}`;
  const element = elementFrom(
    html`<div class="field">
      <label for="${id}"></label>${markup}
      <p class="error"></p>
    </div>`,
  );
  keep(
    bind(Object.assign(find<HTMLInputElement>('input, select', element), { id }), field),
    bindText(find('label', element), field, ({ label }) => label),
    bindMessage(find('.error', element), field),
  );
  return element;
}

/** Shows what a form has submitted, until its values change. */
export function showOutput<D extends AnyDefinition>(element: HTMLElement, form: Form<D>): void {
  form.on('changed', () => (element.textContent = ''));
  form.on('submitted', ({ result }) => {
    element.textContent = result.status === 'succeeded' ? JSON.stringify(result.values, null, 2) : '';
  });
}
