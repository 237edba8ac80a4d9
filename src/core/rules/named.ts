// The built-in rules by name, and how each takes arguments that were kept as data.
import type { CallbackContext } from '../definition/rule.js';
import { max, min, range } from './bounds.js';
import { demand, subjectOf } from './built-in.js';
import { creditCard } from './credit-card.js';
import { email } from './email.js';
import { fileSize, fileType } from './files.js';
import { maxLength, minLength } from './length.js';
import { noneOf, oneOf } from './membership.js';
import { excludeChars, pattern } from './pattern.js';
import { phone } from './phone.js';
import { required } from './required.js';
import { greaterThan, lessThan, sameAs } from './siblings.js';
import { step } from './step.js';
import type { RuleOptions } from './types.js';
import { uniqueBy } from './unique-by.js';
import { url } from './url.js';

type Takes = 'nothing' | 'number' | 'range' | 'text' | 'values' | 'words';
type Maker = (...args: never[]) => unknown;

/** How each built-in rule is made, and what it takes. */
export const NAMED: Readonly<Record<string, readonly [make: Maker, takes: Takes]>> = {
  required: [required, 'nothing'],
  email: [email, 'nothing'],
  phone: [phone, 'nothing'],
  creditCard: [creditCard, 'nothing'],
  minLength: [minLength, 'number'],
  maxLength: [maxLength, 'number'],
  min: [min, 'number'],
  max: [max, 'number'],
  step: [step, 'number'],
  fileSize: [fileSize, 'number'],
  range: [range, 'range'],
  pattern: [pattern, 'text'],
  excludeChars: [excludeChars, 'text'],
  sameAs: [sameAs, 'text'],
  greaterThan: [greaterThan, 'text'],
  lessThan: [lessThan, 'text'],
  uniqueBy: [uniqueBy, 'text'],
  oneOf: [oneOf, 'values'],
  noneOf: [noneOf, 'values'],
  fileType: [fileType, 'words'],
  url: [
    (names: string[], options: RuleOptions) => url(names.length ? { ...options, protocols: names } : options),
    'words',
  ],
};

const toNumber = (arg: unknown): unknown =>
  typeof arg === 'string' && /^[+-]?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i.test(arg) ? Number(arg) : arg;

/** Text does not say whether `1` is a number, a string or an option's key. The field does. */
function valuesFor(listed: readonly unknown[], context: CallbackContext): unknown[] {
  const { kind, options, keyOf } = subjectOf(context).shape?.spec ?? {};
  return listed.flatMap((one) => {
    if (kind === 'text') return String(one);
    if (typeof one !== 'string') return [one];
    const declared = options?.find((option) => keyOf!(option) === one);
    if (declared !== undefined) return [declared];
    const typed = one === 'true' || one === 'false' ? one === 'true' : toNumber(one);
    return kind === 'number' || kind === 'integer' || typed === one ? [typed] : [one, typed];
  });
}

/** Makes the built-in rule of this name. */
export function makeNamed(name: string, args: readonly unknown[], options: RuleOptions): unknown {
  const [maker, takes] = NAMED[name]!;
  const make = maker as (...args: unknown[]) => unknown;
  const listed = args.flat();
  if (takes === 'words') return make(listed, options);
  if (takes === 'values') {
    demand(listed.length, name, 'at least one value');
    return make((context: CallbackContext) => valuesFor(listed, context), options);
  }
  const count = { nothing: 0, number: 1, text: 1, range: 2 }[takes];
  demand(
    args.length === count,
    name,
    `${['no arguments', 'one argument', 'two arguments'][count]}, not ${args.length}`,
  );
  return make(...(takes === 'text' ? args : args.map(toNumber)), options);
}
