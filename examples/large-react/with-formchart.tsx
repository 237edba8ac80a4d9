import type { Field, Form } from 'formchart';
import { useControl, useForm, useFormProps, useFormState } from 'formchart/react';
import { useEffect } from 'react';
import { stockForm } from './definition.js';
import { Actions, Sheet } from './sheet.js';
import { stock } from './stock.js';

type StockForm = Form<typeof stockForm>;

function Cell({ field, label }: { field: Field<string>; label: string }) {
  const { controlProps, messageProps, message } = useControl(field);
  return (
    <>
      <input {...controlProps} aria-label={label} />
      <p {...messageProps} className="error">
        {message}
      </p>
    </>
  );
}

function Status({ form }: { form: StockForm }) {
  const errors = useFormState(form, (state) => state.shownIssues.length);
  const submitted = useFormState(form, ({ submitCount, dirty }) => submitCount > 0 && !dirty);
  return <Actions errors={errors} submitted={submitted} />;
}

/** The page on formchart. `inspect` is given the form, and returns its own clean-up. */
export function Page({ inspect }: { inspect?: (form: StockForm) => () => void }) {
  const form = useForm(stockForm, { values: stock, showErrors: 'change' });
  useEffect(() => inspect?.(form), [form, inspect]);
  return (
    <form className="card" autoComplete="off" {...useFormProps(form)}>
      <Sheet cell={({ path, label }) => <Cell field={form.field(path)} label={label} />} />
      <Status form={form} />
    </form>
  );
}
