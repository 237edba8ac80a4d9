// No adapter and no connector: this reads the actor's snapshot, and sends it events.
import { useSelector } from '@xstate/react';
import type { FormMachine, Values } from 'formchart';
import { useState, type ReactNode } from 'react';
import type { ActorRefFrom } from 'xstate';
import type { ticket } from './definition.js';

type TicketActor = ActorRefFrom<FormMachine<typeof ticket>>;

interface FieldProps {
  readonly actor: TicketActor;
  readonly path: keyof Values<typeof ticket>;
  readonly label: string;
  readonly as?: 'input' | 'textarea';
  readonly showError: boolean;
}

function TextField({ actor, path, label, as: Control = 'input', showError }: FieldProps) {
  const [first] = useState(() => actor.getSnapshot().context.values[path]);
  const error = useSelector(actor, ({ context }) => (showError ? context.errors[path]?.[0]?.message : undefined));
  const sending = useSelector(actor, (snapshot) => snapshot.matches({ submit: 'submitting' }));
  return (
    <div className="field">
      <label htmlFor={path}>{label}</label>
      <Control
        id={path}
        name={path}
        defaultValue={first}
        readOnly={sending}
        aria-required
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

/** The ticket's fields and its Send button. `children` are further buttons. */
export function TicketForm({ actor, children }: { actor: TicketActor; children: ReactNode }) {
  const [tried, setTried] = useState(false);
  const sending = useSelector(actor, (snapshot) => snapshot.matches({ submit: 'submitting' }));
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        setTried(true);
        actor.send({ type: 'submit' });
        const { errors } = actor.getSnapshot().context;
        const controls = event.currentTarget.querySelectorAll<HTMLInputElement>('[name]');
        [...controls].find(({ name }) => errors[name])?.focus();
      }}
    >
      <TextField actor={actor} path="email" label="Your email" showError={tried} />
      <TextField actor={actor} path="subject" label="Subject" showError={tried} />
      <TextField actor={actor} path="message" label="Message" as="textarea" showError={tried} />
      <div className="actions">
        <button className="primary">{sending ? 'Sending…' : 'Send'}</button>
        {children}
      </div>
    </form>
  );
}
