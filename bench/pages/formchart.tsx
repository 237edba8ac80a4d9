import type { Field } from 'formchart';
import { useControl, useForm, useFormProps } from 'formchart/react';
import { fromZod } from 'formchart/zod';
import { LABELS, schema } from './schema.js';

const signUp = fromZod(schema);

function Input({ label, field }: { label: string; field: Field<string> | Field<number | null> }) {
  const { controlProps, messageProps, error } = useControl(field as Field<string>);
  return (
    <label>
      {label} <input {...controlProps} /> <span {...messageProps}>{error}</span>
    </label>
  );
}

export function Page() {
  const form = useForm(signUp, { onSubmit: console.log });
  return (
    <form {...useFormProps(form)}>
      {LABELS.map(([name, label]) => (
        <Input key={name} label={label} field={form.field(name)} />
      ))}
      <button>Sign up</button>
    </form>
  );
}
