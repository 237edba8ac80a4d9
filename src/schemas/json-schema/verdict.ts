// Whether a schema accepts a value. The validator judges each single value, and this walks from value to value: the
// validator's own walk takes square time for `uniqueItems`, and exponential time for some recursive alternatives.
import { validate, type Schema } from '@cfworker/json-schema';
import { oncePer, isObject } from '../../core/internal/definition.js';
import { isRecord, own } from '../fields/data.js';
import { schemasFor, type Keywords, type Node } from '../json/node.js';

/** The keywords that are about a value as a whole, `type` aside. */
export const WHOLE = /* @__PURE__ */ (
  'const enum minLength maxLength pattern format minimum maximum exclusiveMinimum exclusiveMaximum multipleOf ' +
  'minItems maxItems minProperties maxProperties'
).split(' ');

/** The keys or indexes that a schema has looked at in a value which it accepts. */
type Evaluated = ReadonlySet<string> | undefined;

const NO_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set();

let results: Map<unknown, Map<Keywords, Record<string, unknown>>> | undefined;

/** Runs a check in which no value changes, so that nothing is worked out twice for one value and one subschema. */
export function checking<Result>(check: () => Result): Result {
  const outer = results;
  results ??= new Map();
  try {
    return check();
  } finally {
    results = outer;
  }
}

/** The answer to a question about a value and a subschema, worked out once in a check. */
export function once<Result>(value: unknown, node: Keywords, question: string, answer: () => Result): Result {
  if (!results) return checking(answer);
  const byNode = results.get(value) ?? results.set(value, new Map()).get(value)!;
  const answers = byNode.get(node) ?? byNode.set(node, {}).get(node)!;
  return (question in answers ? answers[question] : (answers[question] = answer())) as Result;
}

const ownRulesOf = /* @__PURE__ */ oncePer((node: Keywords) => {
  const rules = ['type', ...WHOLE].flatMap((keyword) => (keyword in node ? [[keyword, node[keyword]]] : []));
  return rules.length ? (Object.fromEntries(rules) as Schema) : undefined;
});

/** Text that equal JSON values share, whatever the order of their keys. */
const canonical = (value: unknown): string =>
  JSON.stringify(value, (_, one: unknown) =>
    isRecord(one) ? Object.fromEntries(Object.entries(one).sort(([a], [b]) => (a < b ? -1 : 1))) : one,
  );

/** The indexes of the rows that equal an earlier one. */
export function repeatsIn(rows: readonly unknown[]): Set<number> {
  const seen = new Set<string>();
  return new Set(rows.flatMap((row, index) => (seen.size === seen.add(canonical(row)).size ? [index] : [])));
}

/** The `then` or the `else` that applies to a value. */
export const consequenceFor = (value: unknown, node: Keywords): Node =>
  node.if === undefined || ((accepts(value, node.if) ? node.then : node.else) ?? true);

function acceptsProperties(value: Record<string, unknown>, node: Keywords, evaluated: Set<string>): boolean {
  const has = (name: string) => Object.hasOwn(value, name);
  const acceptsProperty = (name: string) => {
    const schemas = schemasFor(node, name);
    if (schemas.length) evaluated.add(name);
    return (
      accepts(name, node.propertyNames ?? true) &&
      (own(node.dependentRequired, name) ?? []).every(has) &&
      schemas.every((schema) => accepts(value[name], schema))
    );
  };
  return (node.required ?? []).every(has) && Object.keys(value).every(acceptsProperty);
}

function acceptsItems(rows: readonly unknown[], node: Keywords, evaluated: Set<string>): boolean {
  const { prefixItems, items, contains, minContains = 1, maxContains = Infinity } = node;
  let contained = 0;
  for (const [index, row] of rows.entries()) {
    const schema = prefixItems?.[index] ?? items;
    if (!accepts(row, schema ?? true)) return false;
    const isContained = contains !== undefined && accepts(row, contains);
    if (isContained) contained++;
    if (isContained || schema !== undefined) evaluated.add(String(index));
  }
  const hasEnough = contains === undefined || (contained >= minContains && contained <= maxContains);
  return hasEnough && !(node.uniqueItems && repeatsIn(rows).size);
}

/** The subschemas that apply to the value itself and must all accept it, unless the alternatives already refuse it. */
function appliedTo(value: unknown, node: Keywords): Node[] | undefined {
  const passing = (nodes: readonly Node[] = []) => nodes.filter((one) => accepts(value, one));
  const [any, one] = [passing(node.anyOf), passing(node.oneOf)];
  if ((node.anyOf && !any.length) || (node.oneOf && one.length !== 1) || accepts(value, node.not ?? false))
    return undefined;
  const dependent = Object.entries(node.dependentSchemas ?? {}).flatMap(([name, schema]) =>
    isRecord(value) && Object.hasOwn(value, name) ? [schema] : [],
  );
  return [
    ...(node.allOf ?? []),
    ...any,
    ...one,
    ...passing([node.if ?? false]),
    consequenceFor(value, node),
    ...dependent,
  ];
}

/** What a schema makes of a value, its own `unevaluatedProperties` and `unevaluatedItems` aside. */
function evaluateKeywords(value: unknown, node: Keywords): Evaluated {
  const rules = ownRulesOf(node);
  if (rules && !validate(value, rules, '2020-12', {}).valid) return undefined;
  const evaluated = new Set<string>();
  if (isRecord(value) && !acceptsProperties(value, node, evaluated)) return undefined;
  if (Array.isArray(value) && !acceptsItems(value, node, evaluated)) return undefined;
  for (const applied of appliedTo(value, node) ?? [false]) {
    const keys = evaluate(value, applied);
    if (!keys) return undefined;
    for (const key of keys) evaluated.add(key);
  }
  return evaluated.size ? evaluated : NO_KEYS;
}

const leftoverSchema = (value: unknown, node: Keywords): Node | undefined =>
  Array.isArray(value) ? node.unevaluatedItems : isObject(value) ? node.unevaluatedProperties : undefined;

/** The keys or indexes that no other keyword has looked at, and the schema for them. */
export function unevaluatedIn(value: unknown, node: Keywords): { keys: string[]; schema: Node } {
  const evaluated = evaluateKeywords(value, node);
  return {
    keys: Object.keys(value as object).filter((key) => !evaluated?.has(key)),
    schema: leftoverSchema(value, node)!,
  };
}

function evaluate(value: unknown, node: Node): Evaluated {
  if (typeof node === 'boolean') return node ? NO_KEYS : undefined;
  return once(value, node, 'evaluated', () => {
    const [evaluated, schema] = [evaluateKeywords(value, node), leftoverSchema(value, node)];
    if (!evaluated || schema === undefined) return evaluated;
    const entries = Object.entries(value as object);
    const passes = entries.every(([key, part]) => evaluated.has(key) || accepts(part, schema));
    return passes ? new Set(entries.map(([key]) => key)) : undefined;
  });
}

/** Whether a schema accepts a value. */
export const accepts = (value: unknown, node: Node): boolean => !!evaluate(value, node);
