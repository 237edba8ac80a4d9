// One connection to a form's actor: it sends events in order, and tells listeners after each whole transition.
import { createAtom, type Subscription } from '@xstate/store';
import type { AnyActorRef } from 'xstate';
import type { FormEvent } from '../../../../machines/form-events.js';
import type { Context, Notification, Submission } from '../../model/tree/context.js';
import { followPath, placeWithId, type Place } from '../../model/tree/place.js';
import type { AnyCell, SnapshotSource } from './cell.js';
import type { Call, Connection, MakeEvent } from './internals.js';
import { setupOf } from '../machine/patches/state-machine.js';
import { sessionOf } from '../machine/session.js';
import { report, setupAt, type Setup } from '../machine/setup.js';
import { alongPlace, moveEntries, visitAll, visitChanged, type Entry } from './entries.js';
import type { Snapshot } from './states.js';

/** A connection. */
export class ActorConnection implements Connection, SnapshotSource {
  readonly deliveries = createAtom(0);
  private readonly rootEntry: Entry;
  /** The entries whose fields a new definition has removed, and whose listeners have yet to hear of it. */
  private readonly undeclared: Entry[] = [];
  /** The cells that any change may concern: the form's and its sections'. */
  readonly cells = new Set<AnyCell>();
  /** A field has had a listener for notifications. Until then, nobody needs to look up their paths. */
  fieldsListen = false;
  stopped = false;
  interruptedRequest: Submission | undefined;
  private readonly callListeners = new Set<(call: Call, place: Place) => void>();
  /** The last snapshot that listeners were told of. */
  lastDelivered: Snapshot;
  /** Listeners are running, or what they wrote still waits. */
  private busy = false;
  /** Counts the rows that listeners have added. */
  queuedRows = 0;
  private definition: object | undefined;
  private deliveryCount = 0;
  private detached = false;
  private hadRequest = false;
  private notifications: Notification[] = [];
  private readonly writes: MakeEvent[] = [];
  private subscriptions: Subscription[] = [];
  private readonly waitingCalls = new Set<() => void>();

  constructor(readonly actor: AnyActorRef) {
    this.rootEntry = { place: this.setup.env.root, parent: undefined };
    this.lastDelivered = this.snapshot();
    this.attach();
    sessionOf(actor).stopListeners.add(this.onStop);
    this.stopped ||= (actor.getSnapshot() as { status: string }).status !== 'active';
  }

  get setup(): Setup {
    const setup = setupOf(this.actor)!;
    return this.stopped ? setupAt(setup, this.context) : setup;
  }

  /** The entry of the whole form. */
  get root(): Entry {
    this.followDefinition();
    return this.rootEntry;
  }

  /** Moves the entries to a new definition. A listener of the actor may ask for one before the change is delivered. */
  followDefinition(): void {
    const { definition } = this.context;
    if (definition === this.definition) return;
    this.definition = definition;
    const { root } = this.setup.env;
    moveEntries(this.rootEntry, root, root, (entry) =>
      this.undeclared.push(Object.assign(entry, { last: this.lastDelivered })),
    );
  }

  get lastResponse() {
    return sessionOf(this.actor).response;
  }

  get context(): Context {
    return this.snapshot().context;
  }

  snapshot(): Snapshot {
    return this.stopped ? this.lastDelivered : (this.actor.getSnapshot() as Snapshot);
  }

  /** Whether a write would have to wait, because listeners are running or are about to. */
  get queues(): boolean {
    return this.busy || this.snapshot() !== this.lastDelivered;
  }

  /** @xstate/react drops an actor's listeners when it stops it, and starts it again for StrictMode and `<Activity>`. */
  private readonly onStop = () => {
    this.detached = true;
    this.hadRequest = !!this.context.request;
    for (const giveUp of this.waitingCalls) giveUp();
    queueMicrotask(() => this.attach());
  };

  /** Listens to the actor anew. */
  attach(): void {
    if (this.stopped || (this.busy && !this.detached)) return;
    const cancels = this.detached && this.hadRequest;
    this.detached = false;
    for (const subscription of this.subscriptions) subscription.unsubscribe();
    this.subscriptions = [
      this.actor.on('*', (notification: Notification) => this.notifications.push(notification)),
      this.actor.subscribe({ next: (snapshot: Snapshot) => this.deliver(snapshot), complete: () => this.close() }),
    ];
    // Its callers were told that it is cancelled.
    if (cancels) this.actor.send({ type: 'submit.cancel' });
  }

  send(write: MakeEvent): void {
    if (this.stopped) return;
    if (this.detached) this.attach();
    this.writes.push(write);
    if (!this.queues) return this.sendNext();
    // The delivery that it waits for never comes if the actor has changed while its listeners were dropped.
    if (!this.busy) queueMicrotask(() => this.writes.length && (this.attach(), this.deliver(this.snapshot())));
  }

  /** Sends an event that the chart replies to. `otherwise` is the result if it is never sent or never answered. */
  ask<Result>(otherwise: Result, write: (context: Context, caller: number) => FormEvent | undefined): Promise<Result> {
    if (this.detached) this.attach();
    const session = sessionOf(this.actor);
    const caller = session.nextCaller++;
    return new Promise((resolve) => {
      const giveUp = () => settle(otherwise);
      const settle = (result: unknown) => {
        session.callers.delete(caller);
        this.waitingCalls.delete(giveUp);
        resolve(result as Result);
      };
      if (this.stopped) return giveUp();
      session.callers.set(caller, settle);
      this.waitingCalls.add(giveUp);
      this.send((context) => {
        let event: FormEvent | undefined;
        try {
          return (event = write(context, caller));
        } finally {
          if (!event) giveUp();
        }
      });
    });
  }

  setDefaultSubmit(handler: Parameters<Connection['setDefaultSubmit']>[0]): () => void {
    const session = sessionOf(this.actor);
    session.defaultSubmit = handler;
    return () => void (session.defaultSubmit === handler && delete session.defaultSubmit);
  }

  onCall(listener: (call: Call, place: Place) => void): () => void {
    this.callListeners.add(listener);
    return () => void this.callListeners.delete(listener);
  }

  /** Tells those who asked that a call is about to be sent. */
  announce(call: Call, place = this.root.place): void {
    for (const listener of this.callListeners) this.reportErrors(() => listener(call, place));
  }

  report(error: unknown): void {
    report(this.setup, error);
  }

  /** Ends the connection. */
  close(): void {
    if (this.stopped) return;
    this.lastDelivered = this.snapshot();
    this.stopped = true;
    this.writes.length = 0;
    sessionOf(this.actor).stopListeners.delete(this.onStop);
    for (const subscription of this.subscriptions) subscription.unsubscribe();
    for (const giveUp of this.waitingCalls) giveUp();
  }

  private reportErrors(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.report(error);
    }
  }

  /** Sends the next event that waits. Its delivery sends the one after it. */
  private sendNext(): void {
    let event: ReturnType<MakeEvent>;
    while (!event && this.writes.length) this.reportErrors(() => (event = this.writes.shift()!(this.context)));
    this.busy = this.writes.length > 0;
    if (event) this.actor.send(event);
  }

  private deliver(snapshot: Snapshot): void {
    const { notifications } = this;
    if (notifications.length) this.notifications = [];
    this.busy = true;
    const calls: (() => void)[] = [];
    const tracked = snapshot !== this.lastDelivered && this.wake(snapshot, calls);
    this.lastDelivered = snapshot;
    for (const notification of notifications) this.route(snapshot, notification, calls);
    if (tracked) this.updateAtoms();
    for (const call of calls) if (!this.stopped) this.reportErrors(call);
    this.sendNext();
  }

  private wake({ context }: Snapshot, calls: (() => void)[]): boolean {
    const old = this.lastDelivered.context;
    const { root } = this;
    let tracked = false;
    const visit = (entry: Pick<Entry, 'cell' | 'last'>, removed = false) => {
      if (removed) entry.last = this.lastDelivered;
      if (entry.cell?.wake(calls)) tracked = true;
    };
    for (const entry of this.undeclared.splice(0)) visitAll(entry, visit);
    const last =
      context.locale === old.locale &&
      context.labelChanges === old.labelChanges &&
      context.definition === old.definition;
    visitChanged(
      root,
      { node: context.tree, base: context.base },
      last ? { node: old.tree, base: old.base } : undefined,
      visit,
    );
    if (last && context.edits !== old.edits) {
      for (const { id } of [...old.edits, ...context.edits]) alongPlace(root, placeWithId(root.place, id)!, visit);
    }
    if (last && context.conflicts !== old.conflicts) {
      for (const id of [...old.conflicts, ...context.conflicts]) alongPlace(root, placeWithId(root.place, id)!, visit);
    }
    for (const cell of this.cells) visit({ cell });
    return tracked;
  }

  private route({ context }: Snapshot, notification: Notification, calls: (() => void)[]): void {
    const { root } = this;
    const place =
      'path' in notification && this.fieldsListen
        ? followPath(context.tree, root.place, notification.path).place
        : root.place;
    alongPlace(root, place, ({ handlers }) => handlers?.plan(notification, calls));
  }

  private updateAtoms(): void {
    // A subscriber of an atom that throws leaves those after it waiting for the next set.
    for (let threw = true; threw;) {
      threw = false;
      try {
        this.deliveries.set(++this.deliveryCount);
      } catch (error) {
        threw = true;
        this.report(error);
      }
    }
  }
}
