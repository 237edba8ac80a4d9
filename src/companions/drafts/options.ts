import type { StateStorage } from '@xstate/store/persist';
import type { DraftError } from './error.js';
import { isCount, type Migrate } from './format.js';

/** The options of `keepDraft`. */
export interface DraftOptions {
  /** The storage key. Name the user and the record in it. */
  readonly key: string;
  /** Sync or async. Default `localStorage`. */
  readonly storage?: StateStorage | undefined;
  /** The version of your fields. Raise it when a stored draft would no longer fit them. Default 0. */
  readonly version?: number | undefined;
  /** Turns a draft of an older version into one of this version. */
  readonly migrate?: Migrate | undefined;
  /** The milliseconds from a change to its write, in which further changes join it. Default 500. */
  readonly throttle?: number | undefined;
  /** Default `console.error`. */
  readonly onError?: ((error: DraftError) => void) | undefined;
}

/** Throws if the options are not ones that `keepDraft` can work with. */
export function checkOptions(options: DraftOptions | undefined): void {
  const refuse = (advice: string) => new Error(`keepDraft: ${advice}`);
  if (typeof options?.key !== 'string' || !options.key) throw refuse('give the draft a key, as in { key: "order" }.');
  const { storage, version = 0, throttle = 0 } = options;
  if (!isCount(version)) throw refuse('version must be a whole number, 0 or more.');
  if (!(throttle >= 0 && throttle < 2 ** 31)) throw refuse('throttle must be a number of milliseconds, 0 or more.');
  if (storage && ![storage.getItem, storage.setItem, storage.removeItem].every((one) => typeof one === 'function')) {
    throw refuse('storage must have getItem, setItem and removeItem.');
  }
}

/** It is asked for at each use, because in a sandboxed frame merely reading `localStorage` throws. */
export function defaultStorage(): StateStorage {
  if (!globalThis.localStorage) throw new Error('There is no localStorage here. Pass a storage.');
  return globalThis.localStorage;
}
