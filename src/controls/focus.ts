// Finding the control that an issue is about.
import type { Issue } from '../index.js';
import { isWithin } from '../internal/definition.js';
import { connectionsIn } from './connections.js';
import { findAll } from './unbind.js';

/** A control with the path of its field. */
type Located = readonly [element: HTMLElement, path: string];

const roots = new WeakMap<object, Element>();

/** Lets the named controls in an element be found too, although the app connects them itself. */
export function searchIn(form: object, root: Element): () => void {
  roots.set(form, root);
  return () => void (roots.get(form) === root && roots.delete(form));
}

/** A form's controls in document order. */
export function controlsOf(form: object): Located[] {
  const root = roots.get(form);
  const named = root ? findAll(root, '[name]').map((one): Located => [one, one.getAttribute('name')!]) : [];
  const bound = connectionsIn(form).map(({ element, field }): Located => [element, field.get().path]);
  const FOLLOWING = 4;
  return [...new Map([...named, ...bound])].sort(([a], [b]) => (a.compareDocumentPosition(b) & FOLLOWING ? -1 : 1));
}

/** Whether a control stands for the rows of a list as well as for the list. */
export const holdsRows = (element: Element | undefined): boolean => !!element?.matches('[type="file"][multiple]');

/** Those of the controls that stand for any of the paths. The whole form, `''`, has none. */
export function controlsAt(controls: readonly Located[], paths: readonly string[]): HTMLElement[] {
  const standsFor = ([element, own]: Located, path: string) =>
    path && (isWithin(own, path) || (holdsRows(element) && isWithin(path, own)));
  return controls.filter((control) => paths.some((path) => standsFor(control, path))).map(([element]) => element);
}

/** Focuses the first of the elements that takes the focus, and tells whether one did. */
export function focusFirst(elements: readonly HTMLElement[]): boolean {
  return elements.some((element) => {
    const { type, name } = element as HTMLInputElement;
    const isChosen = (other: Partial<HTMLInputElement>) => other.name === name && other.checked;
    const target = (type === 'radio' && elements.find(isChosen)) || element;
    for (let at = target.closest('details'); at; at = at.parentElement?.closest('details') ?? null) at.open = true;
    target.focus();
    return (target.getRootNode() as Document).activeElement === target;
  });
}

/** The errors among some issues. */
export const errorsIn = (issues: readonly Issue[]): Issue[] => issues.filter(({ severity }) => severity === 'error');
