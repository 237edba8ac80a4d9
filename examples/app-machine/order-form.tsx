// No adapter and no connector: this reads the actor's snapshot, and sends it events.
import { useSelector } from '@xstate/react';
import type { FormMachine, Values } from 'formchart';
import { useState, type ReactNode } from 'react';
import type { ActorRefFrom } from 'xstate';
import type { order } from './definition.js';

type OrderActor = ActorRefFrom<FormMachine<typeof order>>;

interface FieldProps {
  readonly actor: OrderActor;
  readonly path: keyof Values<typeof order>;
  readonly label: string;
  readonly as?: 'input' | 'textarea';
  readonly showError: boolean;
}

function TextField({ actor, path, label, as: Control = 'input', showError }: FieldProps) {
  const [first] = useState(() => actor.getSnapshot().context.values[path] ?? '');
  const error = useSelector(actor, ({ context }) => (showError ? context.errors[path]?.[0]?.message : undefined));
  const sending = useSelector(actor, (snapshot) => snapshot.hasTag('submitting'));
  return (
    <div className="field">
      <label htmlFor={path}>{label}</label>
      <Control
        id={path}
        name={path}
        defaultValue={first}
        readOnly={sending}
        aria-required={path !== 'reason'}
        aria-invalid={error !== undefined}
        aria-describedby={`${path}-error`}
        onChange={({ target }) => actor.send({ type: 'field.input', path, text: target.value })}
        onBlur={() => actor.send({ type: 'field.blur', path })}
      />
      <p className="error" id={`${path}-error`}>
        {error}
      </p>
    </div>
  );
}

/** The order's fields and its buttons. `children` are further buttons. */
export function OrderForm({ actor, children }: { actor: OrderActor; children: ReactNode }) {
  const [tried, setTried] = useState(false);
  const status = useSelector(actor, (snapshot) =>
    snapshot.hasTag('submitting') ? 'Sending…' : snapshot.hasTag('dirty') ? 'Unsaved changes' : '',
  );
  function send(type: 'save' | 'submit', element: HTMLFormElement) {
    setTried(true);
    actor.send({ type });
    const { errors } = actor.getSnapshot().context;
    [...element.querySelectorAll<HTMLInputElement>('[name]')].find(({ name }) => errors[name])?.focus();
  }
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        send('submit', event.currentTarget);
      }}
    >
      <TextField actor={actor} path="item" label="Item" showError={tried} />
      <TextField actor={actor} path="amount" label="Amount in euros" showError={tried} />
      <TextField actor={actor} path="reason" label="Reason" as="textarea" showError={tried} />
      <div className="actions">
        <button className="primary">Submit for approval</button>
        <button type="button" onClick={({ currentTarget }) => send('save', currentTarget.form!)}>
          Save draft
        </button>
        {children}
        <span className="muted" role="status">
          {status}
        </span>
      </div>
    </form>
  );
}
