// Values for groups, lists and whole forms.
import * as fc from 'fast-check';
import type { AnyDefinition, Pattern, ValueAt } from '../../index.js';
import { adviceOnUnknown, isLeaf, isObject, mistake, shapesIn, type Shape } from '../../internal/definition.js';
import { anyLeaves } from './any-leaves.js';
import { toCode } from '../support/code.js';
import { argsOf, builtInsOn, lengthsOf } from './limits.js';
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
}

function memoized(make: ValueGenerator): ValueGenerator {
  const made = new Map<Shape, fc.Arbitrary<unknown>>();
  return (shape) => made.get(shape) ?? made.set(shape, make(shape)).get(shape)!;
}

const groups = (shape: Shape, source: ValueGenerator): fc.Arbitrary<Bag> =>
  fc
    .tuple(...shape.children.map(source))
    .map((values) => Object.fromEntries(shape.children.map(({ name }, index) => [name, values[index]])));

/** Meets `sameAs` by copying, and `greaterThan` and `lessThan` by putting the values in order. */
function withSiblingRulesMet(shape: Shape, given: Bag): Bag {
  const group = { ...given };
  const rules = shape.children.flatMap((field) => builtInsOn(field).map((rule) => ({ ...rule, name: field.name })));
  const pairs = rules.filter(({ code }) => code === 'greaterThan' || code === 'lessThan');
  // One round for each pair sorts a chain of any length.
  for (const { code, args, name } of pairs.flatMap(() => pairs)) {
    const [low, high] = (code === 'lessThan' ? [name, args[0]] : [args[0], name]) as [string, string];
    const [a, b] = [group[low], group[high]];
    if (a != null && b != null && a > b) Object.assign(group, { [low]: b, [high]: a });
  }
  for (const { code, args, name } of rules) if (code === 'sameAs') group[name] = group[args[0] as string];
  return group;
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
  const lists = fc.array(rows, { minLength, maxLength: Math.max(minLength, Math.min(max, minLength + 3)) });
  if (!unique.length) return lists;
  return preferring(
    lists.map((all) => all.filter(isFirst)),
    ({ length }) => length >= minLength,
  );
}

/** The generators for a form. `given` has the user's own arbitraries, by pattern. */
export function generatorsFor(root: Shape, given: object = {}): Generators {
  const own = new Map(Object.entries(given).filter(([, one]) => one) as [string, fc.Arbitrary<unknown>][]);
  const patterns = shapesIn(root).map(({ pattern }) => pattern);
  for (const [pattern, arbitrary] of own) {
    if (!patterns.includes(pattern)) throw mistake(root.form, pattern, adviceOnUnknown(pattern, patterns.slice(1)));
    if (!isObject(arbitrary) || typeof arbitrary.generate !== 'function') {
      throw mistake(root.form, pattern, 'give it a fast-check arbitrary, such as fc.constant(value).');
    }
  }

  const valid: ValueGenerator = memoized((shape) => {
    if (own.has(shape.pattern)) return own.get(shape.pattern)!;
    if (isLeaf(shape.spec)) return validLeaves(shape);
    return shape.item
      ? validRows(shape, valid(shape.item))
      : groups(shape, valid).map((one) => withSiblingRulesMet(shape, one));
  });

  const any: ValueGenerator = memoized((shape) => {
    const made: fc.Arbitrary<unknown> = isLeaf(shape.spec)
      ? anyLeaves(shape)
      : shape.item
        ? fc.array(any(shape.item), { maxLength: 3 })
        : groups(shape, any);
    return own.has(shape.pattern) ? fc.oneof(made, own.get(shape.pattern)!) : made;
  });

  const loose: ValueGenerator = memoized((shape) => {
    const { spec, item, dynamicOptions } = shape;
    const isGiven = ([, value]: [string, unknown]) => value !== undefined;
    const sparse = (field: Shape) => weighted<unknown>([1, fc.constant(undefined)], [3, loose(field)]);
    const made: fc.Arbitrary<unknown> = isLeaf(spec)
      ? any(shape)
      : item
        ? fc.array(loose(item), { maxLength: 3 })
        : groups(shape, sparse).map((group) => Object.fromEntries(Object.entries(group).filter(isGiven)));
    // A custom field's type may rule out null, and its rules may rely on that.
    if (!shape.parent || shapesIn(shape).some((inner) => inner.spec.kind === 'custom')) return made;
    const wrong = dynamicOptions ? [] : [spec.kind === 'text' ? 7 : 'wrong type'];
    return weighted([14, made], [1, fc.constantFrom<unknown>(null, ...wrong)]);
  });

  return { any, valid, loose };
}
