import { useControl, useField, useForm, useFormProps } from 'formchart/react';
import { fromZod } from 'formchart/zod';
import type { Field } from 'formchart';
import { LABELS, schema } from './schema.js';

const signUp = fromZod(schema);

function Input<Value>({ label, field }: { label: string; field: Field<Value> }) {
  const { error } = useField(field);
  return (
    <label>
      {label} <input {...useControl(field)} /> {error}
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
