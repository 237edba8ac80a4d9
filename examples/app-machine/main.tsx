import { useMachine } from '@xstate/react';
import { connect } from 'formchart';
import { StrictMode, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { workflow } from './machine.js';
import { OrderForm } from './order-form.js';

function App() {
  const [app, send] = useMachine(workflow);
  const actor = app.children.form;
  const { stored } = app.context;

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
        <h2>{actor ? 'Draft' : app.matches('submitted') ? 'Waiting for approval' : 'Approved'}</h2>
        {actor && (
          <OrderForm key={actor.sessionId} actor={actor}>
            <button type="button" className="quiet" onClick={() => send({ type: 'startOver' })}>
              Start over
            </button>
          </OrderForm>
        )}
        {app.matches({ draft: 'confirming' }) && (
          <div className="notice warn actions" role="alert">
            Discard your changes?
            <button autoFocus onClick={() => send({ type: 'keep' })}>
              Keep writing
            </button>
            <button onClick={() => send({ type: 'discard' })}>Discard</button>
          </div>
        )}
        {app.matches('submitted') && (
          <div className="row">
            <button className="primary" autoFocus onClick={() => send({ type: 'approve' })}>
              Approve
            </button>
            <button onClick={() => send({ type: 'sendBack' })}>Send back</button>
          </div>
        )}
        {app.matches('approved') && (
          <button className="primary" autoFocus onClick={() => send({ type: 'startOver' })}>
            New order
          </button>
        )}
      </section>
      <div className="stack">
        <section className="card">
          <h2>The app’s machine</h2>
          <pre id="app-state">{JSON.stringify(app.value)}</pre>
        </section>
        <section className="card" aria-live="polite">
          <h2>The stored order</h2>
          <pre id="stored">{stored ? JSON.stringify(stored, null, 2) : 'Nothing yet.'}</pre>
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
