import type { CallbackContext } from '../definition/rule.js';
import { builtIn, demand } from './built-in.js';
import { orderKindOf, rank } from './order.js';
import { show } from './show.js';
import type { BuiltInRule, OptionsOf, OrBlank, Widen } from './types.js';

type Bound = number | string;

const isBound = (bound: Bound): boolean =>
  typeof bound === 'string'
    ? /^([01]\d|2[0-3])(:[0-5]\d){1,2}$/.test(bound) || new Date(bound).toJSON()?.slice(0, 10) === bound
    : Number.isFinite(bound);

const demandBound = (code: string, bound: Bound): void =>
  demand(isBound(bound), code, `a finite number, a 'YYYY-MM-DD' date or an 'HH:mm' time, not ${String(bound)}`);

/** Throws for what the compiler cannot see, such as a date as the bound of a time, or a rule read from data. */
function ranked(code: string, value: Bound, bound: Bound) {
  const kind = orderKindOf(value);
  demand(kind === orderKindOf(bound), code, `a bound of its field's kind, which ${bound} is not`);
  return rank(value);
}

/** The number, date or time must not be below this one. */
export function min<Value extends Bound, Context = CallbackContext>(
  bound: Value,
  options?: OptionsOf<'min', Context>,
): BuiltInRule<OrBlank<Widen<NoInfer<Value>>>, Context> {
  demandBound('min', bound);
  const kind = orderKindOf(bound);
  const english = kind === 'number' ? '{label} must be at least {min}.' : '{label} must be {min} or later.';
  return builtIn(
    'min',
    [bound],
    options,
    (value: Bound, { subject, fail }) =>
      ranked('min', value, bound) >= rank(bound) || fail(english, { min: show(bound, subject), kind }, { min: bound }),
  );
}

/** The number, date or time must not be above this one. */
export function max<Value extends Bound, Context = CallbackContext>(
  bound: Value,
  options?: OptionsOf<'max', Context>,
): BuiltInRule<OrBlank<Widen<NoInfer<Value>>>, Context> {
  demandBound('max', bound);
  const kind = orderKindOf(bound);
  const english = kind === 'number' ? '{label} must be at most {max}.' : '{label} must be {max} or earlier.';
  return builtIn(
    'max',
    [bound],
    options,
    (value: Bound, { subject, fail }) =>
      ranked('max', value, bound) <= rank(bound) || fail(english, { max: show(bound, subject), kind }, { max: bound }),
  );
}

/** The number, date or time must lie between these two, or be one of them. */
export function range<Value extends Bound, Context = CallbackContext>(
  min: Value,
  max: Widen<NoInfer<Value>>,
  options?: OptionsOf<'range', Context>,
): BuiltInRule<OrBlank<Widen<NoInfer<Value>>>, Context> {
  demandBound('range', min);
  demandBound('range', max);
  const kind = orderKindOf(min);
  demand(kind === orderKindOf(max) && rank(min) <= rank(max), 'range', 'two bounds of one kind, the lower first');
  return builtIn('range', [min, max], options, (value: Bound, { subject, fail }) => {
    const place = ranked('range', value, min);
    return (
      (place >= rank(min) && place <= rank(max)) ||
      fail(
        '{label} must be between {min} and {max}.',
        { min: show(min, subject), max: show(max, subject), kind },
        { min, max },
      )
    );
  });
}
