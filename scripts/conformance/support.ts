// What the checks of schemas share.
import { createForm, type AnyDefinition } from 'formchart';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { TableResult } from './tables.js';

/** A result that is being counted. */
export interface Tally extends TableResult {
  /** The share of the cases that must pass. */
  readonly least: number;
  /** Counts a case: one that failed, with the reason, or else one that passed. */
  add(failure?: string): void;
}

/** An empty count. */
export const tally = (name: string, least = 1): Tally => ({
  name,
  least,
  passed: 0,
  failures: [],
  add(failure) {
    if (failure) this.failures.push(failure.slice(0, 300));
    else this.passed++;
  },
});

/** The paths of the JSON files in a folder, in order. A folder that is not there has none. */
export async function jsonFilesIn(dir: string): Promise<string[]> {
  const names = await readdir(dir).catch((): string[] => []);
  return names.flatMap((name) => (name.endsWith('.json') ? [join(dir, name)] : [])).sort();
}

/** The content of a JSON file. */
export const readJson = async (file: string): Promise<unknown> =>
  JSON.parse((await readFile(file, 'utf8')).replace(/^\uFEFF/, ''));

/** The result of loading values and submitting them. It throws what a callback threw, which would pass for a refusal. */
export async function submitted(definition: AnyDefinition, values: unknown) {
  const errors: unknown[] = [];
  const form = createForm(definition, {
    values: values as never,
    locale: 'en-US',
    onError: (error) => errors.push(error),
  });
  const result = await form.submit();
  form.stop();
  if (errors.length) throw errors[0];
  return result;
}
