import type { CallbackContext } from '../definition/rule.js';
import { builtIn, demand, type Judged } from './built-in.js';
import { compare, isComputed, orderKindOf } from './order.js';
import { show } from './show.js';
import type { BuiltInRule, OptionsOf, OrBlank, Widen } from './types.js';

type Bound = number | string;

const isTime = (text: string): boolean => /^([01]\d|2[0-3])(:[0-5]\d){1,2}$/.test(text);

function isBound(bound: Bound): boolean {
  if (typeof bound !== 'string') return Number.isFinite(bound);
  const [day = '', time = '00:00', more] = bound.split('T');
  return isTime(bound) || (new Date(day).toJSON()?.slice(0, 10) === day && isTime(time) && more === undefined);
}

const demandBound = (code: string, bound: Bound): void =>
  demand(
    isBound(bound),
    code,
    `a finite number, a 'YYYY-MM-DD' date, an 'HH:mm' time or both as 'YYYY-MM-DDTHH:mm', not ${String(bound)}`,
  );

/** Throws for what the compiler cannot see, such as a date as the bound of a time, or a rule read from data. */
function compareTo(code: string, value: Bound, bound: Bound, subject: Judged): number {
  demand(orderKindOf(value) === orderKindOf(bound), code, `a bound of its field's kind, which ${bound} is not`);
  return compare(value, bound, isComputed(subject));
}

/** The number, date or time must not be below this one. */
export function min<Value extends Bound, Context = CallbackContext>(
  bound: Value,
  options?: OptionsOf<'min', Context> | string,
): BuiltInRule<OrBlank<Widen<NoInfer<Value>>>, Context>;
export function min<Value extends Bound, Context = CallbackContext>(
  bound: Value,
  options?: OptionsOf<'min', Context>,
): BuiltInRule<OrBlank<Widen<NoInfer<Value>>>, Context>;
export function min<Value extends Bound, Context = CallbackContext>(
  bound: Value,
  options?: OptionsOf<'min', Context> | string,
): BuiltInRule<OrBlank<Widen<NoInfer<Value>>>, Context> {
  demandBound('min', bound);
  const kind = orderKindOf(bound);
  const english = kind === 'number' ? '{label} must be at least {min}.' : '{label} must be {min} or later.';
  return builtIn(
    'min',
    [bound],
    options,
    (value: Bound, { subject, fail }) =>
      compareTo('min', value, bound, subject) >= 0 ||
      fail(english, { min: show(bound, subject), kind }, { min: bound }),
  );
}

/** The number, date or time must not be above this one. */
export function max<Value extends Bound, Context = CallbackContext>(
  bound: Value,
  options?: OptionsOf<'max', Context> | string,
): BuiltInRule<OrBlank<Widen<NoInfer<Value>>>, Context>;
export function max<Value extends Bound, Context = CallbackContext>(
  bound: Value,
  options?: OptionsOf<'max', Context>,
): BuiltInRule<OrBlank<Widen<NoInfer<Value>>>, Context>;
export function max<Value extends Bound, Context = CallbackContext>(
  bound: Value,
  options?: OptionsOf<'max', Context> | string,
): BuiltInRule<OrBlank<Widen<NoInfer<Value>>>, Context> {
  demandBound('max', bound);
  const kind = orderKindOf(bound);
  const english = kind === 'number' ? '{label} must be at most {max}.' : '{label} must be {max} or earlier.';
  return builtIn(
    'max',
    [bound],
    options,
    (value: Bound, { subject, fail }) =>
      compareTo('max', value, bound, subject) <= 0 ||
      fail(english, { max: show(bound, subject), kind }, { max: bound }),
  );
}

/** The number, date or time must lie between these two, or be one of them. */
export function range<Value extends Bound, Context = CallbackContext>(
  min: Value,
  max: Widen<NoInfer<Value>>,
  options?: OptionsOf<'range', Context> | string,
): BuiltInRule<OrBlank<Widen<NoInfer<Value>>>, Context>;
export function range<Value extends Bound, Context = CallbackContext>(
  min: Value,
  max: Widen<NoInfer<Value>>,
  options?: OptionsOf<'range', Context>,
): BuiltInRule<OrBlank<Widen<NoInfer<Value>>>, Context>;
export function range<Value extends Bound, Context = CallbackContext>(
  min: Value,
  max: Widen<NoInfer<Value>>,
  options?: OptionsOf<'range', Context> | string,
): BuiltInRule<OrBlank<Widen<NoInfer<Value>>>, Context> {
  demandBound('range', min);
  demandBound('range', max);
  const kind = orderKindOf(min);
  const isOrdered = kind === orderKindOf(max) && compare(min, max) <= 0;
  demand(isOrdered, 'range', 'two bounds of one kind, the lower first');
  return builtIn('range', [min, max], options, (value: Bound, { subject, fail }) => {
    return (
      (compareTo('range', value, min, subject) >= 0 && compareTo('range', value, max, subject) <= 0) ||
      fail(
        '{label} must be between {min} and {max}.',
        { min: show(min, subject), max: show(max, subject), kind },
        { min, max },
      )
    );
  });
}
