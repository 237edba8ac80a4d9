// The timing of one start of an async check. Its form spawns it, and stops it once the answer is in or no longer wanted.
import { fromPromise, sendParent, setup } from 'xstate';

/** Which start of which check an event comes from. */
export interface CheckAddress {
  /** The id of the field. */
  readonly field: string;
  readonly task: number;
  readonly ticket: number;
}

/** What a check came back with: its answer, or the exception that it threw at once. */
export type Reply = { readonly answer: unknown } | { readonly thrown: unknown };

/** What a check tells its form. */
export type CheckEvent = CheckAddress &
  (
    | { type: 'check.running'; reads: readonly string[]; revision: number }
    | ({ type: 'check.answered' } & Reply)
    | { type: 'check.unavailable'; reason: 'rejected' | 'timeout'; error?: unknown }
  );

/** What a check is given. */
export interface CheckInput {
  readonly address: CheckAddress;
  readonly debounce: number;
  readonly timeout: number;
  readonly ask: (signal: AbortSignal) => Promise<Reply>;
  /** Aborts a call that began before the actor did. `ask` then calls again. */
  readonly withdraw: () => void;
}

// Timers take no more than this, and fire at once if given more.
const LONGEST_DELAY = 2 ** 31 - 1;

/** The chart of a check. */
export const checkChart = /* @__PURE__ */ setup({
  types: {} as { context: CheckInput; input: CheckInput },
  actors: {
    ask: fromPromise<Reply, CheckInput>(({ input, signal }) => input.ask(signal)),
  },
  delays: {
    debounce: ({ context }) => Math.min(context.debounce, LONGEST_DELAY),
    timeout: ({ context }) => Math.min(context.timeout, LONGEST_DELAY),
  },
  guards: {
    startsAtOnce: ({ context }) => context.debounce <= 0,
  },
  actions: {
    tell: sendParent(({ context }, news: { type: CheckEvent['type'] }) => ({ ...news, ...context.address })),
  },
}).createMachine({
  id: 'check',
  context: ({ input }) => input,
  initial: 'starting',
  states: {
    starting: {
      always: [{ guard: 'startsAtOnce', target: 'running' }, { target: 'debouncing' }],
    },
    debouncing: {
      after: { debounce: 'running' },
    },
    running: {
      invoke: {
        src: 'ask',
        input: ({ context }) => context,
        onDone: {
          target: 'answered',
          actions: { type: 'tell', params: ({ event }) => ({ type: 'check.answered', ...event.output }) },
        },
        onError: {
          target: 'unavailable',
          actions: {
            type: 'tell',
            params: ({ event }) => ({ type: 'check.unavailable', reason: 'rejected', error: event.error }),
          },
        },
      },
      after: {
        timeout: {
          target: 'unavailable',
          actions: { type: 'tell', params: () => ({ type: 'check.unavailable', reason: 'timeout' }) },
        },
      },
    },
    // Not final: the form would be sent one more event for each check, to no purpose.
    answered: {},
    unavailable: {},
  },
});
