// The child actor that keeps the time of a form's checks. There is one for all, because XState copies its children and
// searches its timers whenever an actor stops. It lives for as long as any check is pending, and decides nothing.
import { fromCallback, type AnyActor, type AnyActorRef, type AnyMachineSnapshot } from 'xstate';
import type { CheckEvent } from '../../../../machines/form-events.js';
import type { CheckStart, Effects } from '../../model/transaction/transaction.js';
import { addressOf, ask, type Owner } from './ask.js';
import { sessionOf, setupFor } from './session.js';
import type { Setup } from './setup.js';
import type { Context } from '../../model/tree/context.js';

// Timers take no more than this, and fire at once if given more.
const LONGEST_DELAY = 2 ** 31 - 1;

// Each event copies a list's rows. So from this many checks on, the events that come together are sent as one.
const MANY = 50;

/** The checks that a form waits for. The form's actions write them, and the actor follows after each transition. */
export class PendingChecks {
  /** By ticket. */
  readonly starts = new Map<number, CheckStart>();
  /** The tickets that have come or gone since the actor last looked. */
  changed: number[] = [];

  constructor(readonly form: AnyActorRef) {}

  /** XState shows an actor's input to inspectors, which send it on as JSON. A job has cycles. */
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

/** The checks that a snapshot's actor `checks` keeps the time of, if it has that child. */
export const checksIn = ({ children }: Pick<AnyMachineSnapshot, 'children'>): PendingChecks | undefined =>
  children.checks?.getSnapshot().input;

/** Waits out a check's debounce, asks it, and tells the form how it ended. Returns the function that gives it up. */
export function runCheck(start: CheckStart, owner: Owner): () => void {
  const { clock } = owner;
  const controller = new AbortController();
  let timer: unknown;
  let ended = false;
  const after = (delay: number, then: () => void) => (timer = clock.setTimeout(then, Math.min(delay, LONGEST_DELAY)));
  function end(abort: boolean, event?: object): void {
    if (ended) return;
    ended = true;
    clock.clearTimeout(timer);
    if (abort) controller.abort();
    if (event) owner.send({ ...event, ...addressOf(start) } as CheckEvent);
  }
  function call(): void {
    after(start.job.task.options?.timeout ?? 10_000, () => end(true, { type: 'check.unavailable', reason: 'timeout' }));
    ask(start, owner, controller.signal).then(
      (reply) => end(false, { type: 'check.answered', ...reply }),
      (error: unknown) => end(false, { type: 'check.unavailable', reason: 'rejected', error }),
    );
  }
  if (start.debounce > 0) after(start.debounce, call);
  else call();
  return () => end(true);
}

/** The actor. Any event has it look at what has changed. If it is stopped and started again, so are its checks. */
export const checksLogic = (setup: Setup) =>
  fromCallback<{ type: string }, PendingChecks>(({ input: checks, receive }) => {
    const running = new Map<number, () => void>();
    const { form } = checks;
    const waiting: CheckEvent[] = [];
    const owner: Owner = {
      context: () => (form.getSnapshot() as { context: Context }).context,
      env: () => setupFor(form, setup).env,
      clock: (form as AnyActor).clock,
      send,
    };
    function flush(): void {
      const events = waiting.splice(0);
      // A trace has an event for each answer.
      if (sessionOf(form).recorders) for (const event of events) form.send(event);
      else if (events.length) form.send({ type: 'check.batch', events });
    }
    function send(event: CheckEvent): void {
      if (checks.starts.size < MANY && !waiting.length) form.send(event);
      else if (waiting.push(event) === 1) queueMicrotask(flush);
    }
    function follow(tickets: Iterable<number>): void {
      checks.changed = [];
      for (const ticket of tickets) {
        const start = checks.starts.get(ticket);
        if (!start) {
          running.get(ticket)?.();
          running.delete(ticket);
        } else if (!running.has(ticket)) {
          running.set(ticket, runCheck(start, owner));
        }
      }
      // The form must hear of what they read before the next change, or it would ask them all again.
      flush();
    }
    follow([...checks.starts.keys()]);
    receive(() => follow(checks.changed));
    return () => {
      waiting.length = 0;
      running.forEach((stop) => stop());
    };
  });
