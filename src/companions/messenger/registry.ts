// Who listens to what. Nothing here refers strongly to a recipient, or to a handler that has one.

/** A handler or a responder, untyped. */
export type Handler = (payload: unknown) => unknown;

/** One handler's place among those of a type. */
interface Entry {
  /** The handler, if there is no recipient to hold it. */
  readonly handler?: Handler;
  readonly recipient?: WeakRef<object>;
  readonly unsubscribe: () => void;
}

interface Recipient {
  paused: boolean;
  readonly handlers: Map<Entry, Handler>;
}

/** The entries of each type, in order of registration. */
export type Table = Map<PropertyKey, Set<Entry>>;

/** An object without Vue's proxy around it. A view model is `this` in its constructor, and the proxy in its methods. */
export const unproxied = <Value>(value: Value): Value => (value as { __v_raw?: Value } | undefined)?.__v_raw ?? value;

/** The recipients of a messenger and all its channels. */
export class Registry {
  // A WeakMap's value does not keep its key alive, so a handler is free to close over its recipient.
  readonly #recipients = new WeakMap<object, Recipient>();
  readonly #collected = new FinalizationRegistry<Entry>((entry) => entry.unsubscribe());

  /** What is known of a recipient. */
  of(given: object): Recipient {
    const recipient = unproxied(given);
    if (Object(recipient) !== recipient) throw new Error('A recipient must be an object, such as a view model.');
    let known = this.#recipients.get(recipient);
    if (!known) this.#recipients.set(recipient, (known = { paused: false, handlers: new Map() }));
    return known;
  }

  /** Registers a handler, and returns the function that removes it. */
  add(table: Table, type: PropertyKey, handler: Handler, recipient?: object, signal?: AbortSignal): () => void {
    if (recipient === undefined) return this.#enter(table, type, { handler }, signal).unsubscribe;
    const { handlers } = this.of(recipient);
    const entry = this.#enter(table, type, { recipient: new WeakRef(recipient) }, signal);
    if (!signal?.aborted) {
      handlers.set(entry, handler);
      this.#collected.register(recipient, entry, entry);
    }
    return entry.unsubscribe;
  }

  // Apart from add(), so that the closure cannot share a scope with the recipient.
  #enter(table: Table, type: PropertyKey, held: Omit<Entry, 'unsubscribe'>, signal?: AbortSignal): Entry {
    const unsubscribe = () => {
      if (table.get(type)?.delete(entry) && !table.get(type)!.size) table.delete(type);
      this.#holder(entry)?.handlers.delete(entry);
      this.#collected.unregister(entry);
      signal?.removeEventListener('abort', unsubscribe);
    };
    const entry = { ...held, unsubscribe };
    if (!signal?.aborted) {
      signal?.addEventListener('abort', unsubscribe);
      table.set(type, (table.get(type) ?? new Set<Entry>()).add(entry));
    }
    return entry;
  }

  #holder(entry: Entry): Recipient | undefined {
    const recipient = entry.recipient?.deref();
    return recipient && this.#recipients.get(recipient);
  }

  /** The handlers that were registered at the start and are still switched on when their turn comes. */
  *handlers(table: Table, type: PropertyKey): Generator<Handler> {
    for (const entry of [...(table.get(type) ?? [])]) {
      const holder = this.#holder(entry);
      const handler = entry.handler ?? holder?.handlers.get(entry);
      if (handler && !holder?.paused && table.get(type)?.has(entry)) yield handler;
    }
  }
}
