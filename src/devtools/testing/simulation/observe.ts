// The state of a form and of all its fields at one moment.
import type { AnyDefinition, Field, FieldState, Form, FormState, Issue } from '../../../index.js';
import type { Snapshot } from '../../../core/internal/connector.js';
import { pathOf, walk, type Node, type Place } from '../../../core/internal/tree.js';

/** The connector of any field, on the untyped side. */
export interface AnyField extends Field<unknown> {
  readonly duplicate: (index: number) => unknown;
  readonly insert: (index: number, value: unknown, options: object) => unknown;
  readonly remove: (index: number) => void;
  readonly move: (from: number, to: number) => void;
}

/** Any form, on the untyped side. */
export type UntypedForm = Omit<Form<AnyDefinition>, 'field'> & { readonly field: (path: string) => AnyField };

/** One field at one moment. */
export interface ObservedField {
  readonly place: Place;
  readonly node: Node;
  readonly path: string;
  readonly connector: AnyField;
  readonly state: FieldState<unknown> & { readonly keys?: readonly string[] };
}

/** A form at one moment. */
export interface Observation {
  readonly snapshot: Snapshot & { readonly status: string; readonly children: object };
  readonly state: FormState<AnyDefinition>;
  /** In field order, by an id that stays the same when a row moves. */
  readonly fields: ReadonlyMap<string, ObservedField>;
}

/** Looks at every field of a form. */
export function observe(form: UntypedForm, root: Place): Observation {
  const snapshot = form.actor.getSnapshot() as unknown as Observation['snapshot'];
  const { tree } = snapshot.context;
  const fields = new Map<string, ObservedField>();
  walk(tree, root, (place, node) => {
    const path = pathOf(tree, place);
    const connector = form.field(path);
    fields.set(place.id, { place, node, path, connector, state: connector.get() });
  });
  return { snapshot, state: form.get(), fields };
}

/** The errors and then the warnings at a path. */
export const issuesAt = (state: Pick<Observation['state'], 'errors' | 'warnings'>, path: string): Issue[] =>
  [state.errors, state.warnings].flatMap((issues) => (Object.hasOwn(issues, path) ? issues[path]! : []));

/** The field at a path. */
export const fieldAt = ({ fields }: Observation, path: string): ObservedField | undefined =>
  [...fields.values()].find((seen) => seen.path === path);

/** Whether a test holds for a node or for one beneath it. */
export const anywhere = (node: Node, test: (node: Node) => unknown): boolean =>
  !!test(node) || node.children.some((child) => anywhere(child, test));

/** How many of a field's own checks have started and have yet to answer. */
export const checksUnderWay = ({ runs }: Node): number =>
  runs.filter((run) => run?.status === 'running' || run?.status === 'debouncing').length;

/** Whether a form has options or schemas that answer later. */
export const hasAsyncSources = ({ fields }: Observation): boolean =>
  [...fields.values()].some(({ place, node }) =>
    place.shape.tasks.some(({ kind, position }) => kind !== 'async' && node.runs[position]?.status),
  );

/** Whether an issue is known without waiting. With `late`, those of options and schemas may not be. */
export const isSync = ({ source, code }: Issue, late: boolean): boolean =>
  source !== 'async' && !(late && (source === 'schema' || code === 'option' || code === 'exception'));

/** Issues in short, without their paths. */
export const describeIssues = (issues: readonly Issue[]): string[] =>
  issues.map(({ source, severity, code, message }) => `${source} ${severity} ${code}: ${message}`);
