import type { CallbackContext } from '../definition/rule.js';
import { builtIn, isEmpty, optionsFrom } from './built-in.js';
import type { BuiltInRule, RuleOptions } from './types.js';

/** Options that leave a rule an error that always applies. */
export interface Unconditional extends Pick<RuleOptions, 'message' | 'priority'> {
  readonly severity?: 'error' | undefined;
  readonly when?: undefined;
}

/** The field must not be blank. Without `when`, and as an error, it also removes `null` from the output's type. */
export function required(options?: Unconditional | string): BuiltInRule<unknown, object> & { readonly required: true };
export function required<Context = CallbackContext>(options: RuleOptions<Context>): BuiltInRule<unknown, Context>;
export function required(given?: RuleOptions | string): BuiltInRule<unknown> {
  const options = optionsFrom(given);
  const rule: BuiltInRule<unknown> = builtIn(
    'required',
    [],
    options,
    (value, { subject, fail }) => !isEmpty(value, subject.shape?.spec) || fail('{label} is required.'),
    true,
  );
  return options?.severity === 'warning' ? rule : Object.assign(rule, { required: options?.when ?? true });
}
