// An event holds the caller's objects, which may change later, and rows that the form knows only by their identity.
import type { AnyEventObject } from 'xstate';
import { isObject, isPlain, type Shape, splitPath } from '../../../core/internal/definition.js';
import {
  followPath,
  nodeAt,
  walk,
  type Context,
  type Node,
  type Patch,
  type Place,
  type Setup,
} from '../../../core/internal/tree.js';
import { SameRow } from '../format/json.js';
import { mapLeaves } from './visit.js';

/** The type of the event that a handler's return sends. */
export const SENT = 'xstate.done.actor.send';

/** The field at an event's path, unless there is none. */
export function placeAt(root: Place, tree: Node, path: unknown): Place | undefined {
  const found = typeof path === 'string' ? followPath(tree, root, path) : undefined;
  return found?.missing === undefined ? found?.place : undefined;
}

/** The declared field at an event's path. In a batch, its row may not be there yet. */
export const declaredAt = (root: Place, path: unknown): Shape | undefined =>
  typeof path === 'string'
    ? splitPath(path).reduce<Shape | undefined>((at, step) => at?.item ?? at?.fields?.get(step), root.shape)
    : undefined;

/** The paths of the fields that an event sets. */
export function pathsIn({ type, path, patches, events }: AnyEventObject): string[] {
  if (type === 'batch') return events.flatMap(pathsIn);
  if (type === 'update' && Array.isArray(patches)) return patches.map((patch: Patch) => String(patch.path));
  return type === 'field.set' || type === 'field.input' ? [String(path)] : [];
}

/** The version of the tree whose rows an event's values are matched with. */
export const peerTree = ({ tree, base, request }: Context, type: string): Node =>
  type === 'refresh' ? base : type === SENT ? (request?.commits ?? tree) : tree;

/**
 * An event with each of its field values mapped. `shape` is that of the value, and `place` the field that it is meant
 * for. A value for a path that does not exist is dropped: the form ignores it, and nothing says that it is no secret.
 */
export function mapEventValues(
  root: Place,
  tree: Node,
  event: AnyEventObject,
  map: (shape: Shape, value: unknown, place: Place | undefined) => unknown,
): AnyEventObject {
  const patched = <P extends { readonly path?: unknown; readonly value?: unknown }>(patch: P, asRow = false) => {
    const field = declaredAt(root, patch.path);
    const shape = asRow ? field?.item : field;
    return 'value' in patch
      ? { ...patch, value: shape && map(shape, patch.value, placeAt(root, tree, patch.path)) }
      : patch;
  };
  const { type, values, patches, output, events } = event;
  if (type === 'batch')
    return { ...event, events: events.map((one: AnyEventObject) => mapEventValues(root, tree, one, map)) };
  if (type === 'field.set' || type === 'list.insert') return patched({ path: '', ...event }, type === 'list.insert');
  if (type === 'update' && Array.isArray(patches)) return { ...event, patches: patches.map((one) => patched(one)) };
  if (values !== undefined) return { ...event, values: map(root.shape, values, root) };
  if (type !== SENT || output?.accepted === undefined) return event;
  return { ...event, output: { ...output, accepted: map(root.shape, output.accepted, root) } };
}

function copy(value: unknown, copies = new Map<unknown, object>()): unknown {
  if (!isPlain(value)) return value;
  if (copies.has(value)) return copies.get(value);
  const made = Array.isArray(value) ? Array<unknown>(value.length) : {};
  copies.set(value, made);
  for (const [key, item] of Object.entries(value)) {
    Object.defineProperty(made, key, { value: copy(item, copies), enumerable: true });
  }
  return made;
}

/** An event as it is now, with each row that the form already holds named by its id. */
export function capture({ env: { root } }: Setup, context: Context, event: AnyEventObject): AnyEventObject {
  const peer = peerTree(context, event.type);
  function keep(shape: Shape, value: unknown, place: Place | undefined): unknown {
    const rows = new Map<unknown, string>();
    const node = isObject(value) && event.type !== 'list.insert' && place && nodeAt(peer, place);
    if (node) walk(node, place!, ({ key, id }, row) => key !== undefined && rows.set(row.value, id));
    const sameRow = (inner: Shape, row: object) =>
      inner.parent?.item && rows.has(row) ? new SameRow(rows.get(row)!) : undefined;
    return mapLeaves(shape, value, (_, leaf) => leaf, { whole: sameRow, undeclared: (one) => one });
  }
  try {
    return copy(mapEventValues(root, context.tree, event, keep)) as AnyEventObject;
  } catch {
    // A getter has thrown, or the rows are nested too deep. The form has refused the event too.
    return { type: event.type, ignored: true };
  }
}
