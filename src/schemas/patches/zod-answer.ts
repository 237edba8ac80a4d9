// From the result of a guarded parse to a schema's answer.
import { isThenable, toProblem, type Subject } from '../../core/internal/definition.js';
import type { Answer } from '../fields/verdict.js';
import { FAILURE, parse, type Zod, type ZodIssue, type ZodResult } from './zod.js';

/** The issues of each branch of a union, with whole paths. */
export const branchesOf = ({ errors, unionErrors, path }: ZodIssue): readonly (readonly ZodIssue[])[] =>
  unionErrors?.map(({ issues }) => issues) ??
  errors?.map((issues) => issues.map((one) => ({ ...one, path: [...path, ...one.path] }))) ??
  [];

/** The issues that stand for a callback's failure, also in a branch of a union. */
const failuresIn = (issues: readonly ZodIssue[]): ZodIssue[] =>
  issues.flatMap((issue) => (issue.params?.[FAILURE] ? issue : failuresIn(branchesOf(issue).flat())));

type Unfold = (issue: ZodIssue) => readonly ZodIssue[];

function toAnswer({ data, error }: ZodResult, value: unknown, { shape }: Subject, unfold: Unfold): Answer {
  if (!error) return { output: data };
  const failures = failuresIn(error.issues).map(({ path, params }) => ({
    steps: path.map(String),
    ...params![FAILURE]!,
  }));
  for (const { isRejection, error } of failures) if (isRejection) throw error;
  const issues = error.issues.flatMap(unfold).filter(({ params }) => !params?.[FAILURE]);
  return { problems: issues.map((issue) => toProblem(issue, shape, value)), exceptions: failures };
}

/** Asks a Zod schema. It rejects as an async callback of the schema does. */
export function askZod(
  schema: Zod,
  value: unknown,
  subject: Subject,
  unfold: Unfold = (issue) => [issue],
): Answer | Promise<Answer> {
  const result = parse(schema, value);
  return isThenable(result)
    ? result.then((later) => toAnswer(later, value, subject, unfold))
    : toAnswer(result, value, subject, unfold);
}
