// Values for groups, lists and whole forms.
import * as fc from 'fast-check';
import type { AnyDefinition, Pattern, ValueAt } from '../../../index.js';
import { adviceOnUnknown, isLeaf, isObject, mistake, shapesIn, type Shape } from '../../../core/internal/definition.js';
import { withSiblingRulesMet } from './siblings.js';
import { anyLeaves, edgesOf, typedTexts } from './any-leaves.js';
import { shapeAt } from '../support/data.js';
import { toCode } from '../support/code.js';
import { argsOf, builtInsOn, isAtBottom, lengthsOf } from './limits.js';
import { preferring, weighted } from '../support/search.js';
import { validLeaves } from './valid-leaves.js';

/** Your own values for some fields, by pattern. */
export type Arbitraries<D extends AnyDefinition> = {
  readonly [P in Pattern<D>]?: fc.Arbitrary<ValueAt<D, P>> | undefined;
};

type Bag = Record<string, unknown>;
type ValueGenerator = (shape: Shape) => fc.Arbitrary<unknown>;

/** The ways to make values for the fields of one form. */
export interface Generators {
  /** Whatever the field can hold. */
  readonly any: ValueGenerator;
  /** What passes the built-in rules. */
  readonly valid: ValueGenerator;
  /** What might be loaded: partial, with nulls and wrong types. */
  readonly loose: ValueGenerator;
  /** What might be typed into a leaf. */
  readonly typed: (shape: Shape) => fc.Arbitrary<string>;
  /** The values of a leaf at which rules tend to go wrong. */
  readonly edges: (shape: Shape) => unknown[];
  /** Whether the user has given an arbitrary for the field or for one above it. */
  readonly isGiven: (shape: Shape) => boolean;
}

function memoized(make: ValueGenerator): ValueGenerator {
  const made = new Map<Shape, fc.Arbitrary<unknown>>();
  return (shape) => made.get(shape) ?? made.set(shape, make(shape)).get(shape)!;
}

const groups = (shape: Shape, source: ValueGenerator): fc.Arbitrary<Bag> =>
  fc
    .tuple(...shape.children.map(source))
    .map((values) => Object.fromEntries(shape.children.map(({ name }, index) => [name, values[index]])));

/** Each level of a tree multiplies its size. */
const mostRows = ({ deferred }: Shape): number => (deferred ? 2 : 3);

const rowsOf = (shape: Shape, source: ValueGenerator): fc.Arbitrary<unknown[]> =>
  isAtBottom(shape) ? fc.constant([]) : fc.array(source(shape.item!), { maxLength: mostRows(shape) });

/** A record is loaded as an object, and also takes the rows that it is edited as. */
function withRecordsAsObjects({ spec: { record } }: Shape, rows: fc.Arbitrary<unknown[]>): fc.Arbitrary<unknown> {
  const hasKey = (row: unknown) => isObject(row) && typeof row.key === 'string';
  return record
    ? fc.oneof(
        rows,
        rows.map((all) => record.toObject(all.filter(hasKey))),
      )
    : rows;
}

function withUndeclaredKeys({ spec, fields }: Shape, values: fc.Arbitrary<Bag>): fc.Arbitrary<Bag> {
  const names = ['extra', 'a.b'].filter((name) => !fields!.has(name));
  if ((spec.unknownKeys ?? 'drop') === 'drop' || !names.length) return values;
  const more = fc.tuple(values, fc.constantFrom(...names), fc.constantFrom<unknown>(1, 'a', null, { inner: [2] }));
  return weighted([2, values], [1, more.map(([group, name, value]) => ({ ...group, [name]: value }))]);
}

/** At the bottom of a tree a variant takes a branch that needs no further rows. */
function withEndingBranch({ spec: { tag }, fields, children }: Shape, group: Bag): Bag {
  const goesOn = (branch: Shape): boolean => isAtBottom(branch) || (!!branch.fields && branch.children.some(goesOn));
  const chosen = tag === undefined ? undefined : fields!.get(group[tag] as string);
  const ending = chosen && goesOn(chosen) && children.find((branch) => branch.name !== tag && !goesOn(branch));
  return ending ? { ...group, [tag!]: ending.name } : group;
}

function validRows(shape: Shape, rows: fc.Arbitrary<unknown>): fc.Arbitrary<unknown[]> {
  const rules = builtInsOn(shape).filter(({ options }) => options.severity !== 'warning');
  const [min, max] = lengthsOf(rules);
  const minLength = Math.max(min, rules.some(({ code }) => code === 'required') ? 1 : 0);
  const unique = [...argsOf<[string]>(rules, 'uniqueBy').flat(), ...(shape.spec.key ? [shape.spec.key] : [])];
  const isFirst = (row: unknown, index: number, all: unknown[]) =>
    unique.every((name) => {
      const mark = (one: unknown) => toCode((one as Bag)[name]);
      const isBlank = (row as Bag)[name] === shape.item!.fields?.get(name)?.spec.blank;
      return isBlank || all.findIndex((other) => mark(other) === mark(row)) === index;
    });
  const lists = fc.array(rows, {
    minLength,
    maxLength: Math.max(minLength, Math.min(max, minLength + mostRows(shape))),
  });
  if (!unique.length) return lists;
  return preferring(
    lists.map((all) => all.filter(isFirst)),
    ({ length }) => length >= minLength,
  );
}

/**
 * The generators for a form. `given` has the user's own arbitraries, by pattern. With `only`, a field that has one gets
 * no other value but its blank one.
 */
export function generatorsFor(root: Shape, given: object = {}, only = false): Generators {
  const own = new Map(Object.entries(given).filter(([, one]) => one) as [string, fc.Arbitrary<unknown>][]);
  const patterns = shapesIn(root).map(({ pattern }) => pattern);
  for (const [pattern, arbitrary] of own) {
    if (shapeAt(root, pattern)?.pattern !== pattern)
      throw mistake(root.form, pattern, adviceOnUnknown(pattern, patterns.slice(1)));
    if (!isObject(arbitrary) || typeof arbitrary.generate !== 'function') {
      throw mistake(root.form, pattern, 'give it a fast-check arbitrary, such as fc.constant(value).');
    }
  }

  // A form whose fields are multiplied would fail on numbers that nobody enters.
  const modest = shapesIn(root).some(
    ({ computed, spec }) => computed && (spec.kind === 'number' || spec.kind === 'integer'),
  );
  /** An arbitrary for a field of a tree holds at every deeper level too. */
  const ownFor = (shape: Shape): fc.Arbitrary<unknown> | undefined =>
    own.get(shape.pattern) ?? (shape.repeats && ownFor(shape.repeats));
  const isGiven = (shape: Shape): boolean => !!ownFor(shape) || (!!shape.parent && isGiven(shape.parent));

  /** The part of the user's values that belongs to a field. Where those have no such row, it is `undefined`. */
  function givenValues(shape: Shape): fc.Arbitrary<unknown> {
    const partOf = (value: unknown) =>
      shape.parent!.item ? (value as unknown[] | undefined)?.at(-1) : (value as Bag | undefined)?.[shape.name];
    return ownFor(shape) ?? givenValues(shape.parent!).map(partOf);
  }

  const valid: ValueGenerator = memoized((shape) => {
    if (isGiven(shape)) return givenValues(shape).map((value) => (value === undefined ? shape.spec.blank : value));
    if (isLeaf(shape.spec)) return validLeaves(shape);
    if (isAtBottom(shape)) return fc.constant([]);
    return shape.item
      ? validRows(shape, valid(shape.item))
      : groups(shape, valid).map((one) => withEndingBranch(shape, withSiblingRulesMet(shape, one, isGiven)));
  });

  const any: ValueGenerator = memoized((shape) => {
    const { spec } = shape;
    if (only && isGiven(shape))
      return weighted([5, valid(shape)], [isLeaf(spec) && spec.kind !== 'custom' ? 1 : 0, fc.constant(spec.blank)]);
    const made: fc.Arbitrary<unknown> = isLeaf(shape.spec)
      ? anyLeaves(shape, [], modest)
      : spec.item
        ? rowsOf(shape, any)
        : groups(shape, any);
    return ownFor(shape) ? fc.oneof(made, ownFor(shape)!) : made;
  });

  const loose: ValueGenerator = memoized((shape) => {
    const { spec, dynamicOptions } = shape;
    if (only && isGiven(shape)) return any(shape);
    const isSet = ([, value]: [string, unknown]) => value !== undefined;
    const sparse = (field: Shape) => weighted<unknown>([1, fc.constant(undefined)], [3, loose(field)]);
    const made: fc.Arbitrary<unknown> = isLeaf(spec)
      ? any(shape)
      : spec.item
        ? withRecordsAsObjects(shape, rowsOf(shape, loose))
        : withUndeclaredKeys(
            shape,
            groups(shape, sparse).map((group) => Object.fromEntries(Object.entries(group).filter(isSet))),
          );
    // A custom field's type may rule out null, and its rules may rely on that.
    if (!shape.parent || shapesIn(shape).some((inner) => inner.spec.kind === 'custom')) return made;
    const wrong = dynamicOptions ? [] : [spec.kind === 'text' ? 7 : 'wrong type'];
    return weighted([14, made], [1, fc.constantFrom<unknown>(null, ...wrong)]);
  });

  const typed = (shape: Shape) => typedTexts(shape, any(shape), only && isGiven(shape));
  const edges = (shape: Shape) => edgesOf(shape, builtInsOn(shape), modest);
  return { any, valid, loose, typed, edges, isGiven };
}
