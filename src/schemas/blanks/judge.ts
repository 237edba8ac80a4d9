// What it takes to let a schema decide about blank fields.
import type { Reader } from '../fields/outline.js';

/** The way from the whole input to a value in it. */
export type Steps = readonly string[];

/** A schema does not take a blank. `message` is its author's for that case, if there is one. */
export interface Refusal {
  readonly message?: string | undefined;
}

/** Answers for one kind of schema. */
export interface Judge<Part> {
  readonly reader: Reader<Part>;
  /** Why a field's own schema does not take a blank, such as `null`, `''`, `undefined`, `false` or `[]`. */
  refusal(part: Part, blank: unknown, steps: Steps, isOptional: boolean): Refusal | undefined;
  /** Whether an object may lack a key. */
  isOptional(object: Part, name: string): boolean;
  /** Whether the schema puts a value in the place of a missing one. */
  hasDefault(part: Part): boolean;
  /** Whether the schema makes something of any value, as one that coerces does. */
  converts(part: Part): boolean;
}

/** An empty `FileList` stands for itself by this, since each one is another object. */
export const NO_FILES = Symbol('no files');

/** Files as the `FileList` that an input would give. A server has no such class, and gets an array. */
export function fileListOf(files: readonly unknown[]): unknown {
  if (typeof DataTransfer !== 'function') return files;
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file as File);
  return transfer.files;
}
