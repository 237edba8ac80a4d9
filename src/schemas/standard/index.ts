export { fromSchema, type FromSchemaOptions } from './from-schema.js';
export type { FieldsOf, SchemaDefinition } from '../fields/types.js';
