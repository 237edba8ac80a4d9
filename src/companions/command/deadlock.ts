// A queued call waits for the run before it. If that run awaits the call, neither ever ends.

type Work = (signal: AbortSignal) => unknown;

const PATIENCE = 10_000;

const ADVICE = 'run waits for execute(), which is queued behind that run. Call it without await.';

/** Reports a call that a command's own run seems to await. */
export function createDeadlockWatch(report: (error: unknown) => void) {
  let isInRun = false;
  let runs = 0;

  return {
    mark:
      (work: Work): Work =>
      (signal) => {
        runs++;
        isInRun = true;
        try {
          return work(signal);
        } finally {
          isInRun = false;
        }
      },

    /** The outcome of a call. Nothing tells who calls once a run has awaited something, so then only a long wait is reported. */
    watch<Outcome>(outcome: Promise<Outcome>, isWaiting: () => boolean): Promise<Outcome> {
      if (!isWaiting()) return outcome;
      const [isSure, run] = [isInRun, runs];
      const cause = isSure ? "A command's" : 'A call has waited ten seconds for its turn. It never ends if the';
      const check = () => isWaiting() && run === runs && report(new Error(`${cause} ${ADVICE}`));
      // A promise of its own class learns whether it is awaited: `await` calls the `then` of no other.
      class Watched extends Promise<Outcome> {
        override then<A, B>(...handlers: Parameters<typeof outcome.then<A, B>>): Promise<A | B> {
          const timer = setTimeout(check, isSure ? 0 : PATIENCE);
          void outcome.then(() => clearTimeout(timer));
          return outcome.then(...handlers);
        }
      }
      return new Watched((resolve) => resolve(outcome));
    },
  };
}
