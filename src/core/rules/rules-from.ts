import { isObject } from '../definition/equal.js';
import type { CallbackContext, Severity, Verdict } from '../definition/rule.js';
import { demand } from './built-in.js';
import { rule } from './compose.js';
import { makeNamed, NAMED } from './named.js';
import { nearest } from './nearest.js';
import { splitRules, type WrittenRule } from './rule-text.js';
import type { BuiltInRule, RuleOptions } from './types.js';

/** One rule as data. `null` counts as absent and other keys are ignored, so a database row will do. */
export interface RuleData {
  readonly rule: string;
  readonly args?: readonly unknown[] | null | undefined;
  readonly message?: string | null | undefined;
  readonly severity?: Severity | null | undefined;
  readonly priority?: number | null | undefined;
}

// Methods, so that a function may declare narrower parameters than data can promise.
interface Loose {
  check(value: unknown, context: CallbackContext): Verdict;
  make(...args: unknown[]): Loose['check'];
}

/** Rules of your own for `rulesFrom`, by name. Each takes the arguments and returns a rule. */
export type NamedRules = Readonly<Record<string, Loose['make']>>;

const brief = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

function fromText({ name, rest, args, quoted }: WrittenRule, custom: NamedRules): RuleData {
  if (Object.hasOwn(custom, name)) {
    // Only what a number writes back the same, so that 007 keeps its zeros.
    const isNumber = (arg: string) => Number.isFinite(+arg) && String(+arg) === arg;
    return { rule: name, args: args.map((arg, at) => (!quoted[at] && isNumber(arg) ? +arg : arg)) };
  }
  if (!Object.hasOwn(NAMED, name)) return { rule: name };
  if (NAMED[name]![1] !== 'text' || quoted[0] || !rest) {
    if (args.some((arg, at) => !arg && !quoted[at])) throw new Error(`rulesFrom(): "${name}" has an empty argument.`);
    return { rule: name, args };
  }
  if (name === 'pattern' && /^\/.*\/[a-z]*$/.test(rest)) {
    throw new Error('rulesFrom(): write a pattern without slashes around it, or in quotes if they are part of it.');
  }
  // These rules take one argument, so a comma is part of it.
  return { rule: name, args: [rest] };
}

function fromData(data: RuleData, custom: NamedRules, advice: string): unknown {
  demand(
    isObject(data) && typeof data.rule === 'string' && Array.isArray(data.args ?? []),
    'rulesFrom',
    "each rule as an object with a name and an array of arguments, such as { rule: 'min', args: [1] }",
  );
  const { rule: name, message, severity, priority } = data;
  const isCustom = Object.hasOwn(custom, name);
  if (!isCustom && !Object.hasOwn(NAMED, name)) {
    const known = [...Object.keys(custom), ...Object.keys(NAMED)];
    throw new Error(`rulesFrom(): there is no rule ${brief(name)}. Did you mean "${nearest(name, known)}"?${advice}`);
  }
  const given = Object.entries({ message, severity, priority }).filter(([, value]) => value != null);
  const options: RuleOptions = Object.fromEntries(given);
  try {
    if (!isCustom) return makeNamed(name, data.args ?? [], options);
    const made = custom[name]!(...(data.args ?? []));
    if (typeof made !== 'function') throw new Error('A custom entry must return a rule: (...args) => (value) => ….');
    return given.length ? rule(made, options) : made;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`rulesFrom(): cannot make the rule "${name}". ${reason}${name === 'pattern' ? advice : ''}`, {
      cause,
    });
  }
}

/**
 * Rules from text such as `'required|range:1,100'`, or from data. `custom` adds rules by name. Throws at once for an
 * unknown name or a bad argument.
 */
export function rulesFrom(
  source: string | readonly RuleData[],
  custom: NamedRules = {},
): BuiltInRule<unknown, object>[] {
  demand(
    typeof source === 'string' || Array.isArray(source),
    'rulesFrom',
    "text such as 'required|min:1', or an array",
  );
  demand(isObject(custom), 'rulesFrom', 'custom rules as an object of functions');
  const isText = typeof source === 'string';
  const entries = isText ? splitRules(source).map((written) => fromText(written, custom)) : source;
  const hasPattern = isText && entries.slice(0, -1).some((data) => data.rule === 'pattern');
  const advice = hasPattern ? ' Put a pattern that holds | in quotes.' : '';
  return Array.from(entries, (data) => fromData(data, custom, advice) as never);
}
