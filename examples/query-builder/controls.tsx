import type { Field, Group } from 'formchart';
import { useControl } from 'formchart/react';
import type { ComponentProps } from 'react';
import type { condition } from './definition.js';

/** A choice with its message. The blank option is only there while the choice is blank. */
export function Select<Value>({ field }: { field: Field<Value> }) {
  const { label, value, offers, message, controlProps, messageProps } = useControl(field);
  return (
    <div>
      <select aria-label={label} {...controlProps}>
        {value === null && <option value="">Choose…</option>}
        {offers.map((offer) => (
          <option key={offer.key} {...offer.props}>
            {offer.label}
          </option>
        ))}
      </select>
      <p {...messageProps} className="error">
        {message}
      </p>
    </div>
  );
}

function Input<Value>({ field, ...rest }: { field: Field<Value> } & ComponentProps<'input'>) {
  const { label, active, message, controlProps, messageProps } = useControl(field);
  if (!active) return null;
  return (
    <div>
      <input aria-label={label} {...rest} {...controlProps} />
      <p {...messageProps} className="error">
        {message}
      </p>
    </div>
  );
}

/** A property, an operator and a value. */
export function Condition({ fields }: { fields: Group<typeof condition> }) {
  return (
    <div className="condition">
      <Select field={fields.field('property')} />
      <Select field={fields.field('operator')} />
      <Input field={fields.field('text')} />
      <Input field={fields.field('number')} inputMode="decimal" />
      <Input field={fields.field('date')} placeholder="31/12/2020" />
    </div>
  );
}
