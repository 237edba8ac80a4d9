// A form with no actor. The model's own actions run on its context, and its checks are asked as a living form's are.
import {
  takeBatch,
  type Transaction,
  transact,
  runCheck,
  type Environment,
  emptyContext,
  PENDING,
} from '../core/internal/tree.js';

/** The state of one validation. */
export class Evaluation {
  context = emptyContext;
  readonly #running = new Map<number, () => void>();
  readonly #events: Parameters<typeof takeBatch>[1]['events'] = [];
  #onChange: (() => void) | undefined;

  constructor(
    readonly env: Environment,
    private readonly report: (error: unknown) => void,
  ) {}

  get isPending(): boolean {
    return !!(this.context.tree.flags & PENDING);
  }

  /** Runs an action, and starts and stops the checks that it asks for. */
  apply(action: (tx: Transaction) => void): void {
    const { context, faults, starts, stops } = transact(this.context, this.env, action);
    this.context = context;
    for (const fault of faults) this.report(fault);
    for (const ticket of stops) this.#running.get(ticket)?.();
    for (const start of starts) {
      const owner = { context: () => this.context, env: () => this.env, clock: globalThis, send: this.#send };
      this.#running.set(start.ticket, runCheck({ ...start, debounce: 0 }, owner));
    }
  }

  /** Resolves once a check has told something. */
  nextChange(): Promise<void> {
    return new Promise((resolve) => (this.#onChange = resolve));
  }

  /** Gives up the checks that are still running. */
  stop(): void {
    for (const giveUp of this.#running.values()) giveUp();
    this.#events.length = 0;
  }

  // Each action copies a list's rows, so the events that come together are taken as one.
  readonly #send = (event: object): void => {
    if (this.#events.push(event as never) > 1) return;
    queueMicrotask(() => {
      this.apply((tx) => takeBatch(tx, { events: this.#events.splice(0) }));
      this.#onChange?.();
    });
  };
}
