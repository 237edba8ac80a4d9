import { useId } from 'react';
import { get, useForm, useFormState, type Control, type FieldError } from 'react-hook-form';
import { Actions, Sheet, type CellProps } from './sheet.js';
import { stock, type Stock } from './stock.js';

// The inputs are uncontrolled and the page reads no form state, which is this library's fastest set-up.
function Cell({ control, path, label }: CellProps & { control: Control<Stock> }) {
  const id = useId();
  const { errors } = useFormState({ control, name: path, exact: true });
  const error: FieldError | undefined = get(errors, path);
  return (
    <>
      <input
        {...control.register(path, { required: `${label.split(',')[0]} is required.` })}
        aria-label={label}
        aria-required
        aria-invalid={error && true}
        aria-describedby={error && id}
      />
      <p id={id} aria-live="polite" className="error">
        {error?.message}
      </p>
    </>
  );
}

function Status({ control }: { control: Control<Stock> }) {
  const { errors, isSubmitSuccessful } = useFormState({ control });
  const count = Object.values(errors.items ?? {}).reduce((sum: number, row) => sum + Object.keys(row ?? {}).length, 0);
  return <Actions errors={count} submitted={isSubmitSuccessful} />;
}

/** The same page on React Hook Form. */
export function Page() {
  const { control, handleSubmit } = useForm({ defaultValues: stock, mode: 'onChange' });
  return (
    <form className="card" autoComplete="off" noValidate onSubmit={handleSubmit(() => {})}>
      <Sheet cell={(props) => <Cell control={control} {...props} />} />
      <Status control={control} />
    </form>
  );
}
