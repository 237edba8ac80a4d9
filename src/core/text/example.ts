// The example in a message about text that cannot be read. It must be one that the field accepts.
import type { Wording } from '../definition/messages.js';
import { tasksOf } from '../definition/shape.js';
import type { Subject } from '../definition/subject.js';

type Value = number | string;

/** A built-in rule, which says what it was made from. */
interface Described {
  (value: Value): unknown;
  readonly about?: { readonly code: string; readonly args: unknown[]; readonly options: { readonly when?: unknown } };
}

/** The built-in rules in a rule that always apply and read nothing but the value. */
function limitsIn(rule: Described): Described[] {
  const { code, args, options } = rule.about ?? {};
  if (!args || options!.when) return [];
  if (code === 'firstOf' || code === 'rule') return (args as Described[]).flatMap(limitsIn);
  return /^(min|max|range|step|oneOf|noneOf)$/.test(code!) && typeof args[0] !== 'function' ? [rule] : [];
}

/** The first of the usual values, or else of those that the field's limits name, that the field accepts. */
export function exampleFor<One extends Value>(wording: Wording, usual: One[], fits: (value: unknown) => boolean): One {
  const { shape } = wording as Partial<Subject>;
  const limits = shape ? tasksOf(shape, 'rule').flatMap(({ callback }) => limitsIn(callback as Described)) : [];
  const { min, max } = shape?.spec.bounds ?? {};
  const named = [min, max, ...limits.flatMap(({ about }) => about!.args.flat())] as One[];
  const isAccepted = (value: One) =>
    fits(value) && !(value < min!) && !(value > max!) && limits.every((rule) => rule(value) === undefined);
  return [...usual, ...named].find(isAccepted) ?? usual[0]!;
}
