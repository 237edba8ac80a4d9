// From untrusted input to values that a form can load. The input is read once, and never changed.
import type { Problem } from '../index.js';
import { isLeaf, joinPath, readProperty, type Shape, type Subject } from '../internal/definition.js';
import { exceptionProblem } from '../internal/tree.js';
import { isAsyncFunction } from './checks.js';
import { cleaned, fromEntries, fromValue, mistyped, type Take, type Taken } from './leaves.js';
import type { Budget } from './limits.js';
import { isPosted, Posted, sortPosted } from './posted.js';

/** What reading needs beside the input. */
export interface Reading {
  readonly budget: Budget;
  readonly subjectOf: (shape: Shape) => Subject;
  readonly isNativeNumber: (shape: Shape) => boolean;
  readonly report: (error: unknown) => void;
}

/** The input, as far as it can be read before the form runs. */
export interface Intake {
  readonly values: unknown;
  /** By path, why a field was left blank. */
  readonly problems: Map<string, Problem>;
  /** By path, the choices whose options are known only once the form runs. */
  readonly picks: Map<string, Take>;
}

/** Whether a value can be a group's. A Promise, a Map or a Buffer would pass for one in which nothing is filled in. */
const isRecord = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Object]';

const knownChecks = ({ tasks }: Shape): number =>
  tasks.filter(({ kind, callback }) => kind === 'async' || (kind === 'options' && isAsyncFunction(callback))).length;

/** Reads input. What is missing is `null`, so that it loads as blank and not as the field's initial value. */
export function readInput(root: Shape, input: unknown, reading: Reading): Intake {
  const { budget, subjectOf, report } = reading;
  const problems = new Map<string, Problem>();
  const picks = new Map<string, Take>();
  // Leaves are read last, so that input past a limit costs no parsing.
  const leaves: (() => void)[] = [];

  function valueOf(path: string, taken: Taken): unknown {
    if ('value' in taken) return taken.value ?? null;
    problems.set(path, taken.problem);
    return null;
  }

  function readLeaf(shape: Shape, given: NonNullable<unknown>, path: string): unknown {
    const subject = subjectOf(shape);
    const take =
      given instanceof Posted
        ? fromEntries(subject, given.entries, reading.isNativeNumber(shape))
        : fromValue(subject, given);
    const takeSafely: Take = (options) => {
      try {
        return cleaned(shape, take(options));
      } catch (error) {
        report(error);
        return { problem: exceptionProblem(subject) };
      }
    };
    if (shape.dynamicOptions && shape.spec.keyOf) {
      picks.set(path, takeSafely);
      return null;
    }
    const value = valueOf(path, takeSafely(shape.spec.options ?? []));
    // A `parse` can make a large value of one text.
    if (given instanceof Posted && shape.spec.kind === 'custom') budget.weigh(value);
    return value;
  }

  function read(shape: Shape, found: unknown, path: string, put: (value: unknown) => void): void {
    const given = shape.computed ? undefined : found;
    budget.spend('fields', 1);
    budget.spend('checks', knownChecks(shape));
    put(null);
    if (isLeaf(shape.spec)) {
      budget.weigh(given);
      if (given != null) leaves.push(() => put(readLeaf(shape, given, path)));
      return;
    }
    const posted = given instanceof Posted ? given : undefined;
    if (given != null && !posted && !(shape.item ? Array.isArray(given) : isRecord(given))) {
      return put(valueOf(path, mistyped(subjectOf(shape))));
    }
    const value = (shape.item ? [] : {}) as Record<string | number, unknown>;
    const readInner = (inner: Shape, key: string | number, step: string | number) => {
      const part = posted ? posted.inner.get(key) : readProperty(given, String(key));
      read(inner, part, joinPath(path, step), (one) => (value[key] = one));
    };
    put(value);
    if (!shape.item) return shape.children.forEach((field) => readInner(field, field.name, field.step));
    const count = posted?.rowCount ?? (given as unknown[] | null | undefined)?.length ?? 0;
    budget.spend('rows', count);
    for (let index = 0; index < count; index++) readInner(shape.item, index, index);
  }

  let values: unknown;
  read(root, isPosted(input) ? sortPosted(root, input, budget) : (input ?? false), '', (all) => (values = all));
  for (const leaf of leaves) leaf();
  return { values, problems, picks };
}
