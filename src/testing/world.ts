// Time and the network, as a run wants them: nothing fires or answers until a step says so.
import { isThenable, type Spec } from '../internal/definition.js';

/** A call of an async rule, of options or of a schema, whose answer is held back. */
interface Held {
  /** Calls the callback, if that was put off. */
  start: (() => void) | undefined;
  outcome: (() => void) | undefined;
  readonly fail: (error: unknown) => void;
  readonly signal: AbortSignal | undefined;
}

/** How long a callback may really take, in milliseconds. */
const PATIENCE = 5000;

// Taken now, in case a test fakes the timers later.
const { setTimeout: wait, clearTimeout: stopWaiting } = globalThis;

/** Lets promises that are resolved already have their effects. */
export async function turns(): Promise<void> {
  for (let turn = 0; turn < 16; turn++) await undefined;
}

/** Waits for a user's promise, but not for ever. */
export async function patiently<T>(promise: PromiseLike<T> | T): Promise<T> {
  let timer: ReturnType<typeof wait> | undefined;
  const tooLong = new Promise<never>((_, reject) => {
    const advice = 'Give it services that answer at once; the order and the delays are simulated.';
    timer = wait(() => reject(new Error(`An async callback took more than ${PATIENCE} ms. ${advice}`)), PATIENCE);
  });
  try {
    return await Promise.race([promise, tooLong]);
  } finally {
    stopWaiting(timer);
  }
}

/** The surroundings of one run. */
export class World {
  readonly timers = new Map<number, { readonly at: number; readonly fire: () => void }>();
  readonly held: Held[] = [];
  private readonly working = new Set<Promise<unknown>>();
  private now = 0;
  private nextTimer = 1;

  constructor(readonly late: boolean) {}

  readonly clock = {
    setTimeout: (fire: () => void, delay: number): number => {
      this.timers.set(this.nextTimer, { at: this.now + delay, fire });
      return this.nextTimer++;
    },
    clearTimeout: (id: number): void => void this.timers.delete(id),
  };

  /** Moves the clock on to the next timer, and tells whether there was one. */
  tick(): boolean {
    const [next] = [...this.timers].sort(([, a], [, b]) => a.at - b.at);
    if (!next) return false;
    this.timers.delete(next[0]);
    this.now = next[1].at;
    next[1].fire();
    return true;
  }

  /** A promise of what `ask` gives, which stays open until it is released. */
  hold(ask: () => unknown, signal?: AbortSignal, late = false): Promise<unknown> {
    return new Promise((resolve, fail) => {
      const start = () => {
        call.start = undefined;
        const work: Promise<unknown> = new Promise<void>((done) => {
          const keep = (outcome: (value: unknown) => void) => (value: unknown) => {
            call.outcome = () => outcome(value);
            done();
          };
          new Promise((answer) => answer(ask())).then(keep(resolve), keep(fail));
          // A callback that is aborted need never answer.
          if (signal?.aborted) done();
          signal?.addEventListener('abort', () => done());
        }).then(() => this.working.delete(work));
        this.working.add(work);
      };
      const call: Held = { start, outcome: undefined, fail, signal };
      this.held.push(call);
      if (!late) start();
    });
  }

  /** Lets a call go on: a late one reads its fields, and any other gives its answer. It tells whether there was one. */
  answer(index: number): boolean {
    const call = this.held[index];
    if (call?.start) call.start();
    else if (call?.outcome || call?.signal?.aborted) this.held.splice(index, 1)[0]!.outcome?.();
    else return false;
    return true;
  }

  /** Waits until the user's callbacks have their answers ready, so that their real speed has no say in a run. */
  async rest(): Promise<void> {
    await turns();
    while (this.working.size) {
      await patiently(Promise.all(this.working));
      await turns();
    }
  }
}

type Callback = (...args: unknown[]) => unknown;

/** A copy of a definition whose async callbacks answer through the world. */
export function gated(spec: Spec, world: () => World): Spec {
  const signalIn = (args: unknown[]) => (args.at(-1) as { signal?: AbortSignal }).signal;
  function gate(kind: string, callback: Callback): Callback {
    const { parse } = callback as { parse?: Callback };
    if (parse) return Object.assign(callback.bind(undefined), callback, { parse: gate('schema', parse) });
    if (kind !== 'async' && kind !== 'options' && kind !== 'schema') return callback;
    const held: Callback = (...args) => {
      if (kind === 'async' && world().late) return world().hold(() => callback(...args), signalIn(args), true);
      const answer = callback(...args);
      return kind === 'async' || isThenable(answer) ? world().hold(() => answer, signalIn(args)) : answer;
    };
    // The form starts an async function later than one that only gives a promise.
    return Symbol.toStringTag in callback ? async (...args) => held(...args) : held;
  }
  const { rules, attachments, fields, item } = spec;
  const inner = ([name, field]: [string, Spec]) => [name, gated(field, world)] as const;
  return {
    ...spec,
    ...(rules && { rules: rules.map((rule) => gate('rule', rule as Callback)) }),
    ...(attachments && {
      attachments: attachments.map((one) => ({ ...one, callback: gate(one.kind, one.callback as Callback) })),
    }),
    ...(fields && { fields: Object.fromEntries(Object.entries(fields).map(inner)) }),
    ...(item && { item: gated(item, world) }),
  };
}
