// The page of a node. Nothing here uses a global of the DOM: a node may be in another frame, or in a simulated page.

/** A member of a node, from its prototype. With <input name="elements">, `form.elements` is that input. */
export function memberOf<Target extends Node, Name extends keyof Target>(node: Target, name: Name): Target[Name] {
  const member: unknown = Reflect.get(Object.getPrototypeOf(node) as object, name, node);
  return (typeof member === 'function' ? member.bind(node) : member) as Target[Name];
}

/** Whether something is a node, from whatever frame. A proxy of one is not, since the DOM refuses it. */
export function isNode(given: unknown): given is Node {
  if (typeof given !== 'object' || !given || !('nodeType' in given && 'ownerDocument' in given)) return false;
  try {
    return !!memberOf(given as Node, 'nodeType');
  } catch {
    return false;
  }
}

/** Whether something is an element, from whatever frame. */
export const isElement = (given: unknown): given is HTMLElement => isNode(given) && memberOf(given, 'nodeType') === 1;

/** A node's window. A copy of a template has none until it is inserted, and is taken to be meant for this one. */
export const windowOf = (node: Node): Window & typeof globalThis =>
  (memberOf(node, 'ownerDocument') ?? (node as Document)).defaultView ?? window;

/** A node and all around it, outermost first, as they are rendered: through slots, shadow roots and frames. */
export function renderedPath(node: Node): Node[] {
  const path: Node[] = [];
  for (let at: Node | null | undefined = node; at;) {
    path.push(at);
    at =
      memberOf(at as Element, 'assignedSlot') ??
      memberOf(at, 'parentNode') ??
      (memberOf(at, 'nodeType') === 9 ? (at as Document).defaultView?.frameElement : (at as ShadowRoot).host);
  }
  return path.reverse();
}

/** The element that has the focus in a document, inside open shadow roots too. */
export function focusedIn(root: DocumentOrShadowRoot): Element | null {
  const element = root.activeElement;
  return (element?.shadowRoot && focusedIn(element.shadowRoot)) ?? element;
}
