import type { StateStorage } from '@xstate/store/persist';
import { DraftError } from './error.js';
import type { Task } from './tasks.js';

/** One key of a storage. It never overwrites a text that it has not been told is understood. No task throws. */
export class Slot {
  readonly #key: string;
  readonly #storage: () => StateStorage;
  readonly #report: (error: DraftError) => void;
  /** What the key holds, or `undefined` while that may be something that must not be lost. */
  #held: string | null | undefined;
  /** Why the key has yet to be emptied before it is written to. */
  #owed: DraftError | undefined;
  #failing = false;

  constructor(key: string, storage: () => StateStorage, report: (error: DraftError) => void) {
    this.#key = key;
    this.#storage = storage;
    this.#report = report;
  }

  /** The stored text, or `null` if there is none or it cannot be read. */
  *read(): Task<string | null> {
    try {
      const text = yield* this.#get(this.#key);
      if (text === null) this.#held = null;
      return text;
    } catch (cause) {
      this.#owed ??= new DraftError('storage', 'it could not be read in time', { cause });
      this.#fail('read', cause);
      return null;
    }
  }

  /** Says that the stored text is understood, and so may be replaced. */
  adopt(text: string): void {
    this.#held = text;
  }

  /** Moves the stored text to a key of its own, and reports why. */
  *setAside(text: string, why: DraftError): Task {
    const { code, message, cause } = why;
    const problem = `The draft "${this.#key}" was not restored${code === 'misfit' ? ' in full' : ''}: ${message}.`;
    try {
      let setAsideAs = `${this.#key}:set-aside`;
      for (let count = 2; ((yield* this.#get(setAsideAs)) ?? text) !== text; count++) {
        setAsideAs = `${this.#key}:set-aside:${count}`;
      }
      yield this.#storage().setItem(setAsideAs, text);
      yield this.#storage().removeItem(this.#key);
      this.#held = null;
      this.#report(new DraftError(code, `${problem} It is kept as "${setAsideAs}".`, { cause, setAsideAs }));
    } catch (failure) {
      if (!this.#owed) this.#report(new DraftError(code, `${problem} It is left where it is.`, { cause }));
      this.#owed = why;
      this.#fail('set aside', failure);
    }
  }

  /** Stores a text, or removes the stored one for `null`. */
  *write(text: string | null): Task {
    if (this.#held === undefined && this.#owed && text !== null) {
      const found = yield* this.read();
      if (found !== null) yield* this.setAside(found, this.#owed);
    }
    // With nothing of its own to remove, an idle tab leaves the draft of another tab alone.
    if (this.#held === undefined || this.#held === text) return;
    yield* this.#put(text);
  }

  /** Removes the stored text, also one that another tab wrote. */
  *remove(): Task {
    if (this.#held !== undefined) yield* this.#put(null);
  }

  *#put(text: string | null): Task {
    try {
      yield text === null ? this.#storage().removeItem(this.#key) : this.#storage().setItem(this.#key, text);
      this.#held = text;
      this.#failing = false;
    } catch (cause) {
      this.#fail(text === null ? 'removed' : 'written', cause);
    }
  }

  *#get(key: string): Task<string | null> {
    return ((yield this.#storage().getItem(key)) ?? null) as string | null;
  }

  // Once for a run of failures, or full storage would be reported at every keystroke.
  #fail(verb: string, cause: unknown) {
    if (this.#failing) return;
    this.#failing = true;
    const reason = cause instanceof Error ? cause.message : 'the storage failed.';
    this.#report(new DraftError('storage', `The draft "${this.#key}" could not be ${verb}: ${reason}`, { cause }));
  }
}
