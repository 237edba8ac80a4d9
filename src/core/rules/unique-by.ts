import { isDate, equal, isObject, isPlain } from '../definition/equal.js';
import { labelOf } from '../definition/labels.js';
import { adviceOnUnknown } from '../definition/mistake.js';
import { escapeName } from '../definition/path.js';
import type { CallbackContext, UnknownValues } from '../definition/rule.js';
import { equalLeaves, type Spec } from '../definition/spec.js';
import { builtIn, demand, isEmpty } from './built-in.js';
import type { BuiltInRule, OptionsOf } from './types.js';

/** Text that equal plain data shares. The depth is bounded because a custom value may refer to itself. */
function sketch(value: unknown, depth = 4): string {
  if (isDate(value)) return String(+value);
  if (!isObject(value)) return String(value);
  if (!isPlain(value) || !depth) return '';
  const keys = Object.keys(value).sort();
  return keys.map((key) => sketch(value[key], depth - 1)).join();
}

/** What equal values share, so that each is compared with few others and the rule stays linear. */
function bucketOf(value: unknown, spec: Spec | undefined): unknown {
  if (spec?.kind === 'custom' && spec.equals) return undefined;
  if (!isObject(value)) return value;
  if (spec?.keyOf) return spec.kind === 'choices' ? (value as never as []).map(spec.keyOf).join() : spec.keyOf(value);
  return isDate(value) || isPlain(value) ? sketch(value) : value;
}

/** On a list: no two rows may have the same value in this field. Each such row gets the issue, on that field. */
export function uniqueBy<Name extends string, Context = CallbackContext>(
  field: Name,
  options?: OptionsOf<'uniqueBy', Context> | string,
): BuiltInRule<readonly Readonly<Record<NoInfer<Name>, unknown>>[], Context>;
export function uniqueBy<Name extends string, Context = CallbackContext>(
  field: Name,
  options?: OptionsOf<'uniqueBy', Context>,
): BuiltInRule<readonly Readonly<Record<NoInfer<Name>, unknown>>[], Context>;
export function uniqueBy<Name extends string, Context = CallbackContext>(
  field: Name,
  options?: OptionsOf<'uniqueBy', Context> | string,
): BuiltInRule<readonly Readonly<Record<NoInfer<Name>, unknown>>[], Context> {
  demand(typeof field === 'string' && field, 'uniqueBy', 'the name of a field of the rows');
  return builtIn('uniqueBy', [field], options, (rows: readonly UnknownValues[], { subject, fail }) => {
    const fields = subject.shape?.item?.fields;
    const shape = fields?.get(field);
    const spec = shape?.spec;
    if (subject.shape && !spec) {
      throw new Error(
        `uniqueBy() names a field of the rows, but ${adviceOnUnknown(field, [...(fields?.keys() ?? [])])}`,
      );
    }
    demand(typeof options !== 'string' || !fields?.has(options), 'uniqueBy', 'the name of one field, not of two');
    const values = rows.map((row) => row[field]);
    /** For each bucket, the first row with each of its values. */
    const buckets = new Map<unknown, number[]>();
    const duplicates = new Set<number>();
    values.forEach((value, index) => {
      if (isEmpty(value, spec)) return;
      const key = bucketOf(value, spec);
      const bucket = buckets.get(key);
      if (!bucket) return void buckets.set(key, [index]);
      const first = bucket.find((at) => (spec ? equalLeaves(spec, values[at], value) : equal(values[at], value)));
      if (first === undefined) bucket.push(index);
      else duplicates.add(first).add(index);
    });
    if (!duplicates.size) return true;
    const { locale, messages, labels } = subject;
    const label = shape ? labelOf(shape, labels) : field;
    const problem = fail('{label} must be different in each row.', {}, { field }, { label, locale, messages });
    return [...duplicates]
      .sort((a, b) => a - b)
      .map((index) => ({ ...problem, path: `${index}.${escapeName(field)}` }));
  });
}
