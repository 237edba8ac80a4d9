// The keywords of drafts 4 to 2020-12, by what each must hold.
import { isRecord } from '../fields/data.js';

const words = (text: string): string[] => text.split(' ');

/** Keywords that hold one subschema. */
export const SINGLE = /* @__PURE__ */ words(
  'additionalProperties unevaluatedProperties propertyNames items additionalItems unevaluatedItems contains not if then else',
);

/** Keywords that hold an array of subschemas. */
export const SEVERAL = /* @__PURE__ */ words('allOf anyOf oneOf prefixItems');

/** Keywords that hold subschemas by name. */
export const NAMED = /* @__PURE__ */ words('properties patternProperties dependentSchemas');

/** Whether a keyword holds subschemas. */
export const holdsSchemas = (keyword: string): boolean =>
  SINGLE.includes(keyword) || SEVERAL.includes(keyword) || NAMED.includes(keyword);

/** Keywords that name schemas and keep them for `$ref`. They are of no use once every `$ref` is replaced. */
export const STRUCTURAL = /* @__PURE__ */ words(
  '$schema $id id $ref $dynamicRef $recursiveRef $anchor $dynamicAnchor $recursiveAnchor $vocabulary $comment $defs definitions',
);

/** Keywords that hold data or notes, and no rule that needs an audit. */
export const FREE = /* @__PURE__ */ words(
  'const default examples example readOnly writeOnly deprecated contentEncoding contentMediaType contentSchema errorMessage',
);

const TYPES = /* @__PURE__ */ words('string number integer boolean object array null');

const isText = (value: unknown) => typeof value === 'string';
const isNames = (value: unknown) => Array.isArray(value) && value.every(isText);

const EXPECTATIONS: [keywords: string, expected: string, holds: (value: unknown) => boolean][] = [
  [
    'minLength maxLength minItems maxItems minContains maxContains minProperties maxProperties',
    'a whole number, 0 or more',
    (value) => Number.isInteger(value) && (value as number) >= 0,
  ],
  ['minimum maximum exclusiveMinimum exclusiveMaximum', 'a number', Number.isFinite],
  ['multipleOf', 'a number above 0', (value) => Number.isFinite(value) && (value as number) > 0],
  ['title description pattern format', 'a string', isText],
  ['uniqueItems', 'true or false', (value) => typeof value === 'boolean'],
  ['enum', 'an array of at least one value', (value) => Array.isArray(value) && value.length > 0],
  ['enumNames', 'an array of labels', Array.isArray],
  ['required', 'an array of property names, on the object that has them', isNames],
  [
    'dependentRequired',
    'an object of arrays of property names',
    (value) => isRecord(value) && Object.values(value).every(isNames),
  ],
  [
    'type',
    'string, number, integer, boolean, object, array or null, or an array of these',
    (value) => [value].flat().every((type) => TYPES.includes(type as string)),
  ],
];

/** What a keyword must hold, unless it is none of those with a plain value. */
export function expectationOf(keyword: string) {
  const [, expected, holds] = EXPECTATIONS.find(([keywords]) => ` ${keywords} `.includes(` ${keyword} `)) ?? [];
  return holds && { expected, holds };
}

/** Whether a keyword can refuse a value, as opposed to describing it. */
export const isRule = (keyword: string): boolean =>
  holdsSchemas(keyword) ||
  keyword === 'const' ||
  (!!expectationOf(keyword) && !/^(title|description|enumNames)$/.test(keyword));

/** The same keywords as 2020-12 spells them. Each older spelling is unambiguous, so the draft need not be known. */
export function modernize(schema: Record<string, unknown>): Record<string, unknown> {
  const { nullable, ...next } = schema;
  for (const [exclusive, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (next[exclusive] === false) delete next[exclusive];
    if (next[exclusive] !== true || next[bound] === undefined) continue;
    next[exclusive] = next[bound];
    delete next[bound];
  }
  if (Array.isArray(next.items)) Object.assign(next, { prefixItems: next.items, items: next.additionalItems });
  // Beside any other `items`, every draft gives it no meaning.
  delete next.additionalItems;
  if (isRecord(next.dependencies)) {
    const entries = Object.entries(next.dependencies);
    const merged = (present: unknown, names: boolean) => ({
      ...(present as object),
      ...Object.fromEntries(entries.filter(([, one]) => Array.isArray(one) === names)),
    });
    next.dependentRequired = merged(next.dependentRequired, true);
    next.dependentSchemas = merged(next.dependentSchemas, false);
    delete next.dependencies;
  }
  // `nullable` is OpenAPI 3.0's.
  if (next.type !== undefined) next.type = [next.type, nullable === true ? 'null' : []].flat();
  return next;
}
