export type { JsonSchemaMeta, Unchecked } from '../fields/outline.js';
export { fromJsonSchema, type JsonSchemaOptions } from './from-json-schema.js';
