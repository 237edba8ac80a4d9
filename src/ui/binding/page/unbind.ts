// Changes to a page that can be taken back.
import { memberOf, windowOf } from './nodes.js';

/** Takes a binding back. Calling it again does nothing. */
export type Unbind = () => void;

/** One function that runs several, the last first, and only once. More may be pushed until then. */
export const allOf =
  (steps: Unbind[]): Unbind =>
  () => {
    while (steps.length) steps.pop()!();
  };

/** Adds listeners to an element or a window. */
export function listen(
  target: EventTarget,
  listeners: Record<string, (event: never) => void>,
  capture = false,
): Unbind {
  const each = (method: 'addEventListener' | 'removeEventListener') => {
    // A control's name may hide its form's methods, and the window of a simulated page has them itself.
    const owner = typeof target[method] === 'function' ? target : (Object.getPrototypeOf(target) as EventTarget);
    for (const [type, listener] of Object.entries(listeners)) {
      owner[method].call(target, type, listener as EventListener, capture);
    }
  };
  each('addEventListener');
  return () => each('removeEventListener');
}

/** Watches an element for changes. */
export function observe(element: Node, what: MutationObserverInit, react: () => void): Unbind {
  const observer = new (windowOf(element).MutationObserver)(react);
  observer.observe(element, what);
  return () => observer.disconnect();
}

/** The elements beneath one that match a selector. */
export const findAll = (root: Element, selector: string): HTMLElement[] => [
  ...(memberOf(root, 'querySelectorAll')(selector) as NodeListOf<HTMLElement>),
];
