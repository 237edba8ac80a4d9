// An object with free keys, which is edited as a list of rows so that a blank or a repeated key loses nothing.
import { isObject } from './equal.js';
import { text } from './leaves.js';
import { say } from './messages.js';
import type { MarksOf } from './output-types.js';
import { resolveSpec } from './recursion.js';
import type { Problem } from './rule.js';
import { SUBJECT, type Subject } from './subject.js';
import { toField, type RecordTraits, type Spec } from './spec.js';
import type { FieldOptions, FieldSpec, LeafSpec, PartialValues, RecordSpec, Rules, Values } from './types.js';

type Row = { readonly key: string; readonly value?: unknown };
type Given = { readonly [SUBJECT]: Subject };

/** The options of `record()`. */
export interface RecordOptions<Item extends FieldSpec, R> extends FieldOptions<
  PartialValues<RecordSpec<Item>>,
  R,
  Values<RecordSpec<Item>>
> {
  /** The field of each row's key, for its label and its rules. It is a `text()`. */
  readonly key?: LeafSpec<string, unknown> | undefined;
}

const hasKey = (key: string, context: Given) =>
  key.trim() ? undefined : { code: 'required', message: say(context[SUBJECT], 'required', '{label} is required.') };

function hasNoRepeats(rows: readonly Row[], context: Given): Problem[] {
  const keys = rows.map(({ key }) => key);
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  const message = say(context[SUBJECT], 'repeatedKey', 'This key is used more than once.');
  return keys.flatMap((key, index) =>
    key.trim() && counts.get(key)! > 1 ? { code: 'repeatedKey', message, path: `${index}.key` } : [],
  );
}

const indexes = new WeakMap<object, Map<unknown, number>>();

/** The last row for each key. A server may name every key, and a search for each would take quadratic time. */
function indexOfKeys(rows: Parameters<RecordTraits['findRow']>[0]): Map<unknown, number> {
  if (!indexes.has(rows)) indexes.set(rows, new Map(rows.map(({ children: [key] }, at) => [key!.value, at])));
  return indexes.get(rows)!;
}

const traitsFor = (item: Spec): RecordTraits => ({
  toRows(given) {
    if (!isObject(given) || Array.isArray(given)) return given;
    const entries = given instanceof Map ? [...given] : Object.entries(given);
    return entries.flatMap(([key, value]) => (value === undefined ? [] : { key, value }));
  },
  // `fromEntries` makes an ordinary property of `__proto__`. An inactive value has no entry.
  toObject: (rows) =>
    Object.fromEntries((rows as Row[]).flatMap((row) => ('value' in row ? [[row.key, row.value]] : []))),
  findRow(rows, step, next) {
    // `0.value` is the first row's value, unless the values have a field of that name.
    const namesRow =
      /^\d+$/.test(step) &&
      +step < rows.length &&
      (next === 'key' || next === 'value') &&
      !resolveSpec(item).fields?.[next];
    return namesRow ? -1 : (indexOfKeys(rows).get(step) ?? -1);
  },
});

/** An object with free keys. It is loaded and submitted as an object, and edited as a list of `{ key, value }` rows. */
export function record<Item extends FieldSpec, const R extends Rules<Values<RecordSpec<Item>>>>(
  item: Item,
  options?: RecordOptions<NoInfer<Item>, R>,
): RecordSpec<Item, MarksOf<R[number]>> {
  const { key = text(), rules = [] } = (options ?? {}) as { key?: unknown; rules?: Spec['rules'] };
  const keySpec = key as Spec;
  if (keySpec?.kind !== 'text') throw new Error('The `key` of a record() must be a text() field.');
  const keyRules = [Object.assign(hasKey, { required: true as const }), ...(keySpec.rules ?? [])];
  return toField(options, {
    kind: 'list',
    key: 'key',
    item: { kind: 'group', fields: { key: { ...keySpec, rules: keyRules }, value: item as Spec } },
    rules: [hasNoRepeats, ...rules],
    record: traitsFor(item as Spec),
  });
}
