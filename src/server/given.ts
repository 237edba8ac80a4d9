// Untrusted input, sorted by field and counted against the limits. The input is read once, and never changed.
import {
  escapeName,
  isLeaf,
  joinPath,
  readProperty,
  resolveSpec,
  Split,
  splitPath,
  withoutBrackets,
  type Rest,
  type Shape,
} from '../core/internal/definition.js';
import type { Mutable } from '../core/internal/tree.js';
import { isAsyncFunction } from './checks.js';
import type { Budget } from './limits.js';
import { isNoFile, isPosted, Posted, sortPosted } from './posted.js';

/** What the input has for one field. */
export interface Given {
  readonly shape: Shape;
  readonly path: string;
  /** A leaf's value from a plain object, or its posted entries. `undefined` or `null` if there is none. */
  readonly content: unknown;
  /** The fields of a group or the rows of a list. */
  readonly children: readonly Given[];
  /** The key of a record's row that was given by its key. */
  readonly key?: string;
  /** The entries that a group does not declare, if it keeps or refuses them. */
  readonly undeclared?: readonly (readonly [string, unknown])[];
  /** What a group from a schema remembers beside its fields. */
  readonly rest?: Rest;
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
function pathKeys({ fields }: Shape, object: object): Map<unknown, string> {
  const keys = Object.keys(object).filter((key) => /[.[]/.test(key) && !fields!.has(key));
  return new Map(keys.map((key) => [splitPath(withoutBrackets(key))[0], key]));
}

/** What a group was given and does not declare, if it keeps or refuses that. */
function undeclaredIn({ spec, fields }: Shape, content: unknown): [string, unknown][] {
  if (content == null || (spec.unknownKeys ?? 'drop') === 'drop') return [];
  if (!(content instanceof Posted))
    return Object.keys(content).flatMap((key) =>
      fields!.has(key) ? [] : [[key, readProperty(content, key)] as [string, unknown]],
    );
  return [...(content.undeclared ?? [])].map(([key, entries]) => [key, entries.length > 1 ? entries : entries[0]]);
}

/** The entries of a record that were given by key, and not as rows. */
function keyedIn(content: unknown): [string, unknown][] {
  if (content instanceof Posted)
    return [...(content.inner ?? [])].filter((entry): entry is [string, Posted] => typeof entry[0] === 'string');
  return isPlainObject(content) ? Object.entries(content as object).filter(([, value]) => value !== undefined) : [];
}

/** Input without what a file input posts when no file is chosen. */
function withoutNoFile(shape: Shape, input: unknown): unknown {
  const takesFiles = resolveSpec(shape.spec.item ?? shape.spec).kind === 'file';
  if (isNoFile(input) || (takesFiles && input === '')) return undefined;
  return takesFiles && Array.isArray(input) && input.length === 1 && isNoFile(input[0]) ? undefined : input;
}

/** Input as a group from a schema reads it. */
function splitFor(shape: Shape, input: unknown): Split | undefined {
  const { mapper } = shape.spec;
  return input instanceof Split ? input : (mapper?.readJson?.(input, shape) ?? mapper?.read(input, shape, 'load'));
}

/** Sorts input by field. It throws an `Excess` before anything is parsed. */
export function sortInput(root: Shape, input: unknown, budget: Budget): Given {
  /** The length of the keys above the field that is being sorted. A schema repeats them in the path of each issue. */
  let keyText = 0;
  let isSkipped = false;

  function sortRows(shape: Shape, content: unknown, path: string): Given[] {
    const posted = content instanceof Posted ? content : undefined;
    const length = posted?.rowCount ?? (Array.isArray(content) ? content.length : 0);
    const keyed = shape.spec.record ? keyedIn(content) : [];
    budget.spend('rows', length + keyed.length);
    if (length || keyed.length) budget.enter(shape);
    function sortRow(row: unknown, index: number): Given {
      const outer = { keyText, isSkipped };
      const key =
        shape.spec.record &&
        (row instanceof Posted ? row.inner?.get('key')?.entries.join('') : readProperty(row, 'key'));
      if (typeof key === 'string') keyText += key.length;
      isSkipped ||= !!posted && !row;
      const given = sort(shape.item!, row, joinPath(path, index));
      ({ keyText, isSkipped } = outer);
      return given;
    }
    return [
      ...Array.from({ length }, (_, at) => sortRow(posted ? posted.inner?.get(at) : (content as unknown[])[at], at)),
      ...keyed.map(([key, value], at) => ({ ...sortRow({ key, value }, length + at), key })),
    ];
  }

  function sortFields(shape: Shape, content: unknown, path: string): Given[] {
    const posted = content instanceof Posted ? content : undefined;
    const keys = content == null || posted || shape.spec.unknownKeys ? undefined : pathKeys(shape, content);
    return shape.children.map((field) => {
      const part = posted ? posted.inner?.get(field.name) : readProperty(content, field.name);
      return sort(field, part, joinPath(path, field.step), keys?.get(field.name));
    });
  }

  function sort(shape: Shape, found: unknown, path: string, pathKey?: string): Given {
    const { spec } = shape;
    const split = isPosted(input) ? undefined : splitFor(shape, found);
    const content = shape.computed ? undefined : withoutNoFile(shape, split ? split.input : found);
    if (split?.rest) budget.weigh(split.rest, keyText);
    budget.spend('fields', 1);
    budget.spend('keyText', keyText);
    if (isSkipped) budget.spend('skippedFields', 1);
    budget.spend('checks', knownChecks(shape));
    const posted = content instanceof Posted ? content : undefined;
    const unreadName = shape.computed ? undefined : (posted?.unreadName ?? pathKey);
    const given: Mutable<Given> = { shape, path, content, children: [], unreadName, rest: split?.rest };
    if (isLeaf(spec)) {
      budget.weigh(content, keyText);
      return given;
    }
    const fits = Array.isArray(content) ? spec.item : isPlainObject(content) && (spec.fields ?? spec.record);
    if (content != null && !posted && !fits) given.isMistyped = true;
    else if (spec.item) given.children = sortRows(shape, content, path);
    else {
      given.undeclared = undeclaredIn(shape, content);
      if (given.undeclared.length) budget.weigh(Object.fromEntries(given.undeclared), keyText);
      given.children = sortFields(shape, content, path);
    }
    return given;
  }

  const whole = input === null && root.spec.mapper?.readsNull ? null : (input ?? false);
  return sort(root, isPosted(input) ? sortPosted(root, input, budget) : whole, '');
}

/** By a field's path, the path for its errors, where they differ. A row that was given by its key is named by it. */
export function errorPaths(sorted: Given): Map<string, string> {
  const paths = new Map<string, string>();
  function visit({ path, children, key }: Given, named: string): void {
    if (named !== path) paths.set(path, named);
    for (const [index, child] of children.entries()) {
      const step =
        child.key === undefined ? (child.shape.parent!.spec.item ? index : child.shape.step) : escapeName(child.key);
      visit(child, key === undefined ? joinPath(named, step) : named);
    }
  }
  visit(sorted, '');
  return paths;
}
