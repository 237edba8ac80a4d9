// A schema in the one dialect that the rest of this folder reads: 2020-12, with every $ref replaced by its target.
import { validate, type Schema } from '@cfworker/json-schema';
import { isObject } from '../internal/definition.js';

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
  readonly dependentRequired?: Readonly<Record<string, readonly string[]>>;
  readonly dependentSchemas?: Readonly<Record<string, Node>>;
  readonly prefixItems?: readonly Node[];
  readonly items?: Node;
  readonly allOf?: readonly Node[];
  readonly anyOf?: readonly Node[];
  readonly oneOf?: readonly Node[];
  readonly not?: Node;
  readonly if?: Node;
  readonly then?: Node;
  readonly else?: Node;
}

/** Whether a value is a JSON object. */
export const isRecord = (value: unknown): value is Record<string, unknown> => isObject(value) && !Array.isArray(value);

/** An own property, so that a name such as `constructor` finds nothing inherited. */
export const own = <Value>(record: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined =>
  record && Object.hasOwn(record, name) ? record[name] : undefined;

/** The validator's verdict. It needs no lookup, as no $ref is left. */
export const judge = (value: unknown, node: Node) => validate(value, node as Schema | boolean, '2020-12', {});

/** Whether the validator accepts a value. */
export const accepts = (value: unknown, node: Node): boolean => judge(value, node).valid;

/** A mistake in a schema, at a JSON Pointer. */
export const schemaError = (pointer: string, advice: string): Error =>
  new Error(`JSON Schema, at ${pointer}: ${advice}`);

/** Adds a step to a JSON Pointer. */
export const stepInto = (pointer: string, step: string | number): string =>
  `${pointer}/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`;

/** The steps of a JSON Pointer that is written as a URI's fragment. */
export const stepsOf = (fragment: string): string[] =>
  decodeURIComponent(fragment)
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
