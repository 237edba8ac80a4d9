// One piece of state that can be read, subscribed to, and tracked by atoms.
import { createAtom, type Atom, type Observer, type ReadonlyAtom, type Subscription } from '@xstate/store';
import { advise } from '../../definition/mistake.js';
import { reuse, type Snapshot } from './states.js';

/** What cells need from their connection. */
export interface SnapshotSource {
  /** The snapshot to read from. */
  snapshot(): Snapshot;
  /** Makes sure that changes are heard. */
  attach(): void;
  /** The last snapshot that listeners were told of. */
  readonly lastDelivered: Snapshot;
  /** Present while the work of a batch runs. */
  readonly trial: unknown;
  /** `deliveries` is set once for each snapshot, to let all tracked cells change at the same moment. */
  readonly subscribers: { readonly deliveries: Atom<number> };
}

/** Listeners, called as they were when a round began, less those that have left since. */
export class Listeners<Value> {
  readonly all = new Set<{ readonly listener: (value: Value) => void }>();

  add(listener: (value: Value) => void): Subscription {
    if (typeof listener !== 'function') throw new TypeError(advise('bad listener'));
    const entry = { listener };
    this.all.add(entry);
    return { unsubscribe: () => void this.all.delete(entry) };
  }

  /** Adds to `calls` one for each listener. */
  plan(value: Value, calls: (() => void)[]): void {
    for (const entry of this.all) calls.push(() => this.all.has(entry) && entry.listener(value));
  }
}

/** A cell of any state. */
export type AnyCell = Pick<Cell<object>, 'read' | 'wake'>;

/** State that is worked out when it is asked for, and kept for as long as it is the same. */
export class Cell<State extends object> {
  readonly #source: SnapshotSource;
  readonly #compute: (snapshot: Snapshot) => State;
  #state: State | undefined;
  #snapshot: Snapshot | undefined;
  /** What subscribers and atoms last got. */
  #notified: State | undefined;
  #listeners: Listeners<State> | undefined;
  #nextVersion: Atom<number> | undefined;
  #signal: ReadonlyAtom<number> | undefined;
  #version = 0;

  constructor(source: SnapshotSource, compute: (snapshot: Snapshot) => State) {
    this.#source = source;
    this.#compute = compute;
  }

  read(): State {
    const snapshot = this.#source.snapshot();
    if (snapshot !== this.#snapshot) {
      const state = reuse(this.#state, this.#compute(snapshot));
      // A batch may have shown a state that was then taken back.
      this.#state = this.#state === this.#notified ? state : reuse(this.#notified, state);
      this.#snapshot = snapshot;
    }
    return this.#state!;
  }

  /** Has changes be told from now on. */
  #follow(): void {
    this.#notified ??= this.#source.trial ? this.#compute(this.#source.lastDelivered) : this.read();
  }

  // Atoms have no batch. So a signal that is about to change is first told its next version, which makes it depend on
  // `deliveries` without changing it. One set of `deliveries` then changes all such signals together.
  readonly get = (): State => {
    const nextVersion = (this.#nextVersion ??= createAtom(0));
    this.#signal ??= createAtom(() => {
      if (nextVersion.get() > this.#version) this.#source.subscribers.deliveries.get();
      return this.#version;
    });
    this.#signal.get();
    this.#follow();
    return this.read();
  };

  readonly subscribe = (listener: ((state: State) => void) | Observer<State>): Subscription => {
    this.#source.attach();
    this.#follow();
    const call = typeof listener === 'object' ? (state: State) => listener.next?.(state) : listener;
    return (this.#listeners ??= new Listeners()).add(call);
  };

  /** If the state has changed, plans its subscribers' calls and readies its signal. It tells whether there is one. */
  wake(calls: (() => void)[]): boolean {
    if (!this.#notified || this.read() === this.#notified) return false;
    this.#notified = this.read();
    this.#listeners?.plan(this.#notified, calls);
    if (!this.#nextVersion) return false;
    this.#nextVersion.set(this.#version + 1);
    this.#version++;
    return true;
  }
}
