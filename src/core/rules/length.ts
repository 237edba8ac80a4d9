import type { MessageParams } from '../definition/messages.js';
import type { CallbackContext } from '../definition/rule.js';
import { builtIn, demand, type Judged } from './built-in.js';
import type { BuiltInRule, OptionsOf, OrBlank } from './types.js';

type Sized = string | readonly unknown[];
type Kind = MessageParams['minLength']['kind'];

function lengthOf(code: string, value: Sized): number {
  // The compiler cannot see where a rule from data is put.
  demand(typeof value.length === 'number', code, 'a field of text, rows or choices. For a number use min() or max()');
  if (typeof value !== 'string') return value.length;
  let length = 0;
  for (let at = 0; at < value.length; at += value.codePointAt(at)! > 0xffff ? 2 : 1) length++;
  return length;
}

const kindOf = (value: Sized, { shape }: Judged): Kind =>
  typeof value === 'string' ? 'text' : shape?.spec.kind === 'choices' ? 'choices' : 'list';

const counted = (count: number, kind: Kind): string =>
  `${count} ${{ text: 'character', list: 'item', choices: 'option' }[kind]}${count === 1 ? '' : 's'}${kind === 'choices' ? ' selected' : ''}`;

const demandCount = (code: string, count: number): void =>
  demand(Number.isInteger(count) && count >= 0, code, 'a whole number, 0 or more');

/** At least this many code points, rows or chosen options. */
export function minLength<Context = CallbackContext>(
  min: number,
  options?: OptionsOf<'minLength', Context> | string,
): BuiltInRule<OrBlank<Sized>, Context>;
export function minLength<Context = CallbackContext>(
  min: number,
  options?: OptionsOf<'minLength', Context>,
): BuiltInRule<OrBlank<Sized>, Context>;
export function minLength<Context = CallbackContext>(
  min: number,
  options?: OptionsOf<'minLength', Context> | string,
): BuiltInRule<OrBlank<Sized>, Context> {
  demandCount('minLength', min);
  return builtIn(
    'minLength',
    [min],
    options,
    (value: Sized, { subject, fail }) =>
      lengthOf('minLength', value) >= min ||
      fail(
        ({ label, kind }) => `${label} must have at least ${counted(min, kind)}.`,
        { min, kind: kindOf(value, subject) },
        { min },
      ),
  );
}

/** At most this many code points, rows or chosen options. */
export function maxLength<Context = CallbackContext>(
  max: number,
  options?: OptionsOf<'maxLength', Context> | string,
): BuiltInRule<OrBlank<Sized>, Context>;
export function maxLength<Context = CallbackContext>(
  max: number,
  options?: OptionsOf<'maxLength', Context>,
): BuiltInRule<OrBlank<Sized>, Context>;
export function maxLength<Context = CallbackContext>(
  max: number,
  options?: OptionsOf<'maxLength', Context> | string,
): BuiltInRule<OrBlank<Sized>, Context> {
  demandCount('maxLength', max);
  return builtIn(
    'maxLength',
    [max],
    options,
    (value: Sized, { subject, fail }) =>
      lengthOf('maxLength', value) <= max ||
      fail(
        ({ label, kind }) => `${label} must have at most ${counted(max, kind)}.`,
        { max, kind: kindOf(value, subject) },
        { max },
      ),
  );
}
