import { useFormContext, useFormProps, useFormState } from 'formchart/react';
import { useRef, useState, type KeyboardEvent } from 'react';
import { flushSync } from 'react-dom';
import { query } from './definition.js';
import { Announce, TermGroup } from './terms.js';

/** The form: the tree of terms, with undo and redo. */
export function Builder() {
  const form = useFormContext(query);
  const formProps = useFormProps(form);
  const { canUndo, canRedo } = useFormState(form, ({ canUndo, canRedo }) => ({ canUndo, canRedo }));
  const [announcement, announce] = useState('');
  const undoButton = useRef<HTMLButtonElement>(null);

  function step(action: 'undo' | 'redo') {
    if (!(action === 'undo' ? canUndo : canRedo)) return;
    flushSync(form[action]);
    announce(action === 'undo' ? 'Undone.' : 'Redone.');
    // The step may have taken away the row that had the focus.
    if (document.activeElement === document.body) undoButton.current?.focus();
  }
  function onKeyDown(event: KeyboardEvent) {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== 'z') return;
    event.preventDefault();
    step(event.shiftKey ? 'redo' : 'undo');
  }

  return (
    <form {...formProps} className="card" aria-labelledby="heading" autoComplete="off" onKeyDown={onKeyDown}>
      <h2 id="heading">Find books</h2>
      <div data-position="">
        <Announce value={announce}>
          <TermGroup fields={form} position={[]} />
        </Announce>
      </div>
      <div className="actions">
        <button className="primary">Search</button>
        <button type="button" ref={undoButton} aria-disabled={!canUndo} onClick={() => step('undo')}>
          Undo
        </button>
        <button type="button" aria-disabled={!canRedo} onClick={() => step('redo')}>
          Redo
        </button>
        <span className="muted" id="announcement" role="status">
          {announcement}
        </span>
      </div>
    </form>
  );
}
