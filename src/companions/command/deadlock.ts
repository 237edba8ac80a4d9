// A queued call waits for the run before it. If that run awaits the call, neither ever ends.
import { isThenable } from '../../core/internal/definition.js';

type Work = (signal: AbortSignal) => unknown;

let commands = 0;

/** Finds the calls that a command's own run makes and awaits, by a frame in the stack that names the command. */
export function createDeadlockWatch(report: (error: unknown) => void) {
  const frame = `run_of_command_${++commands}_`;
  // V8 keeps an awaiting function in the stack after an `await` too. Other engines show only the first part of a run.
  const awaitInFrame = { [frame]: async (result: unknown) => await result }[frame]!;

  return {
    /** The same work, beneath the frame. Sync work stays sync. */
    mark: (work: Work): Work =>
      ({
        [frame](signal: AbortSignal) {
          const result = work(signal);
          return isThenable(result) ? awaitInFrame(result) : result;
        },
      })[frame]!,

    /** The outcome of a call. If the run made the call, waiting for it is reported. */
    watch<Outcome>(outcome: Promise<Outcome>, isWaiting: () => boolean): Promise<Outcome> {
      if (!isWaiting() || !new Error().stack?.includes(frame)) return outcome;
      const message = "A command's run waits for execute(), which is queued behind that run. Call it without await.";
      // `await` calls `then` only on a promise whose constructor is not `Promise`.
      return Object.assign(outcome, {
        constructor: Object,
        then(...handlers: []) {
          if (isWaiting()) report(new Error(message));
          return Promise.prototype.then.apply(outcome, handlers);
        },
      });
    },
  };
}
