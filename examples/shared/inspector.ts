import type { AnyDefinition, Form } from 'formchart';
import { mountInspector } from 'formchart/inspect';

/** Puts the inspector panel at the foot of the page. It returns a function that takes it away again. */
export function showInspector<D extends AnyDefinition>(form: Form<D>): () => void {
  const aside = document.body.appendChild(document.createElement('aside'));
  aside.id = 'inspector';
  aside.ariaLabel = 'Inside this form';
  const inspector = mountInspector(form, aside);
  return () => {
    inspector.stop();
    aside.remove();
  };
}
