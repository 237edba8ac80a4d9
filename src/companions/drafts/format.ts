// The stored format, which docs/drafts.md describes.
import { isObject } from '../../core/internal/definition.js';
import { DraftError } from './error.js';

const FORMAT = 1;

/** The content of a draft, as it is stored and as `migrate` gets it. All of it is JSON. */
export interface Draft {
  /** The changed fields, nested as in the form. A list with any change is there whole. */
  values: Record<string, unknown>;
  /** The committed values of those fields, nested likewise. */
  base: Record<string, unknown>;
  /** By the path of a list whose rows were added or shifted: each row's index in `base`, or `null` for a new row. */
  origins: Record<string, (number | null)[]>;
  /** By path: text as it was typed, where the value does not say it all. */
  texts: Record<string, string>;
  /** The locale in which `texts` were typed. */
  locale: string;
  /** The conflicts that were still open. For a row that the draft removed, `row` is its index in the list's `base`. */
  conflicts?: { path: string; row?: number }[];
}

/** Turns a draft of an older `version` into one of the present version. */
export type Migrate = (draft: Draft, version: number) => Draft;

/** Whether a value is what JSON calls an object. */
export const isRecord = (value: unknown): value is Record<string, unknown> => isObject(value) && !Array.isArray(value);

/** An own property of stored data. A field may be called `constructor`. */
export const ownProperty = (holder: unknown, name: string | number): unknown =>
  isObject(holder) && Object.hasOwn(holder, name) ? holder[name] : undefined;

/** Whether a value can number a version or a row. */
export const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

const isRecordOf = (value: unknown, fits: (entry: unknown) => boolean) =>
  isRecord(value) && Object.values(value).every(fits);

const isConflict = (value: unknown) =>
  isRecord(value) && typeof value.path === 'string' && (value.row === undefined || isCount(value.row));

const isDraft = (draft: unknown): draft is Draft =>
  isRecord(draft) &&
  isRecord(draft.values) &&
  isRecord(draft.base) &&
  isRecordOf(draft.origins, (rows) => Array.isArray(rows) && rows.every((row) => row === null || isCount(row))) &&
  isRecordOf(draft.texts, (text) => typeof text === 'string') &&
  typeof draft.locale === 'string' &&
  (draft.conflicts === undefined || (Array.isArray(draft.conflicts) && draft.conflicts.every(isConflict)));

/** A draft as the text that is stored. */
export const writeDraft = (draft: Draft, version: number): string =>
  JSON.stringify({ format: FORMAT, version, ...draft });

function checkFormat(stored: unknown): void {
  const { format, version } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
  if (isCount(format) && format > FORMAT) {
    throw new DraftError('newer', `it has format ${format}, and this formchart reads format ${FORMAT}`);
  }
  if (format !== FORMAT || !isCount(version) || !isDraft(stored)) {
    throw new DraftError('damaged', 'it does not have the format of a draft');
  }
}

/** The text of each draft under a storage key, the newest first. Throws a `DraftError` if the entry is anything else. */
export function splitEntry(entry: string | null): string[] {
  if (entry === null) return [];
  let stored: unknown;
  try {
    stored = JSON.parse(entry);
  } catch (cause) {
    throw new DraftError('damaged', 'it is not JSON', { cause });
  }
  checkFormat(stored);
  const { others = [], ...newest } = stored as { others?: unknown };
  if (!Array.isArray(others)) throw new DraftError('damaged', 'its other drafts are no array');
  others.forEach(checkFormat);
  try {
    return [newest, ...others].map((draft) => JSON.stringify(draft));
  } catch (cause) {
    throw new DraftError('damaged', 'it is nested too deeply', { cause });
  }
}

/** The reverse of `splitEntry`. */
export const joinEntry = ([newest, ...others]: readonly string[]): string | null =>
  others.length ? `${newest!.slice(0, -1)},"others":[${others.join()}]}` : (newest ?? null);

/** One of the drafts that `splitEntry` gave, migrated to `version`. Throws a `DraftError` if that cannot be done. */
export function readDraft(
  text: string,
  version: number,
  migrate: Migrate | undefined,
): { draft: Draft; migrated: boolean } {
  const { format: _, version: found, ...draft } = JSON.parse(text) as Draft & { format: number; version: number };
  if (found === version) return { draft, migrated: false };
  if (found > version) throw new DraftError('newer', `it has version ${found}, and the form has version ${version}`);
  if (!migrate) throw new DraftError('outdated', `it has version ${found}, and there is no migrate for it`);
  try {
    const converted = migrate(draft, found);
    if (isDraft(converted)) return { draft: converted, migrated: true };
    throw new Error('migrate must return { values, base, origins, texts, locale }.');
  } catch (cause) {
    throw new DraftError('outdated', `it could not be migrated from version ${found}`, { cause });
  }
}
