// A widget as the target of the focus. Its `ref` may give an element, a component's instance or a handle.
import { reportOn, type AnyField } from '../field/field.js';
import { boundFormOf } from '../form/bound-form.js';
import { focusedIn, isElement, windowOf } from '../page/nodes.js';
import { trackPresses } from '../page/press.js';
import { focusElement, openDetailsAround } from '../focus/take-focus.js';
import { findAll, type Unbind } from '../page/unbind.js';

const TABBABLE = ':is(input, select, textarea, button, [tabindex], [contenteditable]):not([tabindex="-1"])';

/** Where the handles of Vue, Angular and antd, MUI's Select and react-select keep their element. */
const ELEMENT_KEYS = ['$el', 'nativeElement', 'node', 'inputRef'];

/** The element of what a widget's `ref` was given, if it tells of one. */
function elementOf(handle: object): HTMLElement | undefined {
  if (isElement(handle)) return handle;
  const members = handle as Record<string, unknown>;
  // Vue warns when a member is read that a component lacks. A proxy of an element, as antd gives, hides its own.
  return ELEMENT_KEYS.map((key) => (key in handle || 'nodeType' in handle) && members[key]).find(isElement);
}

/** A handle that tells of no element is placed by the element with its id, or by its message. */
function locate(field: AnyField, handle: object, id: string) {
  const element = elementOf(handle);
  const page = boundFormOf(field).root?.element.ownerDocument ?? (globalThis.document as Document | undefined);
  return {
    element,
    position: element ?? page?.getElementById(id) ?? page?.getElementById(`${id}-message`) ?? undefined,
  };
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

/** Makes what a widget's `ref` was given the target of its field. */
export function connectTarget(field: AnyField, handle: object, id: () => string): Unbind {
  const element = elementOf(handle);
  if (!element && !('focus' in handle || '$el' in handle)) {
    reportOn(field, "its widget's ref needs an element, or something with focus().");
  }
  const page = element ? windowOf(element).document : (globalThis.document as Document | undefined);
  if (page) trackPresses(page);
  const focus = () => focusWidget(handle, elementOf(handle));
  return boundFormOf(field).addWidget({ field, id, focus, locate: () => locate(field, handle, id()) }, element);
}
