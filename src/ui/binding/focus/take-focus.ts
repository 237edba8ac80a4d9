// Giving the focus to one control or widget, and telling whether it took it.
import { isElement, memberOf, renderedPath } from '../page/nodes.js';
import type { Target } from './targets.js';

/** Opens each `<details>` that hides an element. */
export function openDetailsAround(element: Element): void {
  for (const node of renderedPath(element)) {
    if (isElement(node) && memberOf(node, 'localName') === 'details') node.setAttribute('open', '');
  }
}

/** Focuses an element, and tells whether it or something in it has the focus then. */
export function focusElement(element: HTMLElement): boolean {
  openDetailsAround(element);
  element.focus();
  const { activeElement } = element.getRootNode() as Partial<Document>;
  return !!activeElement && element.contains(activeElement);
}

/** Focuses the first of a field's targets that takes the focus, and tells whether one did. */
export function takeFocus(targets: readonly Target[]): boolean {
  return targets.some(({ element, widget, path }) => {
    if (widget) return widget.focus();
    const isRadio = (element as HTMLInputElement).type === 'radio';
    const chosen = isRadio && targets.find((one) => one.path === path && (one.element as HTMLInputElement)?.checked);
    return focusElement((chosen && chosen.element) || element!);
  });
}
