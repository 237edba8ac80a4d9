import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isObject, readProperty } from './equal.js';
import { say } from './messages.js';
import { escapeName } from './path.js';
import type { Parse, Problem } from './rule.js';
import { SUBJECT, type Subject } from './subject.js';
import type { Shape } from './shape.js';

/** Whether a value is a promise, from any realm or library. */
export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof value.then === 'function';

/** Whether a value implements Standard Schema. */
export const isStandardSchema = (value: unknown): value is StandardSchemaV1 =>
  typeof (value as Partial<StandardSchemaV1> | undefined)?.['~standard']?.validate === 'function';

/** Goes on with a schema's answer: at once, unless that is a promise. */
export const whenParsed = <Answer>(
  answer: Answer | PromiseLike<Answer>,
  next: (answer: Answer) => ReturnType<Parse>,
): ReturnType<Parse> => (isThenable(answer) ? Promise.resolve(answer).then(next as never) : next(answer));

/** The shape of a part of a field's output. */
export const partShape = ({ spec, item, fields }: Shape, step: string): Shape | undefined =>
  spec.record ? item!.children[1] : (item ?? fields?.get(step));

/** An issue of a schema for a field of this shape, as a problem. */
export function toProblem(
  { message, path }: StandardSchemaV1.Issue,
  shape: Shape | undefined,
  value?: unknown,
): Problem {
  // Array.from, because some libraries' paths are subclasses of Array with constructors of their own.
  const steps = Array.from(path ?? [], (step) => String(isObject(step) ? step.key : step));
  for (const [depth, step] of steps.entries()) {
    // The issue lands on the group, where nothing else would tell which key is meant.
    if (shape?.fields?.has(step) === false) message = `${steps.slice(depth).join('.')}: ${message}`;
    shape &&= partShape(shape, step);
    value = readProperty(value, step);
  }
  // Some libraries quote what they were given. A shorter text would be found in other words too.
  if (shape?.spec.secret && String(value ?? '')[3]) message = message.replaceAll(value as string, '…');
  return { message, code: 'schema', path: steps.map(escapeName).join('.') };
}

/** Adapts a Standard Schema. The result is a promise only when the schema's is. */
export const parseWith =
  (schema: StandardSchemaV1): Parse =>
  (value, context?: { [SUBJECT]?: Subject }) =>
    whenParsed(schema['~standard'].validate(value), (result) => {
      if (!result.issues) return { output: result.value };
      const subject = context?.[SUBJECT] ?? ({ label: 'This' } as Subject);
      // A failure may come without issues, and must block all the same.
      const issues = result.issues.length
        ? result.issues
        : [{ message: say(subject, 'noneOf', '{label} cannot have this value. Choose another.') }];
      return { problems: Array.from(issues, (issue) => toProblem(issue, subject.shape, value)) };
    });
