import type { CallbackContext } from '../definition/rule.js';
import { builtIn } from './built-in.js';
import type { BuiltInRule, OptionsOf, OrBlank } from './types.js';

function passesLuhn(digits: string): boolean {
  const weighted = [...digits].reverse().map((digit, place) => (place % 2 ? +'0246813579'[+digit]! : +digit));
  return weighted.reduce((sum, digit) => sum + digit) % 10 === 0;
}

/** A card number of 12 to 19 digits with a right check digit. Spaces and hyphens are ignored. */
export function creditCard<Context = CallbackContext>(
  options?: OptionsOf<'creditCard', Context> | string,
): BuiltInRule<OrBlank<string>, Context>;
export function creditCard<Context = CallbackContext>(
  options?: OptionsOf<'creditCard', Context>,
): BuiltInRule<OrBlank<string>, Context>;
export function creditCard<Context = CallbackContext>(
  options?: OptionsOf<'creditCard', Context> | string,
): BuiltInRule<OrBlank<string>, Context> {
  return builtIn('creditCard', [], options, (value: string, { fail }) => {
    const digits = value.replace(/[\s-]+/g, '');
    return (
      (/^\d{12,19}$/.test(digits) && passesLuhn(digits)) ||
      fail('{label} is not a card number. Check it against the card.')
    );
  });
}
