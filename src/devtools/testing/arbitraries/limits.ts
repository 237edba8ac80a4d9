// What a field's built-in rules say about its values.
import {
  aboutOf,
  isObject,
  isThenable,
  problemsIn,
  SUBJECT,
  type About,
  type Shape,
} from '../../../core/internal/definition.js';

/** The built-in rules within a rule. What a wrapper says of `when` and `severity` holds for those inside it. */
export function builtInsOf(rule: object, outer: About['options'] = {}): About[] {
  const about = aboutOf(rule);
  if (!about) return [];
  const [first, second] = [outer.when, about.options.when];
  const both = first && second && { when: (context: never) => first(context) && second(context) };
  const options = { ...about.options, ...outer, ...both };
  const wraps = about.code === 'rule' || about.code === 'firstOf';
  return wraps ? about.args.flatMap((inner) => builtInsOf(inner as object, options)) : [{ ...about, options }];
}

/** The built-in rules of a field. */
export const builtInsOn = ({ tasks }: Shape): About[] =>
  tasks.flatMap(({ kind, callback }) => (kind === 'rule' ? builtInsOf(callback) : []));

/** Whether a built-in rule raises an error under all conditions. */
export const alwaysErrors = ({ options }: About): boolean => !options.when && options.severity !== 'warning';

/** The arguments of the rules with a code. */
export const argsOf = <Args extends unknown[]>(rules: readonly About[], code: string): Args[] =>
  rules.filter((rule) => rule.code === code).map(({ args }) => args as Args);

/** The lower and the upper bounds that rules set for a value. */
export function boundsOf(rules: readonly About[]): [lows: never[], highs: never[]] {
  const ranges = argsOf<never[]>(rules, 'range');
  return [
    [...argsOf<never[]>(rules, 'min'), ...ranges].map(([low]) => low!),
    [...argsOf<never[]>(rules, 'max'), ...ranges].map((args) => args.at(-1)!),
  ];
}

/** The shortest and the longest that rules allow. */
export const lengthsOf = (rules: readonly About[]): [number, number] => [
  Math.max(0, ...argsOf<[number]>(rules, 'minLength').flat()),
  Math.min(Infinity, ...argsOf<[number]>(rules, 'maxLength').flat()),
];

/** The lists that `oneOf` or `noneOf` were given, less those that depend on the context. */
export const listsOf = (rules: readonly About[], code: 'oneOf' | 'noneOf'): unknown[][] =>
  argsOf<[unknown]>(rules, code)
    .map(([list]) => list)
    .filter((list) => Array.isArray(list));

/** What lets a built-in rule see its field's kind and word its message. */
export const subjectFor = (shape: Shape) => ({ [SUBJECT]: { shape, label: shape.label, locale: 'en-US' } });

/** Whether a leaf's value passes those of its sync rules that need no other field and no service. */
export function passesAlone(shape: Shape, value: unknown): boolean {
  const context = new Proxy(subjectFor(shape), {
    get(target, key) {
      if (key !== SUBJECT) throw new Error('This rule needs its form.');
      return target[SUBJECT];
    },
  });
  return shape.tasks.every(({ kind, callback }) => {
    if (kind !== 'rule' && kind !== 'schema') return true;
    try {
      const answer = callback(value as never, context as never);
      if (isThenable(answer)) answer.then(undefined, () => {});
      if (kind === 'schema') return !(isObject(answer) && answer.problems);
      return (problemsIn(answer) ?? []).every(({ severity }) => severity === 'warning');
    } catch {
      // The rule needs its form, which checks the value later.
      return true;
    }
  });
}

/** How many lists with a `lazy` in them there are from the root down to a field, itself included. */
export const treeLevel = (shape: Shape | undefined): number =>
  shape ? treeLevel(shape.parent) + +!!shape.deferred : 0;

/** The lists of a tree get generated rows down to this level, so that the values end. */
export const DEEPEST_LEVEL = 2;

/** Whether a list is so deep in a tree that it gets no generated rows. */
export const isAtBottom = (shape: Shape): boolean => !!shape.deferred && treeLevel(shape) > DEEPEST_LEVEL;

/** A shape and those beneath it, down to the bottom of each tree. */
export const generatedShapes = (shape: Shape): Shape[] => [
  shape,
  ...(isAtBottom(shape) ? [] : shape.children.flatMap(generatedShapes)),
];
