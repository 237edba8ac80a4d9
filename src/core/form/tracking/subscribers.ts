// Who listens to a form, and whom a change must wake.
import { createAtom } from '@xstate/store';
import type { Context, Notification } from '../../model/tree/context.js';
import { followPath, placeWithId } from '../../model/tree/place.js';
import type { AnyCell } from './cell.js';
import { alongPlace, moveEntries, visitAll, visitChanged, type Entry } from './entries.js';
import type { Connection } from './internals.js';
import type { Snapshot } from './states.js';

type Calls = (() => void)[];

interface Owner extends Connection {
  readonly lastDelivered: Snapshot;
  peek(): Context;
}

/** The connectors of one connection. */
export class Subscribers {
  /** Counts the snapshots that atoms were told of. */
  readonly deliveries = createAtom(0);
  /** The cells that any change may concern: the form's and its sections'. */
  readonly cells = new Set<AnyCell>();

  readonly #connection: Owner;
  readonly #root: Entry;
  /** The entries whose fields a new definition has removed, and whose listeners have yet to hear of it. */
  readonly #undeclared: Entry[] = [];
  #definition: object | undefined;

  constructor(connection: Owner) {
    this.#connection = connection;
    this.#root = { place: connection.setup.env.root, parent: undefined };
  }

  /** The entry of the whole form. */
  get root(): Entry {
    this.followDefinition();
    return this.#root;
  }

  /** Moves the entries to a new definition. A listener of the actor may ask for one before the change is delivered. */
  followDefinition(): void {
    const connection = this.#connection;
    const { definition } = connection.peek();
    if (definition === this.#definition) return;
    this.#definition = definition;
    const { root } = connection.setup.env;
    const remove = (entry: Entry) => this.#undeclared.push(Object.assign(entry, { last: connection.lastDelivered }));
    moveEntries(this.#root, root, root, remove);
  }

  /** Adds the calls of the subscribers whose state a snapshot changes. It tells whether an atom reads such a state. */
  wake({ context }: Snapshot, calls: Calls): boolean {
    const { lastDelivered } = this.#connection;
    const old = lastDelivered.context;
    const { root } = this;
    let isTracked = false;
    const visit = (entry: Pick<Entry, 'cell' | 'last'>, removed?: boolean) => {
      if (removed) entry.last = lastDelivered;
      if (entry.cell?.wake(calls)) isTracked = true;
    };
    for (const entry of this.#undeclared.splice(0)) visitAll(entry, visit);
    const isAlike = (['locale', 'labelChanges', 'definition'] as const).every((key) => context[key] === old[key]);
    const last = isAlike ? { node: old.tree, base: old.base } : undefined;
    visitChanged(root, { node: context.tree, base: context.base }, last, visit);
    // Edits and conflicts are part of a field's state, but not of its node.
    if (isAlike && (context.edits !== old.edits || context.conflicts !== old.conflicts)) {
      const ids = [old, context].flatMap(({ edits, conflicts }) => [...edits.map(({ id }) => id), ...conflicts]);
      for (const id of ids) alongPlace(root, placeWithId(root.place, id)!, visit);
    }
    for (const cell of this.cells) visit({ cell });
    return isTracked;
  }

  /** Adds the calls of those who listen for a notification. */
  route({ context }: Snapshot, notification: Notification, calls: Calls): void {
    const { root } = this;
    const path = 'path' in notification ? notification.path : '';
    const { place } = followPath(context.tree, root.place, path);
    alongPlace(root, place, ({ handlers }) => handlers?.plan(notification, calls));
  }

  /** Has all the atoms that read a woken state change at once. */
  updateAtoms(): void {
    try {
      this.deliveries.set((count) => count + 1);
    } catch (error) {
      this.#connection.report(error);
      // A subscriber of an atom that throws leaves those after it waiting for the next set.
      this.updateAtoms();
    }
  }
}
