// Changes to a page that can be taken back. Methods come from the prototypes, because a control's name hides its
// form's members: with <input name="addEventListener">, `form.addEventListener` is that input.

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
    // The window of a test environment has its methods itself.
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
  const observer = new MutationObserver(react);
  observer.observe(element, what);
  return () => observer.disconnect();
}

/** The elements beneath one that match a selector. */
export const findAll = (root: Element, selector: string): HTMLElement[] => [
  ...(Element.prototype.querySelectorAll.call(root, selector) as NodeListOf<HTMLElement>),
];
