export type { JsonSchemaMeta } from '../schema-fields/mapped.js';
export type { Unchecked } from '../schema-fields/node.js';
export { fromJsonSchema, type JsonSchemaOptions } from './from-json-schema.js';
