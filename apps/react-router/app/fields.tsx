import type { Field, Form } from 'formchart';
import { useControl, useFormState } from 'formchart/react';
import type { profile } from './profile';

function Input<Value>({ field }: { field: Field<Value> }) {
  const { id, label, message, controlProps, messageProps } = useControl(field);
  return (
    <p>
      <label htmlFor={id}>{label}</label> <input {...controlProps} /> <span {...messageProps}>{message}</span>
    </p>
  );
}

export function Fields({ form }: { form: Form<typeof profile> }) {
  const status = useFormState(form, ({ submitting, dirty }) => (submitting ? 'Saving' : dirty ? 'Unsaved' : 'Saved'));
  return (
    <>
      <Input field={form.field('name')} />
      <Input field={form.field('age')} />
      <button>Save</button>{' '}
      <button name="intent" value="leave">
        Save and leave
      </button>{' '}
      <output>{status}</output>
    </>
  );
}
