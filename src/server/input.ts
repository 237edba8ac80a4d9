// From sorted input to values that a form can load.
import type { Problem } from '../index.js';
import { isLeaf, Split, type Shape, type Subject } from '../core/internal/definition.js';
import { exceptionProblem } from '../core/internal/tree.js';
import type { Given } from './given.js';
import { cleaned, fromEntries, fromValue, mistyped, type LeafReader, type LeafResult } from './leaves.js';
import type { Budget } from './limits.js';
import { Posted } from './posted.js';

/** What reading needs beside the input. */
export interface ReadContext {
  readonly budget: Budget;
  readonly subjectOf: (shape: Shape) => Subject;
  readonly isNativeNumber: (shape: Shape) => boolean;
  readonly report: (error: unknown) => void;
}

/** The input, as far as it can be read before the form runs. */
export interface Input {
  readonly values: unknown;
  /** By path, why a field could not be read. */
  readonly problems: Map<string, Problem>;
  /** By path, the choices whose options are known only once the form runs. */
  readonly waitingChoices: Map<string, LeafReader>;
}

function unreadNameProblem({ label }: Subject, whole: string): Problem {
  const name = whole.length > 100 ? `${whole.slice(0, 100)}…` : whole;
  return {
    code: 'name',
    message: `${label} was sent under a name that the form cannot read: ${name}`,
    params: { name },
  };
}

/** Reads input. What is missing is `null`, so that it loads as blank and not as the field's initial value. */
export function readInput(sorted: Given, { budget, subjectOf, isNativeNumber, report }: ReadContext): Input {
  const problems = new Map<string, Problem>();
  const waitingChoices = new Map<string, LeafReader>();

  function valueOf(path: string, result: LeafResult): unknown {
    if ('value' in result) return result.value ?? null;
    problems.set(path, result.problem);
    return null;
  }

  function readLeaf({ shape, path, content }: Given): unknown {
    const subject = subjectOf(shape);
    const read =
      content instanceof Posted
        ? fromEntries(subject, content.entries, isNativeNumber(shape))
        : fromValue(subject, content!);
    const readSafely: LeafReader = (options) => {
      try {
        return cleaned(shape, read(options));
      } catch (error) {
        report(error);
        return { problem: exceptionProblem(subject) };
      }
    };
    if (shape.dynamicOptions && shape.spec.keyOf) {
      waitingChoices.set(path, readSafely);
      return null;
    }
    const value = valueOf(path, readSafely(shape.spec.options ?? []));
    // A `parse` can make a large value of one text.
    if (content instanceof Posted && shape.spec.kind === 'custom') budget.weigh(value);
    return value;
  }

  function read(given: Given): unknown {
    const { shape, path, content, children, unreadName } = given;
    if (given.isMistyped) return valueOf(path, mistyped(subjectOf(shape)));
    if (unreadName !== undefined) problems.set(path, unreadNameProblem(subjectOf(shape), unreadName));
    if (isLeaf(shape.spec)) return content == null || unreadName !== undefined ? null : readLeaf(given);
    if (shape.item) return children.map(read);
    const values = Object.fromEntries([
      ...children.map((one) => [one.shape.name, read(one)]),
      ...(given.undeclared ?? []),
    ]);
    return shape.spec.mapper ? new Split(values, given.rest) : values;
  }

  return { values: read(sorted), problems, waitingChoices };
}
