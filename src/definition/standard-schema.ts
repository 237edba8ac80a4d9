import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isObject } from './equal.js';
import { escapeName } from './path.js';
import type { Problem } from './rule.js';

/** A schema's answer as plain data: its problems, or else the value after its transforms. */
export type Parsed = { readonly problems: readonly Problem[] } | { readonly output: unknown };

/** Runs a schema. The second argument is the callback's context. */
export type Parse = (value: unknown, context: never) => Parsed | PromiseLike<Parsed>;

/** Whether a value is a promise, from any realm or library. */
export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof value.then === 'function';

/** Whether a value implements Standard Schema. */
export const isStandardSchema = (value: unknown): value is StandardSchemaV1 =>
  typeof (value as Partial<StandardSchemaV1> | undefined)?.['~standard']?.validate === 'function';

function toProblem(issue: StandardSchemaV1.Issue): Problem {
  // Array.from, because some libraries' paths are subclasses of Array with constructors of their own.
  const steps = Array.from(issue.path ?? [], (step) => escapeName(String(isObject(step) ? step.key : step)));
  return { message: issue.message, code: 'schema', path: steps.join('.') };
}

const toParsed = (result: StandardSchemaV1.Result<unknown>): Parsed =>
  result.issues ? { problems: Array.from(result.issues, toProblem) } : { output: result.value };

/** Adapts a Standard Schema. The result is a promise only when the schema's is. */
export const parseWith =
  (schema: StandardSchemaV1): Parse =>
  (value) => {
    const result = schema['~standard'].validate(value);
    return isThenable(result) ? Promise.resolve(result).then(toParsed) : toParsed(result);
  };
