import { equal } from '../definition/equal.js';
import type { CallbackContext } from '../definition/rule.js';
import { equalLeaves } from '../definition/spec.js';
import { builtIn, demand, type Judged } from './built-in.js';
import { show } from './show.js';
import type { BuiltInRule, OptionsOf, OrBlank, Widen } from './types.js';

type Listing<Value, Context> = readonly Value[] | ((context: Context) => readonly Value[]);
type Member<Value> = OrBlank<Widen<Value> | readonly Widen<Value>[]>;

/** A longer list would not help in a message. */
const MOST_SHOWN = 10;

function lister(code: string, listing: Listing<unknown, never>): (context: CallbackContext) => readonly unknown[] {
  const expected = 'an array, or a function that returns one';
  demand(Array.isArray(listing) || typeof listing === 'function', code, expected);
  return (context) => {
    const list: unknown = typeof listing === 'function' ? listing(context as never) : listing;
    demand(Array.isArray(list), code, expected);
    return list;
  };
}

/** Whether the value is in the list; for `choices`, that of each chosen option. */
function memberships(value: unknown, list: readonly unknown[], { shape }: Judged): boolean[] {
  const spec = shape?.spec;
  if (Array.isArray(value) && spec?.kind !== 'custom') {
    const same = (a: unknown, b: unknown) => (spec?.equals ? equalLeaves(spec, [a], [b]) : equal(a, b));
    return value.map((one) => list.some((listed) => same(listed, one)));
  }
  return [list.some((listed) => (spec ? equalLeaves(spec, listed, value) : equal(listed, value)))];
}

/** The value, or each of several chosen, must be in the list. The list may be a function of the context. */
export function oneOf<Value, Context = CallbackContext>(
  list: Listing<Value, Context>,
  options?: OptionsOf<'oneOf', Context> | string,
): BuiltInRule<Member<NoInfer<Value>>, Context>;
export function oneOf<Value, Context = CallbackContext>(
  list: Listing<Value, Context>,
  options?: OptionsOf<'oneOf', Context>,
): BuiltInRule<Member<NoInfer<Value>>, Context>;
export function oneOf<Value, Context = CallbackContext>(
  list: Listing<Value, Context>,
  options?: OptionsOf<'oneOf', Context> | string,
): BuiltInRule<Member<NoInfer<Value>>, Context> {
  const listFor = lister('oneOf', list);
  return builtIn('oneOf', [list], options, (value, { context, subject, fail }) => {
    const listed = listFor(context);
    if (!memberships(value, listed, subject).includes(false)) return true;
    const { secret, kind, write } = subject.shape?.spec ?? {};
    const isShown = listed.length <= MOST_SHOWN && !secret && (kind !== 'custom' || write);
    const named = isShown ? listed.filter((one) => one != null) : [];
    const allowed = [...new Set(named.map((one) => show(one, subject)))].join(', ');
    // No params: for several chosen options, the list would hold part of the value.
    return fail(allowed ? '{label} must be one of: {allowed}.' : '{label} must be an allowed value.', { allowed }, {});
  });
}

/** The value, or each of several chosen, must not be in the list. The list may be a function of the context. */
export function noneOf<Value, Context = CallbackContext>(
  list: Listing<Value, Context>,
  options?: OptionsOf<'noneOf', Context> | string,
): BuiltInRule<Member<NoInfer<Value>>, Context>;
export function noneOf<Value, Context = CallbackContext>(
  list: Listing<Value, Context>,
  options?: OptionsOf<'noneOf', Context>,
): BuiltInRule<Member<NoInfer<Value>>, Context>;
export function noneOf<Value, Context = CallbackContext>(
  list: Listing<Value, Context>,
  options?: OptionsOf<'noneOf', Context> | string,
): BuiltInRule<Member<NoInfer<Value>>, Context> {
  const listFor = lister('noneOf', list);
  return builtIn(
    'noneOf',
    [list],
    options,
    (value, { context, subject, fail }) =>
      !memberships(value, listFor(context), subject).includes(true) ||
      fail('{label} cannot have this value. Choose another.'),
  );
}
