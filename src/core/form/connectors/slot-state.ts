// A slot's field as it is in a snapshot, which may be of another definition, or may lack its row.
import { build } from '../../model/tree/build.js';
import type { Context } from '../../model/tree/context.js';
import type { Node } from '../../model/tree/node.js';
import { nodeAt, placeUnder, rootPlace, type Place } from '../../model/tree/place.js';
import type { ActorConnection } from '../connection/actor-connection.js';
import type { FieldState } from '../connection/field-types.js';
import type { Slot } from '../connection/slots.js';
import { fieldState, type Snapshot } from '../connection/states.js';
import { setupAt } from '../machine/setup.js';

/** A field's place and node in a context, unless it is not there. */
export function findField(
  connection: ActorConnection,
  { place: known }: Pick<Slot, 'place'>,
  context: Context,
): { place: Place; node: Node } | undefined {
  const place = placeUnder(setupAt(connection.setup, context).env.root, known);
  const node = place && nodeAt(context.tree, place);
  return node && { place, node };
}

/** The latest snapshot that has a slot's field, unless its row has never been in the form. */
export function latestWith(connection: ActorConnection, slot: Slot): Snapshot | undefined {
  const now = connection.snapshot();
  if (findField(connection, slot, now.context)) return now;
  const snapshots: (Snapshot | undefined)[] = [connection.lastDelivered];
  for (let at: Slot | undefined = slot; at; at = at.parent) snapshots.push(at.last);
  return snapshots.find((snapshot) => snapshot && findField(connection, slot, snapshot.context));
}

function stateIn(connection: ActorConnection, slot: Slot, snapshot: Snapshot): FieldState<unknown> | undefined {
  const setup = setupAt(connection.setup, snapshot.context);
  const place = placeUnder(setup.env.root, slot.place);
  return place && fieldState(snapshot, setup, place);
}

/** The state of a field that is not in the form: the last that it had, or else a blank one. */
function removedState(connection: ActorConnection, slot: Slot): FieldState<unknown> {
  const latest = latestWith(connection, slot);
  if (latest) return { ...stateIn(connection, slot, latest)!, removed: true };
  const { lastDelivered, setup } = connection;
  const { shape } = slot.place;
  const tree = build({ counter: { nextKey: 0 }, mode: 'load' }, { ...shape, listDepth: 0 }, undefined);
  const snapshot = { ...lastDelivered, context: { ...lastDelivered.context, tree, base: tree } };
  const blank = fieldState(snapshot, setup, rootPlace({ ...shape, depth: 0 }))!;
  return { ...blank, path: shape.pattern, editing: false, removed: true };
}

/** The state of a slot's field. */
export const slotState = (connection: ActorConnection, slot: Slot, snapshot: Snapshot): FieldState<unknown> =>
  stateIn(connection, slot, snapshot) ?? removedState(connection, slot);
