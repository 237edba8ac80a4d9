// A schema in one dialect: 2020-12, with every $ref replaced by its target. A recursive schema contains itself.
import { own } from '../fields/data.js';
import { oncePer } from '../../core/internal/definition.js';

/** A subschema. */
export type Node = boolean | Keywords;

/** The keywords of a subschema. */
export interface Keywords {
  readonly [keyword: string]: unknown;
  readonly type?: readonly string[];
  readonly enum?: readonly unknown[];
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Node>>;
  readonly patternProperties?: Readonly<Record<string, Node>>;
  readonly additionalProperties?: Node;
  readonly unevaluatedProperties?: Node;
  readonly propertyNames?: Node;
  readonly dependentRequired?: Readonly<Record<string, readonly string[]>>;
  readonly dependentSchemas?: Readonly<Record<string, Node>>;
  readonly prefixItems?: readonly Node[];
  readonly items?: Node;
  readonly unevaluatedItems?: Node;
  readonly contains?: Node;
  readonly minContains?: number;
  readonly maxContains?: number;
  readonly allOf?: readonly Node[];
  readonly anyOf?: readonly Node[];
  readonly oneOf?: readonly Node[];
  readonly not?: Node;
  readonly if?: Node;
  readonly then?: Node;
  readonly else?: Node;
}

/** A schema's `patternProperties`, compiled. */
export const patternsOf = /* @__PURE__ */ oncePer(({ patternProperties = {} }: Keywords) =>
  Object.entries(patternProperties).map(([pattern, node]) => ({ pattern: new RegExp(pattern, 'u'), node })),
);

/** The subschemas that one schema has for a property: by name and by pattern, or else for any other. */
export function schemasFor(schema: Keywords, name: string): Node[] {
  const { properties, patternProperties, additionalProperties } = schema;
  const matching = patternProperties ? patternsOf(schema).filter(({ pattern }) => pattern.test(name)) : [];
  const declared = [own(properties, name) ?? [], matching.map(({ node }) => node)].flat();
  return declared.length || additionalProperties === undefined ? declared : [additionalProperties];
}

/** A mistake in a schema, at a JSON Pointer. */
export const schemaError = (pointer: string, advice: string): Error =>
  new Error(`JSON Schema, at ${pointer}: ${advice}`);

/** The steps of a JSON Pointer that is written as a URI's fragment. */
export const stepsOf = (fragment: string): string[] =>
  decodeURIComponent(fragment)
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
