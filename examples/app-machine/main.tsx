import { useMachine } from '@xstate/react';
import { connect } from 'formchart';
import { StrictMode, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { helpDesk } from './machine.js';
import { TicketForm } from './ticket-form.js';

function App() {
  const [app, send] = useMachine(helpDesk);
  const actor = app.children.form;
  const { sent } = app.context;

  // Only the inspector needs a connector.
  useEffect(() => {
    if (!actor) return;
    const form = connect(actor);
    const hide = showInspector(form);
    return () => {
      hide();
      form.stop();
    };
  }, [actor]);

  return (
    <div className="columns">
      <section className="card">
        <h2>Write to the help desk</h2>
        {actor ? (
          <TicketForm actor={actor}>
            <button type="button" onClick={() => send({ type: 'close' })}>
              Close
            </button>
          </TicketForm>
        ) : (
          <button className="primary" autoFocus onClick={() => send({ type: 'compose' })}>
            New message
          </button>
        )}
        {app.matches({ composing: 'confirming' }) && (
          <div className="notice warn actions" role="alert">
            Discard this draft?
            <button autoFocus onClick={() => send({ type: 'keep' })}>
              Keep writing
            </button>
            <button onClick={() => send({ type: 'discard' })}>Discard</button>
          </div>
        )}
      </section>
      <div className="stack">
        <section className="card">
          <h2>The app’s machine</h2>
          <pre id="app-state">{JSON.stringify(app.value)}</pre>
        </section>
        <section className="card" aria-live="polite">
          <h2>Sent</h2>
          {sent.length === 0 && <p className="muted">Nothing yet.</p>}
          <ol className="tips" id="sent">
            {sent.map(({ subject }, index) => (
              <li key={index}>{subject}</li>
            ))}
          </ol>
        </section>
      </div>
    </div>
  );
}

createRoot(find('#app')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
