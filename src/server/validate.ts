import type { AnyDefinition, Issue, IssueDictionary, Output } from '../index.js';
import type { OptionsArgument } from '../core/internal/connector.js';
import { labelOf, mistake, planOf, splitPath, type Shape, declaredPattern } from '../core/internal/definition.js';
import { defaultLocale, exceptionProblem } from '../core/internal/tree.js';
import { echoOf } from './echo.js';
import { sortInput, type Given } from './given.js';
import type { ReadContext } from './input.js';
import { Budget, Excess, limitsFrom } from './limits.js';
import { localeProblem, needsLocale, supportFor } from './locale.js';
import { isNumeric } from './native.js';
import { refusal, run, type Eventually } from './run.js';
import type { EchoResult, ServerOptions, Settings, ValidationResult } from './types.js';

type Result = ValidationResult<unknown>;

/** Tells which fields `nativeNumbers` names. A field of a recursive form is named at every depth. */
function nativeNumbersIn(root: Shape, patterns: Settings['nativeNumbers']): (shape: Shape) => boolean {
  if (!patterns || patterns === true) return ({ spec }) => !!patterns && isNumeric(spec);
  const declared = patterns.map((pattern) => {
    const stepInto = (at: Shape | undefined, step: string) => (step === '*' && at?.item) || at?.fields?.get(step);
    const shape = splitPath(pattern).reduce(stepInto, root);
    if (shape && isNumeric(shape.spec)) return declaredPattern(shape);
    throw mistake(root.form, pattern, 'nativeNumbers names it, but it is no number or integer field.');
  });
  return (shape) => declared.includes(declaredPattern(shape));
}

/** Errors that any transport can carry. The `params` of a rule of the user's may hold anything. */
function asJson(errors: IssueDictionary): IssueDictionary {
  function plain(issue: Issue): Issue {
    try {
      return JSON.parse(JSON.stringify(issue));
    } catch {
      return { ...issue, params: {} };
    }
  }
  return Object.fromEntries(Object.entries(errors).map(([path, issues]) => [path, issues!.map(plain)]));
}

/** A function that validates input and never throws. Mistakes in the definition or the options throw here. */
export function validator(definition: AnyDefinition, settings: Settings = {}) {
  const { root } = planOf(definition);
  const limits = limitsFrom(settings.limits);
  const isNativeNumber = nativeNumbersIn(root, settings.nativeNumbers);
  const given = settings.locale ?? defaultLocale();
  const support = supportFor(given);
  const locale = support === 'malformed' ? defaultLocale() : given;
  const { labels, messages } = settings;
  const subjectOf = (shape: Shape) => ({ shape, label: labelOf(shape, labels), labels, locale, messages });

  function report(error: unknown): void {
    try {
      if (!(error instanceof Excess)) settings.onError?.(error);
    } catch {
      // A logger that fails must not cost the client its answer.
    }
  }

  function refuse(error: unknown): Result {
    report(error);
    return refusal(error instanceof Excess ? error.problem : exceptionProblem(subjectOf(root)));
  }

  function judge(sorted: Given, context: ReadContext, inactive?: Set<string>): Eventually<Result> {
    // A locale tends to come from the request, so a bad one is bad input.
    if (support === 'malformed' || (support === 'missing' && needsLocale(sorted, context))) {
      // Where the input is not refused, the form itself reports this.
      if (support === 'missing') report(new Error(`This runtime has no Intl data for the locale "${given}".`));
      return refusal(localeProblem(support));
    }
    return run(definition, sorted, { ...settings, locale }, context, inactive);
  }

  return (input: unknown): Eventually<Result> => {
    const context = { budget: new Budget(limits), subjectOf, isNativeNumber, report };
    const inactive = settings.echo ? new Set<string>() : undefined;
    let sorted: Given | undefined;
    const answer = (result: Result): Result | EchoResult<unknown> =>
      result.valid || !inactive
        ? result
        : {
            valid: false,
            errors: asJson(result.errors),
            posted: sorted && !sorted.isMistyped ? echoOf(sorted, context, inactive) : {},
          };
    try {
      // The plan is asked for each time, since that of a recursive form is replaced once it has grown large.
      sorted = sortInput(planOf(definition).root, input, context.budget);
      const result = judge(sorted, context, inactive);
      return result instanceof Promise ? result.catch(refuse).then(answer) : answer(result);
    } catch (error) {
      return answer(refuse(error));
    }
  };
}

/** As without `echo`, and a refusal also has the text that was typed. Give it to the page as `lastResult`. */
export function validate<D extends AnyDefinition>(
  definition: D,
  input: unknown,
  options: NonNullable<OptionsArgument<D, ServerOptions<NoInfer<D>>>[0]> & { readonly echo: true },
): Promise<EchoResult<Output<D>>>;
/**
 * Checks a plain object, `FormData` or `URLSearchParams` against a definition, async rules included. Any input gives a
 * result; it rejects only for a mistake in the definition or the options.
 */
export function validate<D extends AnyDefinition>(
  definition: D,
  input: unknown,
  ...[options]: OptionsArgument<D, ServerOptions<NoInfer<D>>>
): Promise<ValidationResult<Output<D>>>;
export async function validate(definition: AnyDefinition, input: unknown, options?: unknown): Promise<Result> {
  return validator(definition, options as Settings | undefined)(input);
}
