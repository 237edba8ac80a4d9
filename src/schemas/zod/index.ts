export type { ZodDefinition, ZodFieldsOf } from '../fields/types.js';
export { fromZod, type FromZodOptions } from './from-zod.js';
