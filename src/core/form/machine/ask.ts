// Calling the callback of a check, on the living form.
import type { AnyActor } from 'xstate';
import type { CheckAddress, CheckEvent, Reply } from '../../../../machines/form-events.js';
import { invokeCallback } from '../../model/callbacks/call.js';
import type { CheckStart } from '../../model/transaction/transaction.js';
import type { Context, Environment } from '../../model/tree/context.js';
import { unwrap, type Reader } from '../../model/tree/view.js';

/** The form that a check belongs to. */
export interface Owner {
  readonly context: () => Context;
  readonly env: () => Environment;
  readonly clock: AnyActor['clock'];
  readonly send: (event: CheckEvent) => void;
}

/** What tells the events of one start from those of any other. */
export const addressOf = ({ job, ticket }: CheckStart): CheckAddress => ({
  field: job.place.id,
  task: job.task.index,
  ticket,
});

/** Asks a check, or takes over the call that the transition began. It rejects as the callback does. */
export async function ask(start: CheckStart, { context, env, send }: Owner, signal: AbortSignal): Promise<Reply> {
  const { job, debounce, call } = start;
  const known = new Set<string>();
  let reads: string[] = [];
  let revision = 0;
  const tell = (always = false) => {
    if ((reads.length || always) && !signal.aborted)
      send({ type: 'check.running', ...addressOf(start), reads, revision });
    reads = [];
  };
  // From here on the callback reads the living form, which hears of each read, also of one after an `await`.
  const live: Reader = {
    place: job.place,
    tree: () => context().tree,
    note({ id }) {
      if (known.has(id)) return;
      known.add(id);
      if (reads.push(id) > 1) return;
      revision = context().revision;
      queueMicrotask(tell);
    },
  };

  let answer: unknown;
  if (call && !call.controller.signal.aborted) {
    Object.assign(call.reader, live);
    signal.addEventListener('abort', () => call.controller.abort());
    answer = call.answer;
  } else {
    try {
      answer = invokeCallback(env(), context(), job, live, { signal });
    } catch (thrown) {
      return { thrown };
    } finally {
      tell(debounce > 0);
    }
  }
  try {
    answer = await answer;
    return { answer: job.task.traits.takes === 'output' ? answer : unwrap(answer) };
  } finally {
    tell();
  }
}
