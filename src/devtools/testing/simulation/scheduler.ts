// Time and the network, as a run wants them: nothing fires or answers until a step says so.
import { isThenable, type Spec } from '../../../core/internal/definition.js';
import { withTimeout, flushPromises } from '../support/promises.js';

/** A call of an async rule, of options or of a schema, whose answer is held back. */
interface HeldCall {
  /** Calls the callback, if that was put off. */
  start: (() => void) | undefined;
  release: (() => void) | undefined;
  readonly fail: (error: unknown) => void;
  readonly signal: AbortSignal | undefined;
}

/** The simulated clock and network of one run. */
export class Scheduler {
  readonly timers = new Map<number, { readonly at: number; readonly fire: () => void }>();
  readonly held: HeldCall[] = [];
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
            call.release = () => outcome(value);
            done();
          };
          new Promise((answer) => answer(ask())).then(keep(resolve), keep(fail));
          // A callback that is aborted need never answer.
          if (signal?.aborted) done();
          signal?.addEventListener('abort', () => done());
        }).then(() => this.working.delete(work));
        this.working.add(work);
      };
      const call: HeldCall = { start, release: undefined, fail, signal };
      this.held.push(call);
      if (!late) start();
    });
  }

  /** Lets a call go on: a late one reads its fields, and any other gives its answer. It tells whether there was one. */
  answer(index: number): boolean {
    const call = this.held[index];
    if (call?.start) call.start();
    else if (call?.release || call?.signal?.aborted) this.held.splice(index, 1)[0]!.release?.();
    else return false;
    return true;
  }

  /** Waits until the user's callbacks have their answers ready, so that their real speed does not affect a run. */
  async rest(): Promise<void> {
    await flushPromises();
    while (this.working.size) {
      await withTimeout(Promise.all(this.working));
      await flushPromises();
    }
  }
}

/** A copy of a definition in which each declared field has some of its members replaced. */
export function mapSpecs(definition: Spec, change: (spec: Spec) => Partial<Spec>): Spec {
  // A form knows a recursion by meeting the very same fields again, so each is copied once.
  const copies = new WeakMap<object, unknown>();
  const once = <Part extends object>(part: Part, make: () => Part) =>
    (copies.get(part) ?? copies.set(part, make()).get(part)) as Part;
  const mapFields = (fields: NonNullable<Spec['fields']>) =>
    once(fields, () => Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, map(field)])));
  function map(spec: Spec): Spec {
    const { fields, item, resolve } = spec;
    return once(spec, () => ({
      ...spec,
      ...change(spec),
      ...(fields && { fields: mapFields(fields) }),
      ...(item && { item: map(item) }),
      ...(resolve && { resolve: () => map(resolve()) }),
    }));
  }
  return map(definition);
}

type Callback = (...args: unknown[]) => unknown;

/** A copy of a definition whose async callbacks answer through the scheduler. */
export function withHeldAnswers(spec: Spec, scheduler: () => Scheduler): Spec {
  const signalIn = (args: unknown[]) => (args.at(-1) as { signal?: AbortSignal }).signal;
  function gate(kind: string, callback: Callback): Callback {
    const { parse } = callback as { parse?: Callback };
    if (parse) return Object.assign(callback.bind(undefined), callback, { parse: gate('schema', parse) });
    if (kind !== 'async' && kind !== 'options' && kind !== 'schema') return callback;
    const held: Callback = (...args) => {
      if (kind === 'async' && scheduler().late) return scheduler().hold(() => callback(...args), signalIn(args), true);
      const answer = callback(...args);
      return kind === 'async' || isThenable(answer) ? scheduler().hold(() => answer, signalIn(args)) : answer;
    };
    // The form starts an async function later than one that only gives a promise.
    return Object.assign(Symbol.toStringTag in callback ? async (...args: unknown[]) => held(...args) : held, callback);
  }
  return mapSpecs(spec, ({ rules, attachments }) => ({
    ...(rules && { rules: rules.map((rule) => gate('rule', rule as Callback)) }),
    ...(attachments && {
      attachments: attachments.map((one) => ({ ...one, callback: gate(one.kind, one.callback as Callback) })),
    }),
  }));
}
