// The connector of several fields, watched as one.
import { isWithin } from '../../definition/path.js';
import type { Context, Notification } from '../../model/tree/context.js';
import { pathOf, type Place } from '../../model/tree/place.js';
import type { ActorConnection } from '../tracking/actor-connection.js';
import { ask } from '../tracking/callers.js';
import { Cell } from '../tracking/cell.js';
import type { ValidateOptions } from '../tracking/field-types.js';
import { CONNECTOR } from '../tracking/internals.js';
import { sectionState } from '../tracking/states.js';
import { listen, revealing } from './field.js';
import { findField } from './entry-state.js';

/** A section. Those of its fields that are removed do not count. */
export function createSection(connection: ActorConnection, places: readonly Place[]): object {
  const present = (context: Context) =>
    places.flatMap((place) => findField(connection, { place }, context)?.place ?? []);
  const paths = (context = connection.context) => present(context).map((place) => pathOf(context.tree, place));
  const cell = new Cell(connection, (snapshot) =>
    sectionState(snapshot, connection.setup.env, present(snapshot.context)),
  );
  connection.subscribers.cells.add(cell);
  const isAboutIt = (one: Notification) => 'path' in one && paths().some((path) => isWithin(one.path, path));
  return {
    __proto__: CONNECTOR,
    get: cell.get,
    subscribe: cell.subscribe,
    validate: (options?: ValidateOptions) =>
      ask(connection, false, (context, caller) => ({
        type: 'validate',
        paths: paths(context),
        ...revealing(options),
        caller,
      })),
    on: (type: string, listener: (notification: Notification) => void) =>
      listen(connection, connection.subscribers.root, type, listener, isAboutIt),
  };
}
