export type { JsonSchemaMeta } from '../json/mapped.js';
export type { Unchecked } from '../json/node.js';
export { fromJsonSchema, type JsonSchemaOptions } from './from-json-schema.js';
