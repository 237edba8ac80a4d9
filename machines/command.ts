// The chart of a command: whether a call runs, waits or is refused, and how each call ends.
import { and, assertEvent, assign, emit, enqueueActions, fromCallback, not, or, setup, type EventObject } from 'xstate';

/** What a call does while another runs: it is refused, replaces it, waits for it, or runs beside it. */
export type Concurrency = 'block' | 'restart' | 'queue' | 'parallel';

/** How one call of a command ended. */
export type CommandOutcome<Result> =
  | { readonly status: 'succeeded'; readonly result: Result }
  | { readonly status: 'failed'; readonly error: unknown }
  | { readonly status: 'cancelled' }
  | { readonly status: 'refused' };

/** One call of `execute`. */
export interface Call {
  readonly id: string;
  readonly argument: unknown;
}

/** The end of one call. */
export interface CallEnd {
  readonly id: string;
  readonly outcome: CommandOutcome<unknown>;
}

/** The calls that have not ended, and what the ended ones left. */
export interface CommandContext {
  readonly started: readonly Call[];
  readonly waiting: readonly Call[];
  readonly result: unknown;
  readonly error: unknown;
}

/** `finished` comes from a run, the others from the user. */
export type CommandEvent = { type: 'execute'; call: Call } | { type: 'cancel' } | ({ type: 'finished' } & CallEnd);

/** What the chart is given. Neither function throws. */
export interface CommandWork {
  readonly concurrency: Concurrency;
  allows(argument: unknown): boolean;
  /** Starts a run that calls `finish` once, and returns the function that aborts it. */
  start(argument: unknown, finish: (outcome: CallEnd['outcome']) => void): () => void;
}

function callOf(event: CommandEvent): Call {
  assertEvent(event, 'execute');
  return event.call;
}

/** The chart of a command. It emits `ended` exactly once for each call. */
export const commandMachine = (work: CommandWork) =>
  setup({
    types: {} as { context: CommandContext; events: CommandEvent; emitted: { type: 'ended' } & CallEnd },
    actors: {
      run: fromCallback<EventObject, Call>(({ input: { id, argument }, sendBack }) =>
        work.start(argument, (outcome) => sendBack({ type: 'finished', id, outcome })),
      ),
    },
    guards: {
      allowed: ({ event }) => work.allows(callOf(event).argument),
      blocks: () => work.concurrency === 'block',
      restarts: () => work.concurrency === 'restart',
      queues: () => work.concurrency === 'queue',
      isStillRunning: ({ context, event }) => context.started.some(({ id }) => 'id' in event && id === event.id),
      allEnded: ({ context }) => !context.started.length && !context.waiting.length,
      nextIsDue: ({ context }) => !context.started.length,
      nextIsAllowed: ({ context }) => work.allows(context.waiting[0]!.argument),
    },
    actions: {
      refuse: emit(({ event }) => ({ type: 'ended', id: callOf(event).id, outcome: { status: 'refused' } }) as const),
      start: enqueueActions(({ context, event, enqueue }) => {
        const call = callOf(event);
        enqueue.assign({ started: [...context.started, call], error: undefined });
        enqueue.spawnChild('run', { id: call.id, input: call });
      }),
      wait: assign({ waiting: ({ context, event }) => [...context.waiting, callOf(event)] }),
      startNext: enqueueActions(({ context, enqueue }) => {
        const call = context.waiting[0]!;
        enqueue.assign({ started: [call], waiting: context.waiting.slice(1) });
        enqueue.spawnChild('run', { id: call.id, input: call });
      }),
      refuseNext: enqueueActions(({ context, enqueue }) => {
        enqueue.assign({ waiting: context.waiting.slice(1) });
        enqueue.emit({ type: 'ended', id: context.waiting[0]!.id, outcome: { status: 'refused' } });
      }),
      finish: enqueueActions(({ context, event, enqueue }) => {
        assertEvent(event, 'finished');
        const { id, outcome } = event;
        enqueue.stopChild(id);
        enqueue.assign({
          started: context.started.filter((call) => call.id !== id),
          result: 'result' in outcome ? outcome.result : context.result,
          error: 'error' in outcome ? outcome.error : undefined,
        });
        enqueue.emit({ type: 'ended', id, outcome });
      }),
      cancelAll: enqueueActions(({ context: { started, waiting }, enqueue }) => {
        for (const { id } of started) enqueue.stopChild(id);
        for (const { id } of [...started, ...waiting]) {
          enqueue.emit({ type: 'ended', id, outcome: { status: 'cancelled' } });
        }
        enqueue.assign({ started: [], waiting: [] });
      }),
    },
  }).createMachine({
    id: 'command',
    context: { started: [], waiting: [], result: undefined, error: undefined },
    initial: 'idle',
    states: {
      idle: {
        on: {
          execute: [{ guard: 'allowed', target: 'running', actions: 'start' }, { actions: 'refuse' }],
        },
      },
      running: {
        on: {
          execute: [
            { guard: or(['blocks', not('allowed')]), actions: 'refuse' },
            { guard: 'restarts', actions: ['cancelAll', 'start'] },
            { guard: 'queues', actions: 'wait' },
            { actions: 'start' },
          ],
          finished: { guard: 'isStillRunning', actions: 'finish' },
          cancel: { target: 'idle', actions: 'cancelAll' },
        },
        always: [
          { guard: 'allEnded', target: 'idle' },
          // Asked again, because what allowed the call may have changed while it waited.
          { guard: and(['nextIsDue', 'nextIsAllowed']), actions: 'startNext' },
          { guard: 'nextIsDue', actions: 'refuseNext' },
        ],
      },
    },
  });
