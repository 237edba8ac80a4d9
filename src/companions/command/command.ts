import { createAtom } from '@xstate/store';
import { createActor, type InspectionEvent, type Observer } from 'xstate';
import { commandMachine, type CommandEvent, type CommandOutcome, type Concurrency } from '../../../machines/command.js';
import type { Followable, Source } from '../../index.js';
import { computedSource, reporter } from '../../core/internal/connector.js';
import { createDeadlockWatch } from './deadlock.js';
import { following } from './following.js';
import { startRun } from './run.js';

/** The options of `createCommand`. */
export interface CommandOptions<Argument, Result> {
  /** The work, sync or async. `signal` is aborted when the call is cancelled. */
  readonly run: (argument: Argument, context: { readonly signal: AbortSignal }) => Result;
  /**
   * Whether the command may run. The forms, commands and atoms that it reads are followed.
   * For the command's own state it is asked with no argument.
   */
  readonly canExecute?: ((argument: NoInfer<Argument> | undefined) => boolean) | undefined;
  /** Other state that `canExecute` reads. While the command has subscribers, a change in one has it asked again. */
  readonly follow?: readonly Followable[] | undefined;
  /** What a call does while another runs. Default `'block'`. */
  readonly concurrency?: Concurrency | undefined;
  /** Gets what `canExecute` or a subscriber throws, and hears of a run that waits for itself. Default `console.error`. */
  readonly onError?: ((error: unknown) => void) | undefined;
  /** XState's inspector for the command's machine. */
  readonly inspect?: Observer<InspectionEvent> | ((event: InspectionEvent) => void) | undefined;
}

/** What a command's `get()` returns. */
export interface CommandState<Result> {
  /** Whether a call with no argument would be taken now. */
  readonly canExecute: boolean;
  readonly running: boolean;
  /** What the last run to finish threw. It is cleared when a call starts at once or a run succeeds. */
  readonly error: unknown;
  /** What the last run to succeed returned. */
  readonly result: Result | undefined;
}

/** An action that knows whether it can run and whether it is running. Its methods work unbound. */
export interface Command<Argument = void, Result = unknown> extends Source<CommandState<Result>> {
  /** Runs the command. The promise never rejects. */
  readonly execute: (argument: Argument) => Promise<CommandOutcome<Result>>;
  /** Whether a call with this argument would be taken now. Atoms track it. */
  readonly canExecute: (argument?: Argument) => boolean;
  /** Asks `canExecute` again, after a change that the command could not see. */
  readonly refresh: () => void;
  /** Aborts the running calls and drops the waiting ones. All of them resolve as `cancelled` at once. */
  readonly cancel: () => void;
}

const CONCURRENCIES: readonly Concurrency[] = ['block', 'restart', 'queue', 'parallel'];

function checkOptions(options: CommandOptions<never, unknown> | undefined): void {
  if (typeof options?.run !== 'function') throw new Error('createCommand takes { run }, where run is a function.');
  const { canExecute, follow = [], concurrency = 'block' } = options;
  if (canExecute !== undefined && typeof canExecute !== 'function') {
    throw new Error('createCommand: canExecute must be a function, such as () => form.get().dirty.');
  }
  if (!Array.isArray(follow) || !follow.every((source) => typeof source?.subscribe === 'function')) {
    throw new Error('createCommand: follow takes an array of things that have subscribe(), such as stores or actors.');
  }
  if (!CONCURRENCIES.includes(concurrency)) {
    throw new Error(
      `createCommand: there is no concurrency "${concurrency}". Use one of: ${CONCURRENCIES.join(', ')}.`,
    );
  }
}

/** Makes a command. It needs no disposal: it follows other state only while it has subscribers. */
export function createCommand<Argument = void, Result = void>(
  options: CommandOptions<Argument, Result>,
): Command<Argument, Awaited<Result>> {
  checkOptions(options as CommandOptions<never, unknown>);
  type Outcome = CommandOutcome<Awaited<Result>>;
  const { run, canExecute: condition = () => true, follow = [], concurrency = 'block', onError, inspect } = options;

  const report = reporter(onError);
  // Only a queued call waits for another, so only there can a run wait for itself.
  const deadlock = concurrency === 'queue' ? createDeadlockWatch(report) : undefined;
  let evaluating = false;
  let lastMessage: string | undefined;

  function allows(argument: unknown): boolean {
    // Two commands may each ask whether the other is running, and so lead back here.
    if (evaluating) return false;
    evaluating = true;
    try {
      const answer: unknown = condition(argument as Argument);
      if (answer instanceof Promise) throw new Error('canExecute must answer at once, but it returned a promise.');
      return Boolean(answer);
    } catch (error) {
      // Every get() asks again, which would repeat one mistake on each render.
      const message = error instanceof Error ? error.message : typeof error;
      if (message !== lastMessage) report(error);
      lastMessage = message;
      return false;
    } finally {
      evaluating = false;
    }
  }

  const actor = createActor(
    commandMachine({
      concurrency,
      allows,
      start(argument, finish) {
        const work = (signal: AbortSignal) => run(argument as Argument, { signal });
        return startRun(deadlock?.mark(work) ?? work, finish);
      },
    }),
    inspect && { inspect },
  ).start();
  const published = createAtom(actor.getSnapshot());
  const callers = new Map<string, (outcome: Outcome) => void>();
  let calls = 0;
  let sending = 0;
  let state: CommandState<Awaited<Result>> | undefined;

  function publish() {
    try {
      if (!sending) published.set(actor.getSnapshot());
    } catch (error) {
      report(error);
    }
  }

  // Published afterwards, so that a sync run does not make its button flicker.
  function send(event: CommandEvent) {
    sending++;
    actor.send(event);
    sending--;
    publish();
  }

  actor.subscribe(publish);
  actor.on('ended', ({ id, outcome }) => {
    callers.get(id)?.(outcome as Outcome);
    callers.delete(id);
  });

  const isRunning = () => published.get().matches('running');
  const refreshes = createAtom(0);
  const refresh = () => refreshes.set((count) => count + 1);

  function canExecute(argument?: Argument): boolean {
    // Read so that whoever asks is told of a refresh.
    refreshes.get();
    return !(concurrency === 'block' && isRunning()) && allows(argument);
  }

  function get() {
    const { error, result } = published.get().context;
    const next = { canExecute: canExecute(), running: isRunning(), error, result: result as Awaited<Result> };
    if (evaluating) return next;
    const keys = Object.keys(next) as (keyof typeof next)[];
    return (state = state && keys.every((key) => Object.is(state![key], next[key])) ? state : next);
  }

  return {
    ...following(computedSource(get, report), follow, refresh),
    refresh,
    canExecute,
    cancel: () => send({ type: 'cancel' }),
    execute(argument) {
      const id = `run ${++calls}`;
      const outcome = new Promise<Outcome>((resolve) => callers.set(id, resolve));
      const isQueued = isRunning() || sending > 0;
      send({ type: 'execute', call: { id, argument } });
      return (isQueued && deadlock?.watch(outcome, () => callers.has(id))) || outcome;
    },
  };
}
