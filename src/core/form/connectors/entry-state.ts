// An entry's field as it is in a snapshot, which may be of another definition, or may lack its row.
import { build } from '../../model/tree/build.js';
import type { Context } from '../../model/tree/context.js';
import type { Node } from '../../model/tree/node.js';
import { nodeAt, placeUnder, rootPlace, type Place } from '../../model/tree/place.js';
import type { ActorConnection } from '../tracking/actor-connection.js';
import type { FieldState } from '../tracking/field-types.js';
import type { Entry } from '../tracking/entries.js';
import { fieldState, type Snapshot } from '../tracking/states.js';
import { setupAt } from '../machine/setup.js';

/** A field's place and node in a context, unless it is not there. */
export function findField(
  connection: ActorConnection,
  { place: known }: Pick<Entry, 'place'>,
  context: Context,
): { place: Place; node: Node } | undefined {
  const place = placeUnder(setupAt(connection.setup, context).env.root, known);
  const node = place && nodeAt(context.tree, place);
  return node && { place, node };
}

/** The latest snapshot that has an entry's field, unless its row has never been in the form. */
export function latestWith(connection: ActorConnection, entry: Entry): Snapshot | undefined {
  const snapshots: (Snapshot | undefined)[] = [connection.snapshot(), connection.lastDelivered];
  for (let at: Entry | undefined = entry; at; at = at.parent) snapshots.push(at.last);
  return snapshots.find((snapshot) => snapshot && findField(connection, entry, snapshot.context));
}

function stateIn(connection: ActorConnection, entry: Entry, snapshot: Snapshot): FieldState<unknown> | undefined {
  const setup = setupAt(connection.setup, snapshot.context);
  const place = placeUnder(setup.env.root, entry.place);
  return place && fieldState(snapshot, setup, place);
}

/** The state of a field that is not in the form: the last that it had, or else a blank one. */
function removedState(connection: ActorConnection, entry: Entry): FieldState<unknown> {
  const latest = latestWith(connection, entry);
  if (latest) return { ...stateIn(connection, entry, latest)!, removed: true };
  const { lastDelivered, setup } = connection;
  const { shape } = entry.place;
  const tree = build({ counter: { nextKey: 0 }, mode: 'load' }, { ...shape, listDepth: 0 });
  const snapshot = { ...lastDelivered, context: { ...lastDelivered.context, tree, base: tree, errors: {} } };
  const blank = fieldState(snapshot, setup, rootPlace({ ...shape, depth: 0 }))!;
  return { ...blank, path: shape.pattern, editing: false, removed: true };
}

/** The state of an entry's field. */
export const entryState = (connection: ActorConnection, entry: Entry, snapshot: Snapshot): FieldState<unknown> =>
  stateIn(connection, entry, snapshot) ?? removedState(connection, entry);
