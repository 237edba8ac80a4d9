// Untrusted input, sorted by field and counted against the limits. The input is read once, and never changed.
import { isLeaf, joinPath, readProperty, type Shape } from '../internal/definition.js';
import { isAsyncFunction } from './checks.js';
import type { Budget } from './limits.js';
import { follow, isNoFile, isPosted, Posted, sortPosted } from './posted.js';

/** What the input has for one field. */
export interface Given {
  readonly shape: Shape;
  readonly path: string;
  /** A leaf's value from a plain object, or its posted entries. `undefined` or `null` if there is none. */
  readonly content: unknown;
  /** The fields of a group or the rows of a list. */
  readonly children: readonly Given[];
  /** A group or a list was given something else. */
  readonly isMistyped?: boolean;
  /** A name that leads to this field and cannot be read from there on. */
  readonly unreadName?: string | undefined;
}

/** Whether a value can be a group's. A Promise, a Map or a Buffer would pass for one in which nothing is filled in. */
const isPlainObject = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Object]';

const knownChecks = ({ tasks }: Shape): number =>
  tasks.filter(({ kind, callback }) => kind === 'async' || (kind === 'options' && isAsyncFunction(callback))).length;

/** Keys that are whole paths, as `Object.fromEntries(formData)` leaves them, by the field that each begins with. */
function pathKeys(shape: Shape, object: object): Map<unknown, string> {
  const found = new Map<unknown, string>();
  for (const key of Object.keys(object)) {
    if (/[.[]/.test(key) && !shape.fields!.has(key)) found.set(follow(shape, key).steps[0], key);
  }
  return found;
}

/** Input without what a file input posts when no file is chosen. */
function withoutNoFile(shape: Shape, input: unknown): unknown {
  const takesFiles = (shape.item ?? shape).spec.kind === 'file';
  if (isNoFile(input) || (takesFiles && input === '')) return undefined;
  return takesFiles && Array.isArray(input) && input.length === 1 && isNoFile(input[0]) ? undefined : input;
}

/** Sorts input by field. It throws an `Excess` before anything is parsed. */
export function sortInput(root: Shape, input: unknown, budget: Budget): Given {
  function sort(shape: Shape, found: unknown, path: string, pathKey?: string): Given {
    const content = shape.computed ? undefined : withoutNoFile(shape, found);
    budget.spend('fields', 1);
    budget.spend('checks', knownChecks(shape));
    const posted = content instanceof Posted ? content : undefined;
    const unreadName = shape.computed ? undefined : (posted?.unreadName ?? pathKey);
    const given = { shape, path, content, children: [], unreadName };
    if (isLeaf(shape.spec)) {
      budget.weigh(content);
      return given;
    }
    if (content != null && !posted && !(shape.item ? Array.isArray(content) : isPlainObject(content))) {
      return { ...given, isMistyped: true };
    }
    const partAt = (key: string | number) => (posted ? posted.inner.get(key) : readProperty(content, String(key)));
    const { item } = shape;
    if (item) {
      const length = posted?.rowCount ?? (content as unknown[] | null | undefined)?.length ?? 0;
      budget.spend('rows', length);
      return { ...given, children: Array.from({ length }, (_, at) => sort(item, partAt(at), joinPath(path, at))) };
    }
    const keys = content == null || posted ? undefined : pathKeys(shape, content);
    const sortField = (field: Shape) =>
      sort(field, partAt(field.name), joinPath(path, field.step), keys?.get(field.name));
    return { ...given, children: shape.children.map(sortField) };
  }

  return sort(root, isPosted(input) ? sortPosted(root, input, budget) : (input ?? false), '');
}
