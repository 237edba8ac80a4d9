// A definition as the server runs it: its async work is counted and takes turns.
import { isThenable, type Spec } from '../core/internal/definition.js';
import { Excess, type Budget } from './limits.js';

type Attachment = NonNullable<Spec['attachments']>[number];
type Callback = Attachment['callback'];
type Call = (...args: unknown[]) => unknown;

/** Whether a function was declared `async`, which is the one way to know before calling it. */
export const isAsyncFunction = (callback: Callback): boolean => Symbol.toStringTag in callback;

/** The async work of one validation. */
export class Checks {
  /** Set once callbacks have given more promises than the limit allows. */
  excess: Excess | undefined;
  private running = 0;
  private readonly copies = new Map<object, object>();
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly budget: Budget,
    private readonly report: (error: unknown) => void,
    private readonly isCommitted: (path: string) => boolean,
  ) {}

  /** A copy of a definition whose async callbacks go through here. */
  govern(spec: Spec): Spec {
    return this.once(spec, () => this.copy(spec));
  }

  /** A recursion is known by its parts being the very same objects, so each is copied once. */
  private once<Part extends object>(part: Part, copy: () => Part): Part {
    if (!this.copies.has(part)) this.copies.set(part, copy());
    return this.copies.get(part) as Part;
  }

  private copy(spec: Spec): Spec {
    const { fields, item, rules, attachments, resolve } = spec;
    const copyFields = () =>
      Object.fromEntries(Object.entries(fields!).map(([name, field]) => [name, this.govern(field)]));
    return {
      ...spec,
      ...(resolve && { resolve: () => this.govern(resolve()) }),
      ...(fields && { fields: this.once(fields, copyFields) }),
      ...(item && { item: this.govern(item) }),
      ...(rules && { rules: rules.map((rule) => this.governRule(rule)) }),
      ...(attachments && { attachments: attachments.map((one) => ({ ...one, ...this.governAttachment(one) })) }),
    };
  }

  private governRule(rule: Callback): Callback {
    return rule.parse ? Object.assign(() => {}, { parse: this.counted(rule.parse) as typeof rule.parse }) : rule;
  }

  private governAttachment({ kind, callback, options }: Attachment): Partial<Attachment> {
    if (kind === 'rule') return { callback: this.governRule(callback) };
    if (kind === 'options' && isAsyncFunction(callback)) {
      return { callback: async (context: { signal: AbortSignal }) => this.inTurn(context, callback, context) };
    }
    if (kind === 'options' || kind === 'schema') return { callback: this.counted(callback) };
    if (kind !== 'async') return {};
    return {
      // To a form that has just been loaded nothing is dirty, so it would spare every value.
      options: { ...options, on: 'submit', onlyIfDirty: false },
      callback: (value: unknown, context: { signal: AbortSignal; path: string }) =>
        options?.onlyIfDirty && this.isCommitted(context.path)
          ? undefined
          : this.inTurn(context, callback, value, context),
    };
  }

  /** For a callback that may or may not give a promise. It cannot wait its turn, but it can be counted. */
  private counted(callback: Callback): Call {
    return (...args) => {
      if (this.excess) throw this.excess;
      const answer = (callback as Call)(...args);
      if (!isThenable(answer)) return answer;
      try {
        this.budget.spend('checks', 1);
      } catch (excess) {
        this.excess = excess as Excess;
      }
      const promise = Promise.resolve(answer);
      promise.catch((error) => (args.at(-1) as { signal?: AbortSignal }).signal?.aborted || this.report(error));
      return promise;
    };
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
