import { equal } from '../definition/equal.js';
import { labelOf } from '../definition/labels.js';
import type { CallbackContext } from '../definition/rule.js';
import { equalLeaves } from '../definition/spec.js';
import { builtIn, demand, isEmpty, type Trial } from './built-in.js';
import { compare, isComputed, isNoise, orderKindOf, type Ordered } from './order.js';
import type { BuiltInRule, OptionsOf, OrBlank } from './types.js';

type SiblingRule<Value, Name, Context> = BuiltInRule<Value, Context> & { readonly sibling: Name };

function naming(code: string, sibling: string, rule: object): never {
  demand(typeof sibling === 'string' && sibling, code, 'the name of a field in the same group');
  return Object.assign(rule, { sibling }) as never;
}

function siblingOf(name: string, { context, subject }: Omit<Trial<never>, 'fail'>) {
  const shape = subject.shape?.parent?.fields?.get(name);
  const parent = context.parent as CallbackContext['parent'] | undefined;
  const computed = isComputed(subject) || !!shape?.computed;
  return { value: parent?.[name], label: shape ? labelOf(shape, subject.labels) : name, spec: shape?.spec, computed };
}

/** The value must equal that of a field in the same group, even when it is blank. */
export function sameAs<Name extends string, Context = CallbackContext>(
  sibling: Name,
  options?: OptionsOf<'sameAs', Context> | string,
): SiblingRule<unknown, NoInfer<Name>, Context>;
export function sameAs<Name extends string, Context = CallbackContext>(
  sibling: Name,
  options?: OptionsOf<'sameAs', Context>,
): SiblingRule<unknown, NoInfer<Name>, Context>;
export function sameAs<Name extends string, Context = CallbackContext>(
  sibling: Name,
  options?: OptionsOf<'sameAs', Context> | string,
): SiblingRule<unknown, NoInfer<Name>, Context> {
  const check = (value: unknown, trial: Trial<'sameAs'>) => {
    const other = siblingOf(sibling, trial);
    const spec = trial.subject.shape?.spec;
    return (
      (typeof value === 'number' && typeof other.value === 'number' && isNoise(value, other.value, other.computed)) ||
      (spec ? equalLeaves(spec, value, other.value) : equal(value, other.value)) ||
      trial.fail('{label} must match {other}.', { other: other.label }, { sibling })
    );
  };
  return naming('sameAs', sibling, builtIn('sameAs', [sibling], options, check, true));
}

function comparison(
  code: 'greaterThan' | 'lessThan',
  sibling: string,
  options: OptionsOf<typeof code, never> | string | undefined,
  wanted: 1 | -1,
  [forNumbers, forDates]: [string, string],
): never {
  const check = (value: Ordered, trial: Trial<typeof code>) => {
    const other = siblingOf(sibling, trial);
    if (isEmpty(other.value, other.spec)) return true;
    if (compare(value, other.value as Ordered, other.computed) === wanted) return true;
    const kind = orderKindOf(value);
    return trial.fail(kind === 'number' ? forNumbers : forDates, { other: other.label, kind }, { sibling });
  };
  return naming(code, sibling, builtIn(code, [sibling], options, check));
}

/** The number, date or time must be above that of a field in the same group. It passes while either is blank. */
export function greaterThan<Name extends string, Context = CallbackContext>(
  sibling: Name,
  options?: OptionsOf<'greaterThan', Context> | string,
): SiblingRule<OrBlank<Ordered>, NoInfer<Name>, Context>;
export function greaterThan<Name extends string, Context = CallbackContext>(
  sibling: Name,
  options?: OptionsOf<'greaterThan', Context>,
): SiblingRule<OrBlank<Ordered>, NoInfer<Name>, Context>;
export function greaterThan<Name extends string, Context = CallbackContext>(
  sibling: Name,
  options?: OptionsOf<'greaterThan', Context> | string,
): SiblingRule<OrBlank<Ordered>, NoInfer<Name>, Context> {
  return comparison('greaterThan', sibling, options, 1, [
    '{label} must be greater than {other}.',
    '{label} must be after {other}.',
  ]);
}

/** The number, date or time must be below that of a field in the same group. It passes while either is blank. */
export function lessThan<Name extends string, Context = CallbackContext>(
  sibling: Name,
  options?: OptionsOf<'lessThan', Context> | string,
): SiblingRule<OrBlank<Ordered>, NoInfer<Name>, Context>;
export function lessThan<Name extends string, Context = CallbackContext>(
  sibling: Name,
  options?: OptionsOf<'lessThan', Context>,
): SiblingRule<OrBlank<Ordered>, NoInfer<Name>, Context>;
export function lessThan<Name extends string, Context = CallbackContext>(
  sibling: Name,
  options?: OptionsOf<'lessThan', Context> | string,
): SiblingRule<OrBlank<Ordered>, NoInfer<Name>, Context> {
  return comparison('lessThan', sibling, options, -1, [
    '{label} must be less than {other}.',
    '{label} must be before {other}.',
  ]);
}
