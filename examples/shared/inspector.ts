import type { AnyDefinition, Form } from 'formchart';

/** Puts the inspector panel at the foot of the page. It returns a function that takes it away again. */
export function showInspector<D extends AnyDefinition>(form: Form<D>): () => void {
  const aside = document.body.appendChild(document.createElement('aside'));
  aside.id = 'inspector';
  aside.ariaLabel = 'Inside this form';
  const show = () => (aside.textContent = JSON.stringify(form.actor.getSnapshot().value));
  const subscription = form.actor.subscribe(show);
  show();
  return () => {
    subscription.unsubscribe();
    aside.remove();
  };
}
