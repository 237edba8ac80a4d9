// A connection to an actor that someone else starts and stops.
import type { AnyActorRef } from 'xstate';
import type { MakeEvent } from './internals.js';
import { ActorConnection } from './actor-connection.js';
import { sessionOf } from '../machine/session.js';

/** @xstate/react drops an actor's listeners when it stops it, and starts it again for StrictMode and `<Activity>`. */
export class HostedConnection extends ActorConnection {
  /** The actor has dropped our listeners. */
  #detached = false;
  #wasSubmitting = false;

  constructor(actor: AnyActorRef) {
    super(actor);
    if (!this.stopped) (sessionOf(actor).stopListeners ??= new Set()).add(this.#onStop);
  }

  readonly #onStop = () => {
    this.#detached = true;
    this.#wasSubmitting = !!this.context.request;
    for (const giveUp of this.waiting) giveUp();
    queueMicrotask(() => this.attach());
  };

  override attach(): void {
    if (this.stopped || (this.busy && !this.#detached)) return;
    const cancels = this.#detached && this.#wasSubmitting;
    this.#detached = false;
    for (const subscription of this.subscriptions) subscription.unsubscribe();
    this.listen();
    // Its callers were told that it is cancelled.
    if (cancels) this.actor.send({ type: 'submit.cancel' });
  }

  override send(write: MakeEvent): void {
    if (this.#detached && !this.trial) this.attach();
    super.send(write);
    // The delivery that it waits for never comes if the actor has changed while its listeners were dropped.
    if (this.writes.length && !this.busy)
      queueMicrotask(() => this.writes.length && (this.attach(), this.deliver(this.snapshot())));
  }

  override close(): void {
    super.close();
    // An actor that has stopped already closes this before its own fields exist.
    if (#onStop in this) sessionOf(this.actor).stopListeners?.delete(this.#onStop);
  }
}
