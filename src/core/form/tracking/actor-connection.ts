// One connection to a form's actor: it sends events in order, and tells listeners after each whole transition.
import type { Subscription } from '@xstate/store';
import type { AnyActorRef } from 'xstate';
import type { Context, Notification, Submission } from '../../model/tree/context.js';
import type { Place } from '../../model/tree/place.js';
import { setupOf } from '../machine/patches/state-machine.js';
import { sessionOf } from '../machine/session.js';
import { report, setupAt, type Setup } from '../machine/setup.js';
import type { SnapshotSource } from './cell.js';
import type { Call, Connection, MakeEvent } from './internals.js';
import type { Snapshot } from './states.js';
import { Subscribers } from './subscribers.js';

/** What stands in for the actor while the work of a batch runs. */
export interface Trial extends Pick<ActorConnection, 'peek' | 'snapshot' | 'send'> {
  /** The field of the event that is being made, so that its path need not be followed again. */
  place?: Place | undefined;
}

/** A connection. */
export class ActorConnection implements Connection, SnapshotSource {
  readonly subscribers: Subscribers;
  /** The events that wait for their turn. */
  readonly writes: MakeEvent[] = [];
  /** For each call that waits for a reply, the function that gives it up. */
  readonly waiting = new Set<() => void>();
  stopped = false;
  interruptedRequest: Submission | undefined;
  trial: Trial | undefined;
  /** The last snapshot that listeners were told of. */
  lastDelivered: Snapshot;
  /** Counts the rows that were returned before they were added. */
  queuedRows = 0;
  readonly #callListeners = new Set<(call: Call, place: Place) => void>();
  readonly #notifications: Notification[] = [];
  protected subscriptions: Subscription[] = [];
  /** Listeners are running, or what they wrote still waits. */
  protected busy = false;

  constructor(readonly actor: AnyActorRef) {
    this.subscribers = new Subscribers(this);
    this.lastDelivered = this.snapshot();
    this.listen();
    this.stopped ||= (actor.getSnapshot() as { status: string }).status !== 'active';
  }

  get setup(): Setup {
    const setup = setupOf(this.actor)!;
    return this.stopped ? setupAt(setup, this.context) : setup;
  }

  get context(): Context {
    return this.snapshot().context;
  }

  /** The context for finding fields and rows. In a batch, the rest of it may be out of date. */
  peek(): Context {
    return this.trial?.peek() ?? this.context;
  }

  snapshot(): Snapshot {
    return this.stopped ? this.lastDelivered : (this.trial?.snapshot() ?? (this.actor.getSnapshot() as Snapshot));
  }

  /** Whether a write would have to wait, because listeners are running or are about to. */
  get queues(): boolean {
    return !!this.trial || this.busy || this.snapshot() !== this.lastDelivered;
  }

  /** Makes sure that changes are heard. The actor of `createForm` never drops a listener. */
  attach(): void {}

  protected listen(): void {
    this.subscriptions = [
      this.actor.on('*', (notification: Notification) => this.#notifications.push(notification)),
      this.actor.subscribe({ next: (snapshot: Snapshot) => this.deliver(snapshot), complete: () => this.close() }),
    ];
  }

  send(write: MakeEvent): void {
    if (this.stopped) return;
    if (this.trial) return this.trial.send(write);

    this.writes.push(write);
    if (!this.queues) this.#sendNext();
  }

  setDefaultSubmit(handler: Parameters<Connection['setDefaultSubmit']>[0]): () => void {
    const session = sessionOf(this.actor);
    session.defaultSubmit = handler;
    return () => void (session.defaultSubmit === handler && delete session.defaultSubmit);
  }

  onCall(listener: (call: Call, place: Place) => void): () => void {
    this.#callListeners.add(listener);
    return () => void this.#callListeners.delete(listener);
  }

  /** Tells those who asked that a call is about to be sent. */
  announce(call: Call, place = this.subscribers.root.place): void {
    for (const listener of this.#callListeners) this.#reportErrors(() => listener(call, place));
  }

  report(error: unknown): void {
    report(this.setup, error);
  }

  /** Ends the connection. */
  close(): void {
    if (this.stopped) return;
    this.lastDelivered = this.actor.getSnapshot() as Snapshot;
    this.stopped = true;
    this.writes.length = 0;

    for (const subscription of this.subscriptions) subscription.unsubscribe();
    for (const giveUp of this.waiting) giveUp();
  }

  #reportErrors(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.report(error);
    }
  }

  /** Sends the next event that waits. Its delivery sends the one after it. */
  #sendNext(): void {
    let event: ReturnType<MakeEvent>;
    while (!event && this.writes.length) this.#reportErrors(() => (event = this.writes.shift()!(this.context)));
    this.busy = this.writes.length > 0;
    if (event) this.actor.send(event);
  }

  protected deliver(snapshot: Snapshot): void {
    const { subscribers } = this;
    const calls: (() => void)[] = [];
    this.busy = true;
    const isTracked = snapshot !== this.lastDelivered && subscribers.wake(snapshot, calls);
    this.lastDelivered = snapshot;
    for (const notification of this.#notifications.splice(0)) subscribers.route(snapshot, notification, calls);
    if (isTracked) subscribers.updateAtoms();
    for (const call of calls) if (!this.stopped) this.#reportErrors(call);
    this.#sendNext();
  }
}
