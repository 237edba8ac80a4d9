import { elementFrom, find, onPress } from '../shared/dom.js';
import { html } from '../shared/html.js';

/** What someone else did, with the two ways to settle it. */
export function renderConflict(text: string, resolve: (side: 'mine' | 'theirs') => void): HTMLElement {
  const element = elementFrom(
    html`<div class="conflict" role="group" aria-label="${text}">
      <p>${text}</p>
      <button type="button" class="quiet" value="mine">Keep mine</button>
      <button type="button" class="quiet" value="theirs">Take theirs</button>
    </div>`,
  );
  for (const side of ['mine', 'theirs'] as const) onPress(find(`[value=${side}]`, element), () => resolve(side));
  return element;
}
