// Giving the focus to one control or widget, and telling whether it took it.
import { focusedIn, isElement, memberOf, renderedPath, windowOf } from './page.js';
import type { Target } from './targets.js';
import { findAll } from './unbind.js';

const TABBABLE = ':is(input, select, textarea, button, [tabindex], [contenteditable]):not([tabindex="-1"])';

function openDetailsAround(element: Element): void {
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

/** A wrapper takes no focus itself. Of several radio buttons in it, the chosen one is first. */
function focusInside(element: HTMLElement): boolean {
  const inside = findAll(element, TABBABLE).filter((one) => !one.matches('[aria-hidden="true"]'));
  const chosen = inside.filter((one) => one.matches('[type="radio"]:checked'));
  return [...chosen, ...inside].some(focusElement);
}

function focusWidget(handle: { focus?: unknown }, element: HTMLElement | undefined): boolean {
  const focus = 'focus' in handle && handle.focus;
  if (!element) return typeof focus === 'function' && (focus.call(handle), true);
  if (!element.isConnected) return false;
  const { document } = windowOf(element);
  const before = focusedIn(document);
  if (handle === element || typeof focus !== 'function') {
    return focusElement(element) || focusedIn(document) !== before || focusInside(element);
  }
  openDetailsAround(element);
  focus.call(handle);
  // A handle may focus something beside its element, and that may have had the focus already.
  const isDisabled = element.matches(':disabled') || !!element.querySelector('input:disabled');
  return focusedIn(document) !== before || (!isDisabled && element.checkVisibility?.() !== false);
}

/** Focuses the first of a field's targets that takes the focus, and tells whether one did. */
export function takeFocus(targets: readonly Target[]): boolean {
  return targets.some(({ element, widget, path }) => {
    if (widget) return focusWidget(widget.handle, element);
    const isRadio = (element as HTMLInputElement).type === 'radio';
    const chosen = isRadio && targets.find((one) => one.path === path && (one.element as HTMLInputElement)?.checked);
    return focusElement((chosen && chosen.element) || element!);
  });
}
