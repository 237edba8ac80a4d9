'use client';

import { useForm, useFormProps, useFormState } from 'formchart/react';
import { useActionState } from 'react';
import { book } from './actions';
import { booking } from './booking';
import { CheckboxField, RadioField, SelectField, SwitchField, TextField } from './fields';

export function BookingForm() {
  const [lastResult, action] = useActionState(book, undefined);
  const form = useForm(booking, { locale: 'en-GB', lastResult });
  const submitting = useFormState(form, (state) => state.submitting);
  return (
    <form {...useFormProps(form)} action={action}>
      <TextField field={form.field('name')} />
      <TextField field={form.field('email')} type="email" />
      <SelectField field={form.field('workshop')} />
      <RadioField field={form.field('session')} />
      <SwitchField field={form.field('reminder')} />
      <CheckboxField field={form.field('terms')} />
      <footer>
        <button type="reset">Clear</button>
        <button>{submitting ? 'Booking…' : 'Book'}</button>
      </footer>
    </form>
  );
}
