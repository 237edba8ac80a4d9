// What the actor of a check is given: the call of its callback, on the living form.
import type { AnyActorRef } from 'xstate';
import type { CheckInput, Reply } from '../../../machines/check.js';
import { invokeCallback } from '../../model/callbacks/call.js';
import type { Context } from '../../model/tree/context.js';
import type { CheckStart } from '../../model/transaction/transaction.js';
import { unwrap, type Reader } from '../../model/tree/view.js';
import { setupFor } from './session.js';
import { type Setup } from './setup.js';

/** The context that an actor has now. */
export const contextOf = (form: AnyActorRef): Context => (form.getSnapshot() as { context: Context }).context;

/** What the chart of a check is given for one start. */
export function checkInput(
  { ticket, job, debounce, call: begun }: CheckStart,
  form: AnyActorRef,
  setup: Setup,
): CheckInput {
  const address = { field: job.place.id, task: job.task.index, ticket };

  const withdraw = () => begun?.controller.abort();

  async function ask(signal: AbortSignal): Promise<Reply> {
    const known = new Set<string>();
    let reads: string[] = [];
    let revision = 0;
    const tell = (always = false) => {
      if ((reads.length || always) && !signal.aborted)
        form.send({ type: 'check.running', ...address, reads, revision });
      reads = [];
    };
    // From here on the callback reads the living form, which hears of each read, also of one after an `await`.
    const live: Reader = {
      place: job.place,
      tree: () => contextOf(form).tree,
      note({ id }) {
        if (known.has(id)) return;
        known.add(id);
        if (reads.push(id) > 1) return;
        revision = contextOf(form).revision;
        queueMicrotask(tell);
      },
    };

    let answer: unknown;
    if (begun && !begun.controller.signal.aborted) {
      Object.assign(begun.reader, live);
      signal.addEventListener('abort', withdraw);
      answer = begun.answer;
    } else {
      const context = contextOf(form);
      try {
        answer = invokeCallback(setupFor(form, setup).env, context, job, live, { signal });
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

  // An actor that is started again would take what its aborted call ends with for the answer of the new one.
  const askUnlessAborted = (signal: AbortSignal) => ask(signal).finally(() => signal.aborted && new Promise(() => {}));

  return { address, debounce, timeout: job.task.options?.timeout ?? 10_000, ask: askUnlessAborted, withdraw };
}
