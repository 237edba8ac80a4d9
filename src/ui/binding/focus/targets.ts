// What can take the focus for a field: its bound controls, its widgets, and the controls that are named after it.
import { escapeName, joinPath, splitPath } from '../../../core/internal/definition.js';
import { targetChanges } from '../form/arrivals.js';
import { connectionsIn } from '../form/bound-form.js';
import { requireInternals, type AnyField } from '../field/field.js';
import { elementOrder } from './screen-order.js';
import { findAll, type Unbind } from '../page/unbind.js';

/** Makes the control of the field at a path visible, for instance by scrolling a virtual list or opening a tab. */
export type BringIntoView = (path: string) => unknown;

/** A form's `<form>`. */
interface Root {
  readonly element: Element;
  readonly bringIntoView: BringIntoView | undefined;
}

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

const roots = new WeakMap<object, Root>();
const widgets = new WeakMap<object, Set<WidgetTarget>>();
const everShown = new WeakSet<object>();

const connectionOf = (connector: object) => requireInternals(connector).connection;

function noteArrival(connector: object): void {
  if (connectionOf(connector).context.submitCount) targetChanges(connector).note();
}

/** The `<form>` of a connector's form, while one is connected. */
export const rootOf = (connector: object): Root | undefined => roots.get(connectionOf(connector));

/** Records a form's `<form>`, so that the named controls in it are found although the app connects them itself. */
export function registerRoot(form: object, root: Root): Unbind {
  roots.set(connectionOf(form), root);
  noteArrival(form);
  return () => void (rootOf(form) === root && roots.delete(connectionOf(form)));
}

/** The widgets of all the fields of a connector's form. */
const widgetsIn = (connector: object): WidgetTarget[] => [...(widgets.get(connectionOf(connector)) ?? [])];

/** Whether a field has a widget, or ever had one. */
export const hadWidget = (field: object): boolean => everShown.has(field);

/** Records a widget until the function that it returns is called. */
export function registerWidget(widget: WidgetTarget): Unbind {
  const connection = connectionOf(widget.field);
  const all = widgets.get(connection) ?? new Set();
  widgets.set(connection, all.add(widget));
  everShown.add(widget.field);
  noteArrival(widget.field);
  return () => void all.delete(widget);
}

/** The targets of all the fields of a connector's form. */
function targetsIn(connector: object): Target[] {
  const isPresent = ({ field }: { field: AnyField }) => !field.get().removed;
  const ofWidgets = widgetsIn(connector)
    .filter(isPresent)
    .map((widget) => ({ ...widget.locate(), path: widget.field.get().path, widget }));
  const taken = new Set(ofWidgets.map(({ path }) => path));
  const root = rootOf(connector)?.element;
  // Component libraries put the name on an input that nobody sees.
  const named = (root ? findAll(root, '[name]:not([aria-hidden="true"])') : [])
    .map((element) => [element, element.getAttribute('name')!] as const)
    .filter(([, path]) => !taken.has(path));
  const bound = connectionsIn(connector)
    .filter(isPresent)
    .map(({ element, field }) => [element, field.get().path] as const);
  const controls = [...new Map<HTMLElement, string>([...named, ...bound])];
  return [...controls.map(([element, path]) => ({ path, element, position: element })), ...ofWidgets];
}

/** A path and those around it, innermost first. The whole form, `''`, is not among them. */
function pathsAround(path: string): string[] {
  let at = '';
  return path
    ? splitPath(path)
        .map((name) => (at = joinPath(at, escapeName(name))))
        .reverse()
    : [];
}

/** Whether a target stands for all that is in its field, as one widget for a list of tags does. */
const holdsParts = ({ widget, element }: Target): boolean => !!widget || !!element?.matches('[type="file"][multiple]');

/** The targets that stand for each of some paths. Those that have a position come first, in their order. */
export function targetsAt(connector: object, paths: readonly string[], byLayout: boolean): Map<string, Target[]> {
  const found = new Map(paths.map((path): [string, Target[]] => [path, []]));
  const holders = new Map<string, Target>();
  for (const target of paths.length ? targetsIn(connector) : []) {
    for (const path of pathsAround(target.path)) found.get(path)?.push(target);
    if (holdsParts(target)) holders.set(target.path, target);
  }
  const compare = elementOrder(byLayout);
  for (const [path, targets] of found) {
    if (!targets.length && holders.size) targets.push(...pathsAround(path).flatMap((at) => holders.get(at) ?? []));
    targets.sort(({ position: a }, { position: b }) => (a && b ? compare(a, b) : +!a - +!b));
  }
  return found;
}
