// From what a rule or a server says to findings.
import { isObject } from '../../definition/equal.js';
import { labelOf } from '../../definition/labels.js';
import { say } from '../../definition/messages.js';
import type { Issue, Problem } from '../../definition/rule.js';
import type { Subject } from '../../definition/subject.js';
import type { Context, Environment } from './context.js';
import type { Finding } from './node.js';
import type { Place } from './place.js';

/** A field, and how to word messages about it. */
export const subjectAt = (env: Environment, { locale }: Context, { shape }: Place): Subject => ({
  shape,
  label: labelOf(shape, env.labels),
  labels: env.labels,
  locale,
  messages: env.messages,
});

/** A problem with its defaults filled in. */
export const toFinding = (problem: Problem, source: Issue['source']): Finding => ({
  code: problem.code ?? 'custom',
  message: problem.message,
  severity: problem.severity ?? 'error',
  priority: problem.priority ?? 0,
  source,
  params: problem.params ?? {},
});

/** Words one of the core's own messages. Should the user's wording throw, the English stands in. */
export function coreProblem(
  subject: Subject,
  code: 'unreadable' | 'type' | 'option' | 'exception' | 'unavailable' | 'unknownKeys' | 'conflict',
  english: string,
  params?: { keys: string },
): Problem {
  try {
    return { code, message: say(subject, code, english, params) };
  } catch {
    return { code, message: say({ ...subject, messages: undefined }, code, english, params) };
  }
}

/** The problem of a field whose callback threw. */
export const exceptionProblem = (subject: Subject): Problem =>
  coreProblem(subject, 'exception', '{label} could not be checked.');

const isProblem = (one: unknown): one is Problem =>
  isObject(one) &&
  typeof one.message === 'string' &&
  typeof (one.code ?? '') === 'string' &&
  typeof (one.path ?? '') === 'string' &&
  typeof (one.priority ?? 0) === 'number' &&
  ['error', 'warning'].includes((one.severity ?? 'error') as string);

/** The problems in a verdict, or `undefined` if it is no verdict. */
export function problemsIn(verdict: unknown): Problem[] | undefined {
  if (verdict === undefined) return [];
  const problems = [verdict]
    .flat()
    .filter((one) => one !== undefined)
    .map((one) => (typeof one === 'string' ? { message: one } : one));
  return problems.every(isProblem) ? problems : undefined;
}
