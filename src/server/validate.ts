import type { AnyDefinition, Output } from '../index.js';
import type { OptionsArgument } from '../internal/connector.js';
import { mistake, planOf, shapesIn, type Shape } from '../internal/definition.js';
import { defaultLocale, exceptionProblem } from '../internal/tree.js';
import { Budget, Excess, limitsFrom } from './limits.js';
import { refusal, run, type Eventually } from './run.js';
import type { ServerOptions, Settings, ValidationResult } from './types.js';

function nativeShapes(root: Shape, patterns: Settings['nativeNumbers']): ReadonlySet<Shape> {
  if (!patterns) return new Set();
  const numbers = shapesIn(root).filter(({ spec }) => spec.kind === 'number' || spec.kind === 'integer');
  if (patterns === true) return new Set(numbers);
  return new Set(
    patterns.map((pattern) => {
      const shape = numbers.find((one) => one.pattern === pattern);
      if (!shape) throw mistake(root.form, pattern, 'nativeNumbers names it, but it is no number or integer field.');
      return shape;
    }),
  );
}

function isLocale(tag: string): boolean {
  try {
    return !!new Intl.Locale(tag);
  } catch {
    return false;
  }
}

/** A function that validates input and never throws. Mistakes in the definition or the options throw here. */
export function validator(definition: AnyDefinition, settings: Settings = {}) {
  const { root } = planOf(definition);
  const limits = limitsFrom(settings.limits);
  const native = nativeShapes(root, settings.nativeNumbers);
  const locale = settings.locale ?? defaultLocale();
  const subjectOf = (shape: Shape) => ({ shape, label: shape.label, locale, messages: settings.messages });

  function report(error: unknown): void {
    try {
      if (!(error instanceof Excess)) settings.onError?.(error);
    } catch {
      // A logger that fails must not cost the client its answer.
    }
  }

  function refuse(error: unknown): ValidationResult<unknown> {
    report(error);
    const isExcess = error instanceof Excess;
    return refusal(
      isExcess ? { code: 'limit', message: error.message, params: error.params } : exceptionProblem(subjectOf(root)),
    );
  }

  return (input: unknown): Eventually<ValidationResult<unknown>> => {
    // A locale tends to come from the request, so a bad one is bad input.
    if (!isLocale(locale))
      return refusal({ code: 'locale', message: 'The locale is not valid. Use a tag such as "en-GB".' });
    const isNativeNumber = (shape: Shape) => native.has(shape);
    const reading = { budget: new Budget(limits), subjectOf, isNativeNumber, report };
    try {
      const result = run(definition, input, settings, reading);
      return result instanceof Promise ? result.catch(refuse) : result;
    } catch (error) {
      return refuse(error);
    }
  };
}

/**
 * Checks a plain object, `FormData` or `URLSearchParams` against a definition, async rules included. Any input gives a
 * result; it rejects only for a mistake in the definition or the options.
 */
export async function validate<D extends AnyDefinition>(
  definition: D,
  input: unknown,
  ...[options]: OptionsArgument<D, ServerOptions<NoInfer<D>>>
): Promise<ValidationResult<Output<D>>> {
  return validator(definition, options as Settings | undefined)(input) as Eventually<ValidationResult<Output<D>>>;
}
