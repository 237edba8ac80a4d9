// A schema's verdict on a form, with an error of its own for each blank field that the schema needs.
import type { Problem } from '../../index.js';
import {
  escapeName,
  exceptionProblem,
  isObject,
  isWithin,
  labelOf,
  partShape,
  readProperty,
  say,
} from '../../core/internal/definition.js';
import type { Parsed, Subject } from '../../core/internal/definition.js';
import type { Mapped } from './outline.js';

/** A blank field that the schema needs. */
export interface Missing {
  readonly steps: readonly string[];
  /** The author's words for it. */
  readonly message?: string | undefined;
  /** It picks the branch of its object. */
  readonly isPicker?: boolean | undefined;
}

/** What one of a schema's callbacks threw, and where. */
export interface Thrown {
  readonly steps: readonly string[];
  readonly error: unknown;
}

/** A schema's answer, from one that can go on after an exception. */
export type Answer = Parsed & { readonly exceptions?: readonly Thrown[] };

/** The path of a value in the input. */
export const pathOf = (steps: readonly string[]): string => steps.map(escapeName).join('.');

function subjectAt(root: Subject, steps: readonly string[]): Subject {
  const shape = steps.reduce((outer, step) => partShape(outer, step) ?? outer, root.shape);
  return { ...root, shape, label: labelOf(shape, root.labels) };
}

/** The form's verdict. Fields that `.extend()` added join the output. */
export function verdictOf(
  answer: Answer,
  missing: readonly Missing[],
  root: Mapped<unknown>,
  values: object,
  subject: Subject,
): Parsed {
  if (!missing.length && 'output' in answer) {
    const added = Object.keys(values).filter((name) => !root.fields!.has(name));
    return added.length && isObject(answer.output)
      ? { output: { ...answer.output, ...Object.fromEntries(added.map((name) => [name, readProperty(values, name)])) } }
      : answer;
  }
  // While its picker is blank, all that a union can say is that no branch fits.
  const covered = new Set(
    missing.flatMap(({ steps, isPicker }) => [pathOf(steps), pathOf(isPicker ? steps.slice(0, -1) : steps)]),
  );
  const problems: Problem[] = [
    ...missing.map(({ steps, message }) => ({
      path: pathOf(steps),
      code: 'required',
      message: message ?? say(subjectAt(subject, steps), 'required', '{label} is required.'),
    })),
    ...('problems' in answer ? answer.problems : []).filter(({ path }) => !covered.has(path!)),
  ];
  // A refinement that throws on a value which is refused anyway has nothing to add.
  const unexplained = (answer.exceptions ?? []).filter(
    ({ steps }) => !problems.some(({ path }) => isWithin(path!, pathOf(steps))),
  );
  if (!unexplained.length) return { problems };
  const exceptions = unexplained.map(({ steps }) => ({
    ...exceptionProblem(subjectAt(subject, steps)),
    path: pathOf(steps),
  }));
  return { problems: [...problems, ...exceptions], thrown: unexplained.map(({ error }) => error) };
}
