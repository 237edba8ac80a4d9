import { render } from '@solidjs/web';
import { choice, defineForm, integer, list, required, text, type Field } from 'formchart';
import {
  FormProvider,
  useControl,
  useForm,
  useFormContext,
  useFormProps,
  useFormState,
  useWidget,
} from 'formchart/solid';
import { createSignal, For } from 'solid-js';

const party = defineForm('party', {
  host: text({ rules: [required()] }),
  room: choice(['Hall', 'Garden']),
  tables: integer({ initial: 1 }),
  guests: list(text({ label: 'Guest', rules: [required()] })),
});

function Input(props: { field: Field<string> }) {
  const control = useControl(() => props.field);
  return (
    <p>
      <label for={control.id}>{control.label}</label>
      <input {...control.controlProps} />
      <span {...control.messageProps}>{control.message}</span>
    </p>
  );
}

function Fields() {
  const form = useFormContext(party);
  const guests = form.field('guests');
  const keys = useFormState(guests, (state) => state.keys);
  const room = useControl(form.field('room'), { type: 'radio' });
  const tables = useWidget(form.field('tables'));
  return (
    <>
      <Input field={form.field('host')} />
      <fieldset {...room.controlProps}>
        <For each={room.offers}>
          {(offer) => (
            <label>
              <input {...offer.props} /> {offer.label}
            </label>
          )}
        </For>
      </fieldset>
      <button type="button" ref={tables.ref} onClick={() => tables.onChange((tables.value ?? 0) + 1)}>
        Tables: {tables.text}
      </button>
      <For each={keys()}>{(key) => <Input field={guests.byKey(key)} />}</For>
      <button type="button" onClick={guests.push}>
        Add guest
      </button>
      <button type="button" onClick={() => guests.remove(0)}>
        Remove first guest
      </button>
    </>
  );
}

function App() {
  const [sent, setSent] = createSignal('');
  const [data, setData] = createSignal({ host: '', tables: 1 });
  const form = useForm(party, () => ({ data: data(), onSubmit: (values) => void setSent(JSON.stringify(values)) }));
  return (
    <FormProvider form={form}>
      <form {...useFormProps(form)}>
        <Fields />
        <button type="button" onClick={() => setData({ host: 'Grace', tables: 1 })}>
          Load
        </button>
        <button>Send</button>
        <output>{sent()}</output>
      </form>
    </FormProvider>
  );
}

render(() => <App />, document.querySelector('main')!);
