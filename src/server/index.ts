export type { Limits } from './limits.js';
export { toStandardSchema } from './standard-schema.js';
export type { EchoResult, PostedText, ServerOptions, ValidationResult } from './types.js';
export { validate } from './validate.js';
