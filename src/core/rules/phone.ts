import type { CallbackContext } from '../definition/rule.js';
import { builtIn } from './built-in.js';
import type { BuiltInRule, OptionsOf, OrBlank } from './types.js';

const PHONE = /^(?:\(?\+)?([\d()./ \u00a0\u202f\u2010-\u2013-]+)(?:(?:x|ext\.?) *\d+)?$/i;

/** Text with the form of a phone number: digits, the usual punctuation, and perhaps an extension. */
export function phone<Context = CallbackContext>(
  options?: OptionsOf<'phone', Context> | string,
): BuiltInRule<OrBlank<string>, Context>;
export function phone<Context = CallbackContext>(
  options?: OptionsOf<'phone', Context>,
): BuiltInRule<OrBlank<string>, Context>;
export function phone<Context = CallbackContext>(
  options?: OptionsOf<'phone', Context> | string,
): BuiltInRule<OrBlank<string>, Context> {
  return builtIn(
    'phone',
    [],
    options,
    (value: string, { fail }) =>
      /\d/.test(PHONE.exec(value.trim())?.[1] ?? '') ||
      fail('{label} must be a phone number, such as +1 212 555 0123.'),
  );
}
