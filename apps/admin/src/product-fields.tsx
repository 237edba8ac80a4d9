import {
  CheckboxField,
  DateField,
  NumberField,
  RadioGroupField,
  SelectField,
  SwitchField,
  TextField,
} from '@/components/form-fields';
import type { Form } from 'formchart';
import { useFormState } from 'formchart/react';
import type { ReactNode } from 'react';
import type { product } from './product';

type Props = { form: Form<typeof product> };

export const ProductFields = ({ form }: Props) => (
  <div className="fields">
    <TextField form={form} name="name" />
    <SelectField form={form} name="category" />
    <NumberField form={form} name="price" description="In euros, with tax." />
    <DateField form={form} name="releasedOn" />
    <TextField form={form} name="note" />
    <RadioGroupField form={form} name="delivery" />
    <CheckboxField form={form} name="inStock" />
    <SwitchField form={form} name="featured" />
  </div>
);

export function Actions({ form, children }: Props & { children: ReactNode }) {
  const status = useFormState(form, (state) => state.submitStatus);
  return (
    <footer>
      <p role="status">{status === 'failed' && 'It was not saved. Try again.'}</p>
      {children}
      <button className="primary">{status === 'submitting' ? 'Saving…' : 'Save'}</button>
    </footer>
  );
}
