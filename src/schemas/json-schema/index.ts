export type { JsonSchemaMeta } from '../fields/mapped.js';
export type { Unchecked } from '../fields/node.js';
export { fromJsonSchema, type JsonSchemaOptions } from './from-json-schema.js';
