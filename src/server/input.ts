// From sorted input to values that a form can load.
import type { Problem } from '../index.js';
import { branchSpec, isLeaf, Split, type Shape, type Spec, type Subject } from '../core/internal/definition.js';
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

/**
 * What a page held in a field of a schema's form that its post has nothing for. An unticked box posts nothing, and nor
 * does a default or a constant that has no control.
 */
function unposted({ kind, initial }: Spec, isNamed: boolean): unknown {
  if (kind === 'boolean') return initial === true && !isNamed ? false : null;
  return isNamed || kind === 'choices' ? null : (initial ?? null);
}

/** Reads input. What is missing is `null`, so that it loads as blank and not as the field's initial value. */
export function readInput(sorted: Given, { budget, subjectOf, isNativeNumber, report }: ReadContext): Input {
  const problems = new Map<string, Problem>();
  const waitingChoices = new Map<string, LeafReader>();
  const isPost = sorted.content instanceof Posted;
  /** A field of a union is read again once the values that pick its branch are known. */
  const later: (() => void)[] = [];

  function valueOf(path: string, result: LeafResult): unknown {
    if ('value' in result) return result.value ?? null;
    problems.set(path, result.problem);
    return null;
  }

  function readContent({ path, content }: Given, shape: Shape): unknown {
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

  function readLeaf(given: Given, shape = given.shape): unknown {
    const { content, unreadName } = given;
    const value = content == null || unreadName !== undefined ? null : readContent(given, shape);
    const mapper = isPost && shape.parent?.spec.mapper;
    return value ?? (mapper && !mapper.readsNull ? unposted(shape.spec, content != null) : null);
  }

  function readGroup({ shape, children, undeclared = [], rest }: Given, above: readonly unknown[]): unknown {
    const values: Record<string, unknown> = Object.fromEntries(undeclared);
    const trail = [...above, values];
    for (const field of children) {
      const { name, spec } = field.shape;
      values[name] = read(field, trail);
      if (!isPost || !spec.branches || field.unreadName !== undefined) continue;
      later.push(() => {
        problems.delete(field.path);
        values[name] = readLeaf(field, { ...field.shape, spec: branchSpec(spec, trail) as Shape['spec'] });
      });
    }
    const { mapper } = shape.spec;
    const isNamed = (name: string) => children[shape.fields!.get(name)?.position ?? -1]?.content != null;
    return mapper ? (isPost && mapper.readPost?.(values, isNamed)) || new Split(values, rest) : values;
  }

  function read(given: Given, above: readonly unknown[]): unknown {
    const { shape, path, children, unreadName } = given;
    if (given.isMistyped) return valueOf(path, mistyped(subjectOf(shape)));
    if (unreadName !== undefined) problems.set(path, unreadNameProblem(subjectOf(shape), unreadName));
    if (isLeaf(shape.spec)) return readLeaf(given);
    return shape.item ? children.map((row) => read(row, [])) : readGroup(given, above);
  }

  const values = read(sorted, []);
  for (const readAgain of later) readAgain();
  return { values, problems, waitingChoices };
}
