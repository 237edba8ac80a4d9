// The child actor that keeps the time of a form's checks. There is one for all, because XState copies its children and
// searches its timers whenever an actor stops. It lives for as long as any check is pending, and decides nothing.
import { fromCallback, type AnyActor, type AnyActorRef } from 'xstate';
import type { CheckStart, Effects } from '../../model/transaction/transaction.js';
import { addressOf, ask } from './ask.js';
import type { Setup } from './setup.js';

// Timers take no more than this, and fire at once if given more.
const LONGEST_DELAY = 2 ** 31 - 1;

/** The checks that a form waits for. The form's actions write them, and the actor follows after each transition. */
export class PendingChecks {
  /** By ticket. */
  readonly starts = new Map<number, CheckStart>();
  /** The tickets that have come or gone since the actor last looked. */
  changed: number[] = [];

  constructor(
    readonly form: AnyActorRef,
    readonly setup: Setup,
  ) {}

  /** XState shows an actor's input to inspectors, which send it on as JSON. The setup has cycles. */
  toJSON(): number[] {
    return [...this.starts.keys()];
  }

  /** Takes what an action has started and stopped. */
  apply({ starts, stops }: Effects): void {
    for (const ticket of stops) if (this.starts.delete(ticket)) this.changed.push(ticket);
    for (const start of starts) {
      this.starts.set(start.ticket, start);
      this.changed.push(start.ticket);
    }
  }
}

/** Waits out a check's debounce, asks it, and tells the form how it ended. Returns the function that gives it up. */
function run(start: CheckStart, { form, setup }: PendingChecks): () => void {
  const { clock } = form as AnyActor;
  const controller = new AbortController();
  let timer: unknown;
  let ended = false;
  const after = (delay: number, then: () => void) => (timer = clock.setTimeout(then, Math.min(delay, LONGEST_DELAY)));
  function end(abort: boolean, event?: object): void {
    if (ended) return;
    ended = true;
    clock.clearTimeout(timer);
    if (abort) controller.abort();
    if (event) form.send({ ...event, ...addressOf(start) });
  }
  function call(): void {
    after(start.job.task.options?.timeout ?? 10_000, () => end(true, { type: 'check.unavailable', reason: 'timeout' }));
    ask(start, form, setup, controller.signal).then(
      (reply) => end(false, { type: 'check.answered', ...reply }),
      (error: unknown) => end(false, { type: 'check.unavailable', reason: 'rejected', error }),
    );
  }
  if (start.debounce > 0) after(start.debounce, call);
  else call();
  return () => end(true);
}

/** The actor. Any event has it look at what has changed. If it is stopped and started again, so are its checks. */
export const checksLogic = /* @__PURE__ */ fromCallback<{ type: string }, PendingChecks>(
  ({ input: checks, receive }) => {
    const running = new Map<number, () => void>();
    function follow(tickets: Iterable<number>): void {
      checks.changed = [];
      for (const ticket of tickets) {
        const start = checks.starts.get(ticket);
        if (!start) {
          running.get(ticket)?.();
          running.delete(ticket);
        } else if (!running.has(ticket)) {
          running.set(ticket, run(start, checks));
        }
      }
    }
    follow([...checks.starts.keys()]);
    receive(() => follow(checks.changed));
    return () => running.forEach((stop) => stop());
  },
);
