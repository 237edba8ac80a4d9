import type { Html } from './html.js';

/** The element that a selector names. It throws if there is none. */
export function find<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found {
  const found = within.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** The element that some markup describes. */
export function elementFrom(markup: Html): HTMLElement {
  const template = Object.assign(document.createElement('template'), { innerHTML: markup.toString() });
  return document.adoptNode(template.content.firstElementChild as HTMLElement);
}

/** Gives a button something to do in place of submitting its form. */
export function onPress(button: HTMLElement, action: () => unknown): void {
  button.addEventListener('click', (event) => {
    event.preventDefault();
    if (button.ariaDisabled !== 'true') action();
  });
}
