// Values from outside, as nodes. The caller's objects are only read.
import { equal, isObject, readProperty } from '../../definition/equal.js';
import { MAX_LIST_DEPTH } from '../../definition/lazy.js';
import { mistake } from '../../definition/mistake.js';
import { shapesIn, type Shape } from '../../definition/shape.js';
import { admitted, equalLeaves, isLeaf, Split } from '../../definition/spec.js';
import { differs } from './compare.js';
import { identityOf, keysFrom, matchRows } from './match-rows.js';
import { leafNode, NONE, rowWithKey, withChildren, withState, type Node } from './node.js';
import { unwrap } from './view.js';

/** How values are taken in. */
export interface BuildOptions {
  /** Hands out row keys. */
  readonly counter: { nextKey: number };
  /**
   * `set` cleans what it is given, `compute` writes computed fields, and for `refresh` and `accept` a missing value means
   * no change.
   */
  readonly mode: 'load' | 'set' | 'compute' | 'refresh' | 'accept';
  /** The values answer an output, so they lack the rows that are inactive. */
  readonly fromOutput?: boolean;
  /** Takes a value in another spelling, such as `'12.50'` for a number. */
  readonly coerce?: boolean | undefined;
  /** For `refresh`: the values are the whole record, so a missing one is blank. */
  readonly whole?: boolean | undefined;
}

/** What is known about a field beside its new value. */
export interface Hints {
  /** Its node so far. What is equal is kept from it, and its rows keep their keys. */
  readonly previous?: Node | undefined;
  /** Another version, whose rows give their keys to new rows with the same declared key. */
  readonly keySource?: Node | undefined;
  /** Its part of the `initial` of a group above. */
  readonly initial?: unknown;
  /** See `matchRows`. */
  readonly origins?: readonly (number | null)[] | undefined;
  /** The previous node is in the same position, but may be another row altogether. */
  readonly matchedByIndex?: boolean | undefined;
}

/** The mark of a value of the wrong type. It keeps the value for the error to name, unless that may hold a secret. */
export const mistypedBy = (shape: Shape, received: unknown): Node['mistyped'] =>
  (typeof received === 'symbol' ||
    shapesIn(shape).some(({ spec }) => spec.secret) || { received: unwrap(received, true) }) as Node['mistyped'];

/** The value that a leaf keeps for one from outside, and whether that had the wrong type. */
function leafValue({ mode, coerce }: BuildOptions, shape: Shape, input: unknown, isGiven: boolean, previous?: Node) {
  const { spec, dynamicOptions } = shape;
  const admit = (one: unknown) => (one == null ? spec.blank : admitted(spec, one, dynamicOptions, coerce));
  let value = admit(input);
  if (isGiven && mode === 'set' && spec.clean && value != null && input !== null) {
    value = admit((input = spec.clean(value as never)));
  }
  if (input != null && value === undefined) return { value: spec.blank, mistyped: mistypedBy(shape, input) };
  // Setting the value that a field has is no change, however many places it was loaded with.
  if (spec.round && value != null && (mode === 'compute' || (mode === 'set' && value !== previous?.value)))
    value = spec.round(value as never);
  return { value, mistyped: false };
}

function buildLeaf(options: BuildOptions, shape: Shape, input: unknown, isGiven: boolean, previous?: Node): Node {
  const { value, mistyped } = leafValue(options, shape, input, isGiven, previous);
  const { spec } = shape;
  const state = { mistyped, text: undefined, unreadable: false };
  if (previous && equalLeaves(spec, previous.value, value))
    return previous.unreadable || !equal(previous.mistyped, mistyped) ? withState(previous, state) : previous;
  const own = spec.detach ? spec.detach(value) : value;
  return previous ? withState(previous, { ...state, value: own, server: NONE }) : leafNode(own, mistyped);
}

const withKeysOf = (node: Node, { keys, children }: Node): Node =>
  withState(node, { keys, children: node.children.map((child, index) => withKeysOf(child, children[index]!)) });

function buildRows(options: BuildOptions, shape: Shape, rows: unknown[], list: Node, hints: Hints): Node {
  const { mode, counter, coerce } = options;
  const { keySource, origins } = hints;
  if (options.fromOutput) list.children.forEach((row, index) => row.off && rows.splice(index, 0, row.value));
  const matches = matchRows(shape, rows, list.children, origins, mode === 'accept', coerce);
  const knownKey = keysFrom(shape, keySource, list.keys, coerce);
  const keys = rows.map((row, index) => list.keys[matches[index] ?? -1] ?? knownKey(row) ?? String(counter.nextKey++));
  const matchedByIndex = hints.matchedByIndex || (mode === 'refresh' && shape.spec.key === undefined);
  const children = rows.map((row, index) => {
    const previous = list.children[matches[index] ?? -1];
    // A row that is passed back as it is was not written: it keeps its text, and is not cleaned again.
    if (previous && Object.is(row, previous.value) && (origins || previous.children.length)) return previous;
    return build(options, shape.item!, row, {
      previous,
      keySource: rowWithKey(keySource, keys[index]!),
      matchedByIndex,
    });
  });
  const built = withChildren(shape, list, children, keys);
  // A row that both sides have added is one row, and so are the rows in it if they are equal.
  return !hints.previous && keySource && !differs(shape, built, keySource) ? withKeysOf(built, keySource) : built;
}

/** A copy of those entries of an object that a group does not declare, if it keeps or refuses them and there are any. */
export function undeclaredIn({ spec, fields }: Shape, source: unknown): Node['rest'] {
  if (spec.mapper) return source as Node['rest'];
  if (!isObject(source) || (spec.unknownKeys ?? 'drop') === 'drop') return undefined;
  const entries = Object.entries(source).filter(([key, value]) => !fields!.has(key) && value !== undefined);
  return entries.length ? (unwrap(Object.fromEntries(entries), true) as Node['rest']) : undefined;
}

function buildGroup(
  options: BuildOptions,
  shape: Shape,
  given: unknown,
  group: Node,
  hints: Hints,
  split?: Split,
): Node {
  const { previous, keySource, initial } = hints;
  const identity = (value: unknown) => identityOf(shape, value, options.coerce);
  // With another key it is another thing, and keeps nothing of the last one.
  const isOther =
    options.mode === 'refresh' && (identity(given) ?? identity(previous?.value)) !== identity(previous?.value);
  const matchedByIndex = hints.matchedByIndex || isOther;
  const children = shape.children.map((field, index) =>
    build(options, field, given === null ? null : readProperty(given, field.name), {
      previous: previous?.children[index],
      keySource: keySource?.children[index],
      initial: readProperty(initial, field.name),
      matchedByIndex,
    }),
  );
  // The values that are edited lack the kept keys, so only a new load or another row takes those away.
  const keepsOld =
    shape.spec.unknownKeys === 'keep' && options.mode !== 'load' && !options.whole && !matchedByIndex && given !== null;
  const rest = split
    ? (unwrap(split.rest, true) as Node['rest'])
    : undeclaredIn(shape, keepsOld ? { ...group.rest, ...(given as object) } : given);
  return withChildren(shape, equal(rest, group.rest) ? group : withState(group, { rest }), children);
}

/** The node for a value. A missing value is the initial one, `null` the blank one, and a wrong type is marked. */
export function build(options: BuildOptions, shape: Shape, given?: unknown, hints: Hints = {}): Node {
  const { mode, whole } = options;
  const { previous, matchedByIndex } = hints;
  const isUnchanged = given === undefined && (mode === 'refresh' || mode === 'accept') && !matchedByIndex && !whole;
  if (previous && (isUnchanged || (shape.computed && mode !== 'compute'))) return previous;

  const restSoFar = mode === 'load' || matchedByIndex || whole ? undefined : previous?.rest;
  const split = given instanceof Split ? given : shape.spec.mapper?.read(given, shape, mode, restSoFar, options.coerce);
  if (split) given = split.input;
  const initial = hints.initial === undefined ? shape.spec.initial : hints.initial;
  const asGiven = given !== undefined ? given : whole ? null : initial;
  const input = shape.spec.record ? shape.spec.record.toRows(asGiven) : asGiven;
  if (shape.listDepth > MAX_LIST_DEPTH) throw mistake(shape.form, '', 'nested too deep', MAX_LIST_DEPTH);
  if (isLeaf(shape.spec)) return buildLeaf(options, shape, input, given !== undefined, previous);

  const mistyped =
    input != null && (!isObject(input) || Array.isArray(input) !== !!shape.spec.item) && mistypedBy(shape, input);
  let node = previous ?? leafNode();
  if (!equal(node.mistyped, mistyped)) node = withState(node, { mistyped });
  if (shape.spec.item) {
    return buildRows(
      options,
      shape,
      input == null || mistyped ? [] : [...(input as unknown as unknown[])],
      node,
      hints,
    );
  }
  return buildGroup(options, shape, input === null || mistyped ? null : given, node, { ...hints, initial }, split);
}
