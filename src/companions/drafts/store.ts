import type { StateStorage } from '@xstate/store/persist';
import { isThenable } from '../../core/internal/definition.js';
import { DraftError } from './error.js';
import { joinEntry, splitEntry } from './format.js';
import { isLocked, lock } from './lock.js';
import type { Task } from './tasks.js';

/** The milliseconds after which a storage that has not answered is given up. */
const SLOW = 10_000;

/** How often a write to async storage is tried again, a second apart, if nobody types. */
const RETRIES = 3;

// Two tabs may have written the same text, and each owns one copy.
function without(drafts: readonly string[], draft: string | null): readonly string[] {
  const index = drafts.indexOf(draft!);
  return index < 0 ? drafts : drafts.toSpliced(index, 1);
}

/**
 * One tab's access to a storage key, which holds the drafts of all tabs. It reads the key before each write, and
 * replaces only its own draft. No task throws.
 */
export class DraftStore {
  /** The stored draft that this tab last wrote or restored. */
  own: string | null = null;
  readonly #key: string;
  readonly #storage: () => StateStorage;
  readonly #report: (error: DraftError) => void;
  readonly #writeAgain: () => void;
  /** Drafts of this tab that a call which failed, or has yet to answer, may have stored all the same. */
  #strays: string[] = [];
  /** How many calls were given up and have yet to answer. */
  #late = 0;
  /** The draft that was last tried, and how often that has failed. */
  #attempt: { readonly draft: string | null; failures: number } | undefined;
  #isAsync = false;
  #failing = false;
  /** The entry as `read` found it. */
  #firstEntry: string | null = null;
  /** Why `read` failed. What it missed is set aside before the first write. */
  #unread: DraftError | undefined;
  #lastProblem: string | undefined;

  constructor(key: string, storage: () => StateStorage, report: (error: DraftError) => void, writeAgain: () => void) {
    this.#writeAgain = writeAgain;
    this.#key = key;
    this.#storage = storage;
    this.#report = report;
  }

  /** The stored drafts, the newest first. An entry that holds anything else is set aside. */
  *read(): Task<readonly string[]> {
    const isBeingWritten = isLocked(this.#key);
    try {
      this.#firstEntry = yield* this.#get(this.#key);
      if (isBeingWritten && this.#isAsync) this.#firstEntry = yield* this.#locked(this.#get(this.#key));
    } catch (cause) {
      this.#unread = new DraftError('storage', 'it could not be read in time', { cause });
      this.#fail('read', cause);
    }
    try {
      return splitEntry(this.#firstEntry);
    } catch {
      yield* this.#locked(this.#change('set aside', (drafts) => drafts));
      return [];
    }
  }

  /** Moves one of the drafts that `read` gave to a key of its own, and reports why. */
  *setAside(draft: string, why: DraftError): Task {
    const isAlone = splitEntry(this.#firstEntry).length === 1;
    if (!(yield* this.#locked(this.#copyAside(isAlone ? this.#firstEntry! : draft, why)))) return;
    yield* this.#locked(this.#change('set aside', (drafts) => without(drafts, draft)));
  }

  /** Replaces this tab's draft, or removes it for `null`. */
  *write(draft: string | null): Task {
    const { own } = this;
    const strays = this.#strays.filter((one) => one !== own);
    const late = this.#late;
    if (draft === null && own === null && !strays.length) return;

    function edit(stored: readonly string[]) {
      const drafts = strays.reduce(without, stored);
      if (draft === null) return without(drafts, own);
      if (draft !== own) return [draft, ...without(drafts, own)];
      // Another tab has restored this draft and gone on from it, so this one is the older.
      return drafts.includes(draft) ? drafts : [...drafts, draft];
    }
    if (yield* this.#locked(this.#change(draft === null ? 'removed' : 'written', edit))) {
      this.own = draft;
      this.#attempt = undefined;
      if (!late) this.#strays = [];
      return;
    }
    if (draft !== null && !this.#strays.includes(draft)) this.#strays.push(draft);
    if (this.#attempt?.draft !== draft) this.#attempt = { draft, failures: 0 };
    if (this.#isAsync && this.#attempt!.failures++ < RETRIES) setTimeout(this.#writeAgain, 1000);
  }

  /** Reads the drafts and writes what `edit` makes of them. Returns whether that succeeded. */
  *#change(verb: string, edit: (drafts: readonly string[]) => readonly string[]): Task<boolean> {
    try {
      const entry = yield* this.#get(this.#key);
      let drafts: readonly string[] = [];
      let unusable = entry === null ? undefined : this.#unread;
      try {
        if (!unusable) drafts = splitEntry(entry);
      } catch (error) {
        unusable = error as DraftError;
      }
      if (unusable && verb === 'removed') return true;
      if (unusable && !(yield* this.#copyAside(entry!, unusable))) return false;
      this.#unread = undefined;

      const edited = edit(drafts);
      if (edited === drafts && !unusable) return true;
      const next = joinEntry(edited);
      const storage = this.#storage();
      yield* this.#wait(next === null ? storage.removeItem(this.#key) : storage.setItem(this.#key, next));
      this.#failing = false;
      return true;
    } catch (cause) {
      this.#fail(verb, cause);
      return false;
    }
  }

  /** Copies a text to a free key, and reports why. Returns whether that succeeded. */
  *#copyAside(text: string, { code, message, cause }: DraftError): Task<boolean> {
    const report = (outcome: string, setAsideAs?: string) => {
      const problem = `The draft "${this.#key}" was not restored${code === 'misfit' ? ' in full' : ''}: ${message}.`;
      const error = new DraftError(code, `${problem} ${outcome}`, { cause, ...(setAsideAs && { setAsideAs }) });
      // While storage fails, each write tries this again.
      if (error.message !== this.#lastProblem) this.#report(error);
      this.#lastProblem = error.message;
    };
    try {
      let key = `${this.#key}:set-aside`;
      for (let count = 2; ((yield* this.#get(key)) ?? text) !== text; count++) key = `${this.#key}:set-aside:${count}`;
      yield* this.#wait(this.#storage().setItem(key, text));
      report(`It is kept as "${key}".`, key);
      return true;
    } catch (failure) {
      report('It is left where it is.');
      this.#fail('set aside', failure);
      return false;
    }
  }

  *#locked<Result>(task: Task<Result>): Task<Result> {
    const release = this.#isAsync ? ((yield lock(this.#key)) as () => void) : undefined;
    try {
      return yield* task;
    } finally {
      release?.();
    }
  }

  *#get(key: string): Task<string | null> {
    return ((yield* this.#wait(this.#storage().getItem(key))) ?? null) as string | null;
  }

  /** What a storage call answers. */
  *#wait(answer: unknown): Task<unknown> {
    if (!isThenable(answer)) return answer;
    this.#isAsync = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const patience = new Promise((_, reject) => {
      timer = setTimeout(() => {
        const silence = new Error(`the storage has not answered for ${SLOW / 1000} seconds.`);
        this.#fail('kept', silence);
        reject(silence);
        // It may yet overwrite what is stored after it.
        const mend = () => (this.#writeAgain(), void this.#late--);
        this.#late++;
        answer.then(mend, mend);
      }, SLOW);
    });
    try {
      return yield Promise.race([answer, patience]);
    } finally {
      clearTimeout(timer);
    }
  }

  // Once for a run of failures, or full storage would be reported at every keystroke.
  #fail(verb: string, cause: unknown) {
    if (this.#failing) return;
    this.#failing = true;
    const reason = cause instanceof Error ? cause.message : 'the storage failed.';
    this.#report(new DraftError('storage', `The draft "${this.#key}" could not be ${verb}: ${reason}`, { cause }));
  }
}
