export { fromJsonSchema, type JsonSchemaOptions } from './from-json-schema.js';
export type { JsonSchemaMeta } from './fields.js';
export type { Unchecked } from './normalize.js';
