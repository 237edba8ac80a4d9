import type { Field } from 'formchart';
import { useControl, useFormContext, useFormState } from 'formchart/react';
import { useRef, type ComponentProps } from 'react';
import { flushSync } from 'react-dom';
import { customer } from '../customer/definition.js';
import { find } from '../shared/dom.js';

/** A label, an input and its message, for any field that is typed into. */
export function TextField<Value>({ field, children, ...rest }: { field: Field<Value> } & ComponentProps<'input'>) {
  const { id, label, message, controlProps, messageProps } = useControl(field);
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input {...rest} {...controlProps} />
      <p {...messageProps} className="error">
        {message}
      </p>
      {children}
    </div>
  );
}

/** A radio button for each option. */
export function RadioGroup<Value>({ field }: { field: Field<Value> }) {
  const { label, message, offers, controlProps, messageProps } = useControl(field, { type: 'radio' });
  return (
    <fieldset {...controlProps} className="full">
      <legend>{label}</legend>
      <div className="options">
        {offers.map((offer) => (
          <label key={offer.key}>
            <input {...offer.props} /> {offer.label}
          </label>
        ))}
      </div>
      <p {...messageProps} className="error">
        {message}
      </p>
    </fieldset>
  );
}

function Phone({ field, number, onRemove }: { field: Field<string>; number: number; onRemove: () => void }) {
  const { message, controlProps, messageProps } = useControl(field, { type: 'tel' });
  return (
    <li>
      <div className="row">
        <input {...controlProps} aria-label={`Phone number ${number}`} />
        <button type="button" className="quiet" aria-label={`Remove phone number ${number}`} onClick={onRemove}>
          Remove
        </button>
      </div>
      <p {...messageProps} className="error">
        {message}
      </p>
    </li>
  );
}

/** The rows of phone numbers. Typing in one does not render the list. */
export function Phones() {
  const phones = useFormContext(customer).field('phones');
  const keys = useFormState(phones, (state) => state.keys);
  const addButton = useRef<HTMLButtonElement>(null);
  function add() {
    const phone = flushSync(() => phones.push());
    find(`[name="${phone.get().path}"]`).focus();
  }
  function remove(index: number) {
    phones.remove(index);
    addButton.current?.focus();
  }
  return (
    <fieldset className="full">
      <legend>Phone numbers</legend>
      <ul className="plain">
        {keys.map((key, index) => (
          <Phone key={key} field={phones.byKey(key)} number={index + 1} onRemove={() => remove(index)} />
        ))}
      </ul>
      <button type="button" ref={addButton} onClick={add}>
        Add phone number
      </button>
    </fieldset>
  );
}
