// The async work of one validation is counted, and takes turns.
import { isThenable, type Task } from '../core/internal/definition.js';
import { Excess, type Budget } from './limits.js';

type Callback = Task['callback'];
type Call = (...args: unknown[]) => unknown;

/** Whether a function was declared `async`, which is the one way to know before calling it. */
export const isAsyncFunction = (callback: Callback): boolean => Symbol.toStringTag in callback;

/** The async work of one validation. */
export class Checks {
  /** Set once callbacks have given more promises than the limit allows. */
  excess: Excess | undefined;
  private running = 0;

  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly budget: Budget,
    private readonly report: (error: unknown) => void,
    private readonly isCommitted: (path: string) => boolean,
  ) {}

  /** Makes a call of a callback. */
  readonly govern = ({ kind, callback, options }: Task, args: readonly unknown[]): unknown => {
    const context = args.at(-1) as { signal: AbortSignal; path: string };
    if (kind === 'async' && options?.onlyIfDirty && this.isCommitted(context.path)) return undefined;
    if (kind === 'async' || (kind === 'options' && isAsyncFunction(callback)))
      return this.inTurn(context, callback, ...args);
    return kind === 'options' || kind === 'schema'
      ? this.counted(context, callback, args)
      : (callback as Call)(...args);
  };

  /** For a callback that may or may not give a promise. It cannot wait its turn, but it can be counted. */
  private counted({ signal }: { signal?: AbortSignal }, callback: Callback, args: readonly unknown[]): unknown {
    if (this.excess) throw this.excess;
    const answer = (callback as Call)(...args);
    if (!isThenable(answer)) return answer;
    try {
      this.budget.spend('checks', 1);
    } catch (excess) {
      this.excess = excess as Excess;
    }
    const promise = Promise.resolve(answer);
    promise.catch((error) => signal?.aborted || this.report(error));
    return promise;
  }

  private async inTurn({ signal }: { signal: AbortSignal }, callback: Callback, ...args: unknown[]): Promise<unknown> {
    if (this.running < this.budget.limits.concurrentChecks) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    let ended = false;
    const endTurn = () => {
      const next = ended ? () => {} : this.waiting.shift();
      ended = true;
      if (next) next();
      else this.running--;
    };
    // A check that has timed out gives up its turn, whether or not it heeds its signal.
    signal.addEventListener('abort', endTurn);
    try {
      signal.throwIfAborted();
      return await (callback as Call)(...args);
    } catch (error) {
      if (!signal.aborted) this.report(error);
      throw error;
    } finally {
      endTurn();
    }
  }
}
