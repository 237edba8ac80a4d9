import type { AnyDefinition, Form } from 'formchart';
import type { AnyStateNode } from 'xstate';
import { html } from './html.js';

const leavesOf = (node: AnyStateNode): AnyStateNode[] =>
  node.type === 'atomic' ? [node] : Object.values(node.states).flatMap(leavesOf);

/** Lists the states of the form's machine by region, and keeps the active ones lit. It returns a function that stops. */
export function showStates<D extends AnyDefinition>(element: HTMLElement, { actor }: Form<D>): () => void {
  const regions = Object.values<AnyStateNode>(actor.logic.root.states);
  const chip = ({ path, key }: AnyStateNode) =>
    html`<span data-state="${key}" data-path="${path.join('.')}">${path.slice(1).join('.')}</span>`;
  const row = (region: AnyStateNode) =>
    html`<dt>${region.key}</dt>
      <dd>${leavesOf(region).map(chip)}</dd>`;
  element.innerHTML = html`<dl class="states">${regions.map(row)}</dl>`.toString();

  function light(): void {
    for (const state of element.querySelectorAll<HTMLElement>('[data-path]')) {
      state.ariaCurrent = String(actor.getSnapshot().matches(state.dataset.path as never));
    }
  }
  light();
  const subscription = actor.subscribe(light);
  return () => subscription.unsubscribe();
}
