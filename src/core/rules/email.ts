import type { CallbackContext } from '../definition/rule.js';
import { builtIn } from './built-in.js';
import type { BuiltInRule, OptionsOf, OrBlank } from './types.js';

const isDomainLabel = (label: string) => /^[\p{L}\p{N}][\p{L}\p{M}\p{N}-]{0,62}(?<!-)$/u.test(label);

/** One email address, by HTML's grammar, with international domains. */
export function email<Context = CallbackContext>(
  options?: OptionsOf<'email', Context> | string,
): BuiltInRule<OrBlank<string>, Context>;
export function email<Context = CallbackContext>(
  options?: OptionsOf<'email', Context>,
): BuiltInRule<OrBlank<string>, Context>;
export function email<Context = CallbackContext>(
  options?: OptionsOf<'email', Context> | string,
): BuiltInRule<OrBlank<string>, Context> {
  return builtIn(
    'email',
    [],
    options,
    (value: string, { fail }) =>
      /^[\w.!#$%&'*+/=?^`{|}~-]+@(.+)$/.exec(value)?.[1]!.split('.').every(isDomainLabel) ||
      fail('{label} must be an email address, such as name@example.com.'),
  );
}
