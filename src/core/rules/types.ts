import type { Message, MessageParams } from '../definition/messages.js';
import type { CallbackContext, Severity, Verdict } from '../definition/rule.js';

/** The last argument of every built-in rule. */
export interface RuleOptions<Context = CallbackContext, Params = object> {
  /** Replaces the message: text with placeholders such as `{label}`, or a function of them. */
  readonly message?: Message<Params> | undefined;
  /** Default `'error'`. */
  readonly severity?: Severity | undefined;
  /** Higher comes first. Default 0. */
  readonly priority?: number | undefined;
  /** The rule applies only while this holds. */
  readonly when?: ((context: Context) => boolean) | undefined;
}

/** A rule that can also be called outside a form, with as much of a context as it reads. */
export type BuiltInRule<Value, Context = CallbackContext> = (value: Value, context?: Partial<Context>) => Verdict;

/** The last argument of the built-in rule with this code. Each rule has an overload that takes a message too. */
export type OptionsOf<Code extends keyof MessageParams, Context> = RuleOptions<Context, MessageParams[Code]>;

/** A value, or the blank that stands in for it. */
export type OrBlank<Value> = Value | null | undefined;

/** A literal's general type, so that a rule about `'a'` fits a field that may hold any text. */
export type Widen<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends boolean
      ? boolean
      : Value;
