import { word } from '../definition/messages.js';
import type { CallbackContext, Problem, Rule, RuleTraits, Verdict } from '../definition/rule.js';
import { demand, described, optionsFrom, subjectOf } from './built-in.js';
import type { Unconditional } from './required.js';
import type { BuiltInRule, RuleOptions } from './types.js';

type Inner = Rule<never, CallbackContext> & RuleTraits;
type NoSchema = { readonly '~output'?: never };
type Always = { readonly required: true };

function demandRules(code: string, rules: readonly Inner[]): void {
  demand(
    rules.length && rules.every((one) => typeof one === 'function' && !('~standard' in one)),
    code,
    'rules, which are functions',
  );
  demand(
    rules.every((one) => !one.parse),
    code,
    "no schema(), which may be async or transform the value. List it among the field's rules",
  );
}

/** Gives a function the options of a built-in rule. Unlike one of those, it is also called for a blank value. */
export function rule<Value, Context = CallbackContext>(
  check: Rule<Value, Context> & Always,
  options?: Unconditional | string,
): BuiltInRule<Value, Context> & Always;
export function rule<Value, Context = CallbackContext>(
  check: Rule<Value, Context> & NoSchema,
  options?: RuleOptions<Context> | string,
): BuiltInRule<Value, Context>;
export function rule<Value, Context = CallbackContext>(
  check: Rule<Value, Context> & NoSchema,
  options?: RuleOptions<Context>,
): BuiltInRule<Value, Context>;
export function rule(check: Inner, given: RuleOptions | string = {}): Inner {
  const options = optionsFrom(given)!;
  demandRules('rule', [check]);
  const wrapped: Inner = described('rule', [check], options, (value, context) => {
    const { message, severity, priority } = options;
    const restate = (one: undefined | string | Problem) => {
      const problem: Problem | '' | undefined = typeof one === 'string' ? one && { message: one } : one;
      // What is no problem goes on as it is, for the form to report.
      if (!problem || typeof problem.message !== 'string') return one;
      return {
        ...problem,
        message: message ? word(message, subjectOf(context), problem.params ?? {}) : problem.message,
        ...(severity ? { severity } : {}),
        ...(priority !== undefined && { priority }),
      };
    };
    const verdict = check(value, context);
    return Array.isArray(verdict) ? verdict.map(restate) : restate(verdict as Problem);
  });
  const { when, severity } = options;
  const { required, sibling } = check;
  const both = (context: CallbackContext) => when!(context) && (required === true || required!(context));
  return Object.assign(
    wrapped,
    required && severity !== 'warning' && { required: when ? both : required },
    sibling !== undefined && { sibling },
  );
}

const problemsIn = (verdict: Verdict) => [verdict].flat().filter((one) => one !== undefined);

type Traits<R> = ([Extract<R, Always>] extends [never] ? unknown : Always) &
  ([Extract<R, { readonly sibling: string }>] extends [never]
    ? unknown
    : Pick<Extract<R, { readonly sibling: string }>, 'sibling'>);

/** Runs rules in order and stops at the first that gives an error. Warnings before it are kept. */
export function firstOf<
  Value,
  Context = CallbackContext,
  R extends readonly (Rule<Value, Context> & NoSchema)[] = readonly Rule<Value, Context>[],
>(
  // The second member passes the context's type on to rules that are written inline; R alone would hide it.
  ...rules: R | readonly (Rule<Value, Context> & NoSchema)[]
): BuiltInRule<Value, Context> & Traits<R[number]>;
export function firstOf(...rules: Inner[]): Inner {
  demandRules('firstOf', rules);
  const first: Inner = described('firstOf', rules, {}, (value, context) => {
    const found: (string | Problem)[] = [];
    for (const one of rules) {
      const problems = problemsIn(one(value, context));
      for (const problem of problems) found.push(problem);
      if (problems.some((problem) => (problem as Problem | null)?.severity !== 'warning')) break;
    }
    return found.length > 1 ? found : found[0];
  });
  const conditions = rules.flatMap((one) => one.required ?? []);
  const any = (context: CallbackContext) => conditions.some((holds) => holds === true || holds(context));
  const sibling = rules.find((one) => one.sibling !== undefined)?.sibling;
  return Object.assign(
    first,
    conditions.length > 0 && { required: conditions.includes(true) || any },
    sibling !== undefined && { sibling },
  );
}
