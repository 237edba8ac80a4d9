/** @jsxImportSource solid-js */
import type { Field } from 'formchart';
import { useControl, useFormContext, useFormState } from 'formchart/solid';
import { For, splitProps, type ComponentProps } from 'solid-js';
import { customer } from '../customer/definition.js';
import { find } from '../shared/dom.js';

/** A label, an input and its message, for any field that is typed into. */
export function TextField<Value>(props: { field: Field<Value> } & ComponentProps<'input'>) {
  const [, rest] = splitProps(props, ['field', 'children']);
  const control = useControl(() => props.field);
  return (
    <div class="field">
      <label for={control.id}>{control.label}</label>
      <input {...rest} {...control.controlProps} />
      <p {...control.messageProps} class="error">
        {control.message}
      </p>
      {props.children}
    </div>
  );
}

/** A radio button for each option. */
export function RadioGroup<Value>(props: { field: Field<Value> }) {
  const control = useControl(() => props.field, { type: 'radio' });
  return (
    <fieldset {...control.controlProps} class="full">
      <legend>{control.label}</legend>
      <div class="options">
        <For each={control.offers}>
          {(offer) => (
            <label>
              <input {...offer.props} /> {offer.label}
            </label>
          )}
        </For>
      </div>
      <p {...control.messageProps} class="error">
        {control.message}
      </p>
    </fieldset>
  );
}

function Phone(props: { field: Field<string>; number: number; onRemove: () => void }) {
  const control = useControl(() => props.field, { type: 'tel' });
  return (
    <li>
      <div class="row">
        <input {...control.controlProps} aria-label={`Phone number ${props.number}`} />
        <button
          type="button"
          class="quiet"
          aria-label={`Remove phone number ${props.number}`}
          onClick={() => props.onRemove()}
        >
          Remove
        </button>
      </div>
      <p {...control.messageProps} class="error">
        {control.message}
      </p>
    </li>
  );
}

/** The rows of phone numbers. */
export function Phones() {
  const phones = useFormContext(customer).field('phones');
  const keys = useFormState(phones, (state) => state.keys);
  const add = () => find(`[name="${phones.push().get().path}"]`).focus();
  function remove(index: number) {
    phones.remove(index);
    find('#add-phone').focus();
  }
  return (
    <fieldset class="full">
      <legend>Phone numbers</legend>
      <ul class="plain">
        <For each={keys()}>
          {(key, index) => <Phone field={phones.byKey(key)} number={index() + 1} onRemove={() => remove(index())} />}
        </For>
      </ul>
      <button type="button" id="add-phone" onClick={add}>
        Add phone number
      </button>
    </fieldset>
  );
}
