import type { StateStorage } from '@xstate/store/persist';
import type { AnyDefinition, Form } from '../index.js';
import { internalsOf, reporter, type ConnectorInternals } from '../internal/connector.js';
import type { Shape } from '../internal/definition.js';
import type { Context } from '../internal/tree.js';
import { capture } from './capture.js';
import { DraftError } from './error.js';
import { isCount, readDraft, writeDraft, type Draft, type Migrate } from './format.js';
import { planRestoration } from './restore.js';
import { Slot } from './slot.js';
import { createTaskQueue, type Task } from './tasks.js';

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

/** Keeps one form's draft. No promise rejects, and the methods work unbound. */
export interface DraftKeeper {
  /** Resolves to whether a draft was restored. With sync storage that has happened before `keepDraft` returns. */
  readonly ready: Promise<boolean>;
  /** Writes the draft without waiting for the throttle. */
  readonly flush: () => Promise<void>;
  /** Removes the stored draft. The form keeps its values, and its next change starts a new draft. */
  readonly discard: () => Promise<void>;
  /** Writes what is still owed, and then keeps no more. */
  readonly stop: () => void;
}

function audit(options: DraftOptions | undefined): void {
  const refuse = (advice: string) => new Error(`keepDraft: ${advice}`);
  if (typeof options?.key !== 'string' || !options.key) throw refuse('give the draft a key, as in { key: "order" }.');
  const { storage, version = 0, throttle = 0 } = options;
  if (!isCount(version)) throw refuse('version must be a whole number, 0 or more.');
  if (!(throttle >= 0 && throttle < 2 ** 31)) throw refuse('throttle must be a number of milliseconds, 0 or more.');
  if (storage && ![storage.getItem, storage.setItem, storage.removeItem].every((one) => typeof one === 'function')) {
    throw refuse('storage must have getItem, setItem and removeItem.');
  }
}

// Asked for at each use, because in a sandboxed frame merely reading `localStorage` throws.
function defaultStorage(): StateStorage {
  if (!globalThis.localStorage) throw new Error('There is no localStorage here. Pass a storage.');
  return globalThis.localStorage;
}

/** Restores a draft, and returns the paths of what had no place in the form. */
function restore({ connection, place }: ConnectorInternals, draft: Draft): string[] {
  const { patches, texts, misfits } = planRestoration(place.shape, draft, connection.context);
  // Hooks ran when the values were typed, and their writes are in the draft.
  if (patches.length) connection.send(() => ({ type: 'update', patches, skipHooks: true }));
  const { locale } = connection.context;
  for (const { path, text, shape } of texts) {
    // "1.234" is another number in another locale.
    const reading =
      locale !== draft.locale && shape.spec.read?.(text, { locale, label: '', messages: undefined, options: [] });
    if (!reading || 'unreadable' in reading) connection.send(() => ({ type: 'field.input', path, text }));
  }
  return misfits;
}

/** Calls `flush` when the page is hidden, which may be the last that it knows. Returns the function that ends this. */
function onPageHidden(flush: () => void): () => void {
  const controller = new AbortController();
  const { document } = globalThis as Partial<typeof globalThis>;
  const options = { signal: controller.signal };
  document?.addEventListener('visibilitychange', () => document.visibilityState === 'hidden' && flush(), options);
  document?.defaultView?.addEventListener('pagehide', flush, options);
  return () => controller.abort();
}

/** Restores a form's unsaved changes from storage, and keeps them there until they are saved or cancelled. */
export function keepDraft<D extends AnyDefinition>(form: Form<D>, options: DraftOptions): DraftKeeper {
  const internals = internalsOf(form);
  if (!internals) throw new Error('keepDraft takes a form from createForm() or connect() first.');
  audit(options);
  const { connection, place } = internals;
  const { key, storage, version = 0, migrate, throttle = 500 } = options;
  const report = reporter(options.onError);
  const slot = new Slot(key, () => storage ?? defaultStorage(), report);
  const run = createTaskQueue();
  const unstorable = new Set<Shape>();
  let seen = connection.context;
  let written = Promise.resolve();
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** The revision of the form that `discard` dropped. */
  let discarded: number | undefined;
  /** The form as it was at `stop`. */
  let final: Context | undefined;

  function onUnstorable(shape: Shape, cause: unknown) {
    if (unstorable.has(shape)) return;
    unstorable.add(shape);
    const advice = 'Give a custom field parse and format, or mark it secret.';
    report(new DraftError('unstorable', `The draft "${key}" leaves out "${shape.pattern}". ${advice}`, { cause }));
  }

  function* open(): Task<boolean> {
    const text = yield* slot.read();
    if (text === null) return false;
    let draft: Draft;
    try {
      draft = readDraft(text, version, migrate);
    } catch (error) {
      yield* slot.setAside(text, error as DraftError);
      return false;
    }
    if (discarded !== undefined) slot.adopt(text);
    if (discarded !== undefined || final || connection.stopped) return false;
    const misfits = restore(internals!, draft);
    if (!misfits.length) {
      slot.adopt(text);
    } else {
      yield* slot.setAside(text, new DraftError('misfit', `the form has no place for ${misfits.join(', ')}`));
      yield* write();
    }
    // It may have been saved meanwhile, and then the form stays clean and gives no notice.
    schedule();
    return true;
  }

  function* write(): Task {
    const context = final ?? connection.context;
    if (context.revision === discarded) return;
    const draft = capture(place.shape, context, onUnstorable);
    yield* slot.write(draft ? writeDraft(draft, version) : null);
  }

  function schedule() {
    if (!final) timer ??= setTimeout(flush, throttle);
  }

  function flush() {
    clearTimeout(timer);
    timer = undefined;
    return final ? written : (written = run(write()));
  }

  function notice() {
    if (connection.stopped) return stop();
    const { tree, base } = seen;
    seen = connection.context;
    if (seen.tree === tree && seen.base === base) return;
    // A saved draft goes at once, because the page often leaves right after a submit.
    if (form.get().dirty) schedule();
    else void flush();
  }

  function stop() {
    void flush();
    final ??= connection.context;
    subscription.unsubscribe();
    leavePage();
  }

  function discard() {
    discarded = connection.context.revision;
    return (written = run(slot.remove()));
  }

  const leavePage = onPageHidden(flush);
  const subscription = form.actor.subscribe({ next: notice, complete: stop });
  if (form.get().dirty) schedule();
  return { ready: run(open()), flush, discard, stop };
}
