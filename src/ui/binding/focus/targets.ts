// What can take the focus for a field: its bound controls, its widgets, and the controls that are named after it.
import { escapeName, joinPath, splitPath } from '../../../core/internal/definition.js';
import type { AnyField } from '../field/field.js';
import { elementOrder } from './screen-order.js';
import { findAll } from '../page/unbind.js';
import type { Connection } from '../../../core/internal/connector.js';

/** Makes the control of the field at a path visible, for instance by scrolling a virtual list or opening a tab. */
export type BringIntoView = (path: string) => unknown;

/** A widget that has been given its `ref`. It brings its own code, which a page without widgets does not ship. */
export interface WidgetTarget {
  readonly field: AnyField;
  readonly id: () => string;
  readonly locate: () => Pick<Target, 'element' | 'position'>;
  /** Tells whether it took the focus. */
  readonly focus: () => boolean;
}

/** Something that can take the focus for the field at a path. */
export interface Target {
  readonly path: string;
  /** Absent for a widget that tells of no element. */
  readonly element: HTMLElement | undefined;
  /** The element that says where on the screen it is. */
  readonly position: Element | undefined;
  readonly widget?: WidgetTarget;
}

/** What moving the focus needs of a bound form. */
export interface Focusable {
  readonly connection: Connection;
  readonly controls: ReadonlySet<{ readonly element: HTMLElement; readonly field: AnyField }>;
  readonly widgets: ReadonlySet<WidgetTarget>;
  readonly root: { readonly element: HTMLFormElement; readonly bringIntoView?: BringIntoView | undefined } | undefined;
  /** Ends the wait for a field to focus, once the focus is wanted elsewhere. */
  stopFocusing: (() => void) | undefined;
}

/** The targets of all the fields of a form. */
function targetsIn(form: Focusable): Target[] {
  const isPresent = ({ field }: { field: AnyField }) => !field.get().removed;
  const ofWidgets = [...form.widgets]
    .filter(isPresent)
    .map((widget) => ({ ...widget.locate(), path: widget.field.get().path, widget }));
  const taken = new Set(ofWidgets.map(({ path }) => path));
  const root = form.root?.element;
  // Component libraries put the name on an input that nobody sees.
  const named = (root ? findAll(root, '[name]:not([aria-hidden="true"])') : [])
    .map((element) => [element, element.getAttribute('name')!] as const)
    .filter(([, path]) => !taken.has(path));
  const bound = [...form.controls].filter(isPresent).map(({ element, field }) => [element, field.get().path] as const);
  const controls = [...new Map<HTMLElement, string>([...named, ...bound])];
  return [...controls.map(([element, path]) => ({ path, element, position: element })), ...ofWidgets];
}

/** A path and those around it, innermost first. The whole form, `''`, is not among them. */
function pathsAround(path: string): string[] {
  let at = '';
  const paths = splitPath(path).map((name) => (at = joinPath(at, escapeName(name))));
  return paths.reverse();
}

/** Whether a target stands for all that is in its field, as one widget for a list of tags does. */
const holdsParts = ({ widget, element }: Target): boolean => !!widget || !!element?.matches('[type="file"][multiple]');

/** The targets that stand for each of some paths. Those that have a position come first, in their order. */
export function targetsAt(form: Focusable, paths: readonly string[], byLayout: boolean): Map<string, Target[]> {
  const found = new Map(paths.map((path): [string, Target[]] => [path, []]));
  const holders = new Map<string, Target>();
  for (const target of paths.length ? targetsIn(form) : []) {
    for (const path of [...pathsAround(target.path), '']) found.get(path)?.push(target);
    if (holdsParts(target)) holders.set(target.path, target);
  }
  const compare = elementOrder(byLayout);
  for (const [path, targets] of found) {
    if (!targets.length && holders.size) targets.push(...pathsAround(path).flatMap((at) => holders.get(at) ?? []));
    targets.sort(({ position: a }, { position: b }) => (a && b ? compare(a, b) : +!a - +!b));
  }
  return found;
}
