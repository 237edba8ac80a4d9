import type { StandardSchemaV1 } from '@standard-schema/spec';
import { audits } from './audit.js';
import { withoutBlanks, type SchemaOptions } from './blank-keys.js';
import type { Mark, MarksOf } from './output-types.js';
import type { ParentAt, Pattern, ValueAt } from './path-types.js';
import type { AsyncRuleOptions, CallbackContext, Rule, Verdict } from './rule.js';
import type { Attachment, Callback, Spec } from './spec.js';
import { parseWith } from './standard-schema.js';
import type { Fields, GroupSpec, NearServices, UnknownKeys, Values } from './types.js';

/** The context of a callback at the pattern `P`, in a definition with fields `F` and services `S`. */
export type ContextAt<F extends Fields, S, P> = CallbackContext<
  Values<GroupSpec<F>>,
  ParentAt<GroupSpec<F>, P>,
  S & NearServices<GroupSpec<F>>
>;

/** What an async callback gets as well. */
export interface Abortable {
  /** Aborted once the answer is no longer wanted. */
  readonly signal: AbortSignal;
}

/** What a hook gets as well. */
export interface Changing<Value> {
  readonly value: Value;
  readonly previous: Value;
}

type At<F extends Fields, P> = ValueAt<GroupSpec<F>, P>;
type OptionOf<Value> = Value extends readonly (infer Option)[] ? Option : NonNullable<Value>;
type RuleAt<F extends Fields, S, P> = Rule<At<F, P>, ContextAt<F, S, P>> & {
  readonly sibling?: keyof ParentAt<GroupSpec<F>, P>;
};

/** A form's fields and behaviour, with no UI and no state. Every method returns a new definition. */
export interface Definition<F extends Fields, S = unknown, M = never> extends GroupSpec<F, S, M> {
  readonly name: string;

  /** Types the services that `createForm` must be given. */
  services<More>(): Definition<F, S & More, M>;

  /** Adds fields. */
  extend<More extends Fields>(fields: More): Definition<F & More, S, M>;

  /** Adds rules that may read other fields and services. */
  rule<P extends Pattern<GroupSpec<F>>, R extends readonly RuleAt<F, S, P>[]>(
    pattern: P,
    // The second member passes the context's type on to built-in rules; R alone would hide it.
    ...rules: R | readonly RuleAt<F, S, P>[]
  ): Definition<F, S, M | MarksOf<R[number], P>>;

  /** Adds a rule that answers later. It runs for a field that is active, not blank and free of sync errors. */
  asyncRule<P extends Pattern<GroupSpec<F>>>(
    pattern: P,
    rule: (value: NonNullable<At<F, P>>, context: ContextAt<F, S, P> & Abortable) => PromiseLike<Verdict> | Verdict,
    options?: AsyncRuleOptions,
  ): Definition<F, S, M>;

  /** Checks the output with a Standard Schema, sync or async. What the schema returns is what is submitted. */
  schema<Schema extends StandardSchemaV1>(
    schema: Schema,
    options?: SchemaOptions,
  ): Definition<F, S, Exclude<M, Mark<'output', ''>> | Mark<'output', '', StandardSchemaV1.InferOutput<Schema>>>;

  /** Makes a field read-only and always equal to the function's result. */
  compute<P extends Pattern<GroupSpec<F>>>(
    pattern: P,
    compute: (context: ContextAt<F, S, P>) => NoInfer<At<F, P>>,
  ): Definition<F, S, M>;

  /** While the condition fails, the field keeps its value, has no issues, is not output and reads as blank. */
  activeWhen<P extends Pattern<GroupSpec<F>>>(
    pattern: P,
    condition: (context: ContextAt<F, S, P>) => boolean,
  ): Definition<F, S, M | Mark<'optional', P>>;

  /** While the condition holds, `input` is ignored. `set` still works. */
  readonlyWhen<P extends Pattern<GroupSpec<F>>>(
    pattern: P,
    condition: (context: ContextAt<F, S, P>) => boolean,
  ): Definition<F, S, M>;

  /** Gives a choice options that depend on other fields. A change that takes the chosen one away clears it, unless they are the results of a `search`. */
  options<P extends Pattern<GroupSpec<F>>>(
    pattern: P,
    options: (
      context: ContextAt<F, S, P> & Abortable,
    ) => NoInfer<readonly OptionOf<At<F, P>>[] | PromiseLike<readonly OptionOf<At<F, P>>[]>>,
    settings?: { readonly search?: boolean | undefined },
  ): Definition<F, S, M>;

  /** Runs before a change is taken. Returning a message refuses the whole event. */
  onChanging<P extends Pattern<GroupSpec<F>>>(
    pattern: P,
    // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a hook need not return anything
    hook: (context: ContextAt<F, S, P> & Changing<At<F, P>>) => string | undefined | void,
  ): Definition<F, S, M>;

  /** Runs after a change. What it writes to the Immer `draft` joins the same transition. */
  onChange<P extends Pattern<GroupSpec<F>>>(
    pattern: P,
    hook: (context: ContextAt<F, S, P> & Changing<At<F, P>> & { readonly draft: Values<GroupSpec<F>> }) => void,
  ): Definition<F, S, M>;
}

function define(spec: Spec & Required<Pick<Spec, 'name' | 'fields' | 'attachments'>>): Spec {
  const { name, fields, attachments } = spec;
  const attach = (...added: Attachment[]) => {
    for (const attachment of added) audits()?.attachment(spec, attachment);
    return define({ ...spec, attachments: [...attachments, ...added] });
  };
  const method = (kind: Attachment['kind']) => (pattern: string, callback: Callback, options?: AsyncRuleOptions) =>
    attach({ kind, pattern, callback, options });
  const methods = {
    services: () => attach(),
    extend(more: Record<string, Spec>) {
      audits()?.extension(spec, more);
      return define({ ...spec, fields: { ...fields, ...more } });
    },
    rule: (pattern: string, ...rules: Callback[]) =>
      attach(...rules.map((callback): Attachment => ({ kind: 'rule', pattern, callback }))),
    schema(schema: StandardSchemaV1, options?: SchemaOptions) {
      audits()?.schema(name, schema, options);
      const parse = parseWith(schema);
      return attach({ kind: 'schema', pattern: '', callback: options?.blank ? withoutBlanks(parse) : parse });
    },
    asyncRule: method('async'),
    compute: method('compute'),
    activeWhen: method('active'),
    readonlyWhen: method('readonly'),
    options: method('options'),
    onChanging: method('changing'),
    onChange: method('change'),
  };
  return { ...spec, ...methods } as unknown as Spec;
}

/** Declares a form. The name appears in error messages and in the inspector. */
export function defineForm<F extends Fields>(
  name: string,
  fields: F,
  options?: { readonly unknownKeys?: UnknownKeys | undefined },
): Definition<F> {
  const empty = define({ ...options, kind: 'group', name, fields: {}, attachments: [] });
  return (empty as unknown as Definition<F>).extend(fields) as Definition<F>;
}
