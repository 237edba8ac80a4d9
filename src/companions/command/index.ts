export type { CommandOutcome, Concurrency } from '../../../machines/command.js';
export { createCommand, type Command, type CommandOptions, type CommandState } from './command.js';
