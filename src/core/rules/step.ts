import type { CallbackContext } from '../definition/rule.js';
import { builtIn, demand } from './built-in.js';
import { isComputed, isNoise } from './order.js';
import { show } from './show.js';
import type { BuiltInRule, OptionsOf, OrBlank } from './types.js';

/** A number's shortest decimal form, as whole digits and a power of ten. */
function decimalOf(value: number): [digits: bigint, power: number] {
  const [mantissa = '', exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

// In decimal, because in binary 0.3 is no multiple of 0.1, and a tolerance lets small steps pass anything.
function isMultiple(value: number, size: number): boolean {
  const [digits, power] = decimalOf(value);
  const [sizeDigits, sizePower] = decimalOf(size);
  const scale = 10n ** BigInt(Math.abs(power - sizePower));
  return (power > sizePower ? (digits * scale) % sizeDigits : digits % (sizeDigits * scale)) === 0n;
}

/** Whether only floating-point noise keeps a value from being a multiple. It must be tiny beside the step too. */
function isNearMultiple(value: number, size: number, computed: boolean): boolean {
  const nearest = Number((Math.round(value / size) * size).toPrecision(15));
  return Math.abs(value - nearest) < size * 1e-4 && isNoise(value, nearest, computed);
}

/** The number must be a whole multiple of `size`, in decimal arithmetic. */
export function step<Context = CallbackContext>(
  size: number,
  options?: OptionsOf<'step', Context> | string,
): BuiltInRule<OrBlank<number>, Context>;
export function step<Context = CallbackContext>(
  size: number,
  options?: OptionsOf<'step', Context>,
): BuiltInRule<OrBlank<number>, Context>;
export function step<Context = CallbackContext>(
  size: number,
  options?: OptionsOf<'step', Context> | string,
): BuiltInRule<OrBlank<number>, Context> {
  demand(Number.isFinite(size) && size > 0, 'step', 'a number above 0');
  return builtIn(
    'step',
    [size],
    options,
    (value: number, { subject, fail }) =>
      (Number.isFinite(value) && (isMultiple(value, size) || isNearMultiple(value, size, isComputed(subject)))) ||
      fail('{label} must be a multiple of {step}.', { step: show(size, subject) }, { step: size }),
  );
}
