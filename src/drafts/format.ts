// The stored format, which docs/drafts.md describes.
import { isObject } from '../internal/definition.js';
import { DraftError } from './error.js';

const FORMAT = 1;

/** The content of a draft, as it is stored and as `migrate` gets it. All of it is JSON. */
export interface Draft {
  /** The changed fields, nested as in the form. A list with any change is there whole. */
  values: Record<string, unknown>;
  /** The committed rows of those lists, nested likewise. */
  base: Record<string, unknown>;
  /** By the path of a list whose rows were added or shifted: each row's index in `base`, or `null` for a new row. */
  origins: Record<string, (number | null)[]>;
  /** By path: text as it was typed, where the value does not say it all. */
  texts: Record<string, string>;
  /** The locale in which `texts` were typed. */
  locale: string;
}

/** Turns a draft of an older `version` into one of the present version. */
export type Migrate = (draft: Draft, version: number) => Draft;

/** Whether a value is what JSON calls an object. */
export const isRecord = (value: unknown): value is Record<string, unknown> => isObject(value) && !Array.isArray(value);

/** Whether a value can number a version or a row. */
export const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

const isRecordOf = (value: unknown, fits: (entry: unknown) => boolean) =>
  isRecord(value) && Object.values(value).every(fits);

const isDraft = (draft: unknown): draft is Draft =>
  isRecord(draft) &&
  isRecord(draft.values) &&
  isRecord(draft.base) &&
  isRecordOf(draft.origins, (rows) => Array.isArray(rows) && rows.every((row) => row === null || isCount(row))) &&
  isRecordOf(draft.texts, (text) => typeof text === 'string') &&
  typeof draft.locale === 'string';

/** A draft as the text that is stored. */
export const writeDraft = (draft: Draft, version: number): string =>
  JSON.stringify({ format: FORMAT, version, ...draft });

/** The draft in a stored text, migrated to `version`. Throws a `DraftError` that says why there is none. */
export function readDraft(text: string, version: number, migrate: Migrate | undefined): Draft {
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch (cause) {
    throw new DraftError('damaged', 'it is not JSON', { cause });
  }
  const { format, version: found, ...draft } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
  if (isCount(format) && format > FORMAT) {
    throw new DraftError('newer', `it has format ${format}, and this formchart reads format ${FORMAT}`);
  }
  if (format !== FORMAT || !isCount(found) || !isDraft(draft)) {
    throw new DraftError('damaged', 'it does not have the format of a draft');
  }
  if (found === version) return draft;
  if (found > version) throw new DraftError('newer', `it has version ${found}, and the form has version ${version}`);
  if (!migrate) throw new DraftError('outdated', `it has version ${found}, and there is no migrate for it`);
  try {
    const migrated = migrate(draft, found);
    if (isDraft(migrated)) return migrated;
    throw new Error('migrate must return { values, base, origins, texts, locale }.');
  } catch (cause) {
    throw new DraftError('outdated', `it could not be migrated from version ${found}`, { cause });
  }
}
