import type { AnyDefinition } from '../../index.js';
import { internalsOf, reporter, sessionOf, type Connection, type FormArgument } from '../../core/internal/connector.js';
import { type Shape, declaredPattern } from '../../core/internal/definition.js';
import { setupAt, type Context } from '../../core/internal/tree.js';
import { capture } from './capture.js';
import { DraftError } from './error.js';
import { readDraft, writeDraft, type Draft } from './format.js';
import { checkOptions, defaultStorage, type DraftOptions } from './options.js';
import { tabMemory, watchPage } from './page.js';
import { restore } from './restore.js';
import { DraftStore } from './store.js';
import { createTaskQueue, type Task } from './tasks.js';
import { SavedVersion } from './unseen.js';

/** Keeps one form's draft. No promise rejects, and the methods work unbound. */
export interface DraftKeeper {
  /** Resolves to whether a draft was restored. With sync storage that has happened before `keepDraft` returns. */
  readonly ready: Promise<boolean>;
  /** Writes the draft without waiting for the throttle. */
  readonly flush: () => Promise<void>;
  /** Removes this form's stored draft. The form keeps its values, and its next change starts a new draft. */
  readonly discard: () => Promise<void>;
  /** Writes the latest changes, and then keeps no more. */
  readonly stop: () => void;
}

type Request = NonNullable<Context['request']>;

/** The draft that each form last stored, so that a second `keepDraft` on it does not report what the form has replaced. */
const lastStored = new WeakMap<Connection, string | null>();

/** The form as it would be had a submit or a save of all of it succeeded. Only what was entered since is unsaved. */
const afterSuccess = (context: Context, { commits, revision }: Request): Context => ({
  ...context,
  tree: context.revision === revision ? commits! : context.tree,
  base: commits!,
  confirmedBase: undefined,
  conflicts: [],
});

/** Restores a form's unsaved changes from storage, and keeps them there until they are saved or cancelled. */
export function keepDraft<D extends AnyDefinition>(form: FormArgument<D>, options: DraftOptions): DraftKeeper {
  const connection = internalsOf(form)?.connection as Connection;
  if (!connection) throw new Error('keepDraft takes a form from createForm() or connect() first.');
  checkOptions(options);
  const { key, storage, version = 0, migrate, throttle = 500 } = options;
  const report = reporter(options.onError);
  const store = new DraftStore(key, () => storage ?? defaultStorage(), report, enqueueWrite);
  const tab = tabMemory(key, storage);
  const run = createTaskQueue();
  const saved = new SavedVersion(connection);
  const unstorable = new Set<string>();
  let previous = connection.context;
  let written = Promise.resolve();
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** A write waits its turn. It will store the form as it is then, so no other need join the queue. */
  let isWriteQueued = false;
  /** The draft as it was just after restoring. Until it changes, this tab has nothing of its own to write. */
  let restored: string | undefined;
  /** The part of the restored draft that waits for its fields. */
  let remainder: Draft | undefined;
  let wasDirty = form.get().dirty;
  /** The revision of the form that `discard` dropped. */
  let discarded: number | undefined;
  /** The form as it was at `stop`. */
  let final: Context | undefined;
  /** The `at` of the submit during which the app began to go to another page, and whether the page then went. */
  let handOver: { readonly at: number | undefined; unloaded?: true } | undefined;

  function onUnstorable(shape: Shape, cause: unknown) {
    const pattern = declaredPattern(shape);
    if (unstorable.has(pattern)) return;
    unstorable.add(pattern);
    const advice = 'Give a custom field parse and format, or mark it secret.';
    report(new DraftError('unstorable', `The draft "${key}" leaves out "${pattern}". ${advice}`, { cause }));
  }

  function draftOf(context: Context): string | null {
    const { request } = context;
    const isSent = handOver?.unloaded && request?.commits && request.at === handOver.at;
    const { root } = setupAt(connection.setup, context).env;
    const draft = capture(root, isSent ? afterSuccess(context, request) : saved.of(context, root), onUnstorable);
    return draft ? writeDraft(draft, version) : null;
  }

  function* open(): Task<boolean> {
    const drafts = yield* store.read();
    for (const text of [...drafts.filter(tab.isOwn), ...drafts.filter((one) => !tab.isOwn(one))]) {
      let read: ReturnType<typeof readDraft>;
      try {
        read = readDraft(text, version, migrate);
      } catch (error) {
        yield* store.setAside(text, error as DraftError);
        continue;
      }
      if (discarded !== undefined) store.own = text;
      if (discarded !== undefined || final || connection.stopped) return false;
      const wasClean = !form.get().dirty;
      const { misfits, overtaken, holdsTooMuch, rest } = restore(connection, read.draft);
      remainder = rest;
      const problems = [
        misfits.length && `the form has no place for ${misfits.join(', ')}`,
        overtaken.length && text !== lastStored.get(connection) && `${overtaken.join(', ')} changed before it was read`,
      ].filter(Boolean);
      if (problems.length) {
        yield* store.setAside(text, new DraftError('misfit', problems.join(', and ')));
        yield* write();
      } else {
        noteOwn((store.own = text));
        if (wasClean && !read.migrated && !holdsTooMuch) restored = draftOf(connection.context) ?? undefined;
      }
      // It may have been saved meanwhile, and then the form stays clean and nothing else would remove it.
      schedule();
      return true;
    }
    return false;
  }

  function noteOwn(draft: string | null) {
    tab.remember(draft, !!final);
    lastStored.set(connection, draft);
  }

  function* replaceOwn(draft: string | null): Task {
    const { own } = store;
    restored = undefined;
    yield* store.write(draft);
    if (store.own !== own) noteOwn(store.own);
  }

  function* write(): Task {
    isWriteQueued = false;
    const context = final ?? connection.context;
    const draft = context.revision === discarded ? null : draftOf(context);
    if (draft !== restored) yield* replaceOwn(draft);
  }

  function enqueueWrite(): Promise<void> {
    if (isWriteQueued) return written;
    isWriteQueued = true;
    return (written = run(write()));
  }

  function schedule() {
    if (!final) timer ??= setTimeout(flush, throttle);
  }

  function flush() {
    clearTimeout(timer);
    timer = undefined;
    return final ? written : enqueueWrite();
  }

  function onSnapshot() {
    if (connection.stopped) return stop();
    // A draft belongs to one record, so a new `dataKey` ends it where it was.
    if (connection.context.recordChanges !== previous.recordChanges) return stop(previous);
    const { tree, base, conflicts, definition } = previous;
    previous = connection.context;
    saved.follow(previous, previous.definition === definition ? connection.setup.env.root.shape : undefined);
    const { dirty } = form.get();
    // Once the restored part has been sent or cancelled, the rest would come as a surprise.
    if (wasDirty && !dirty && previous.definition === definition) remainder = undefined;
    wasDirty = dirty;
    if (previous.definition !== definition) {
      remainder &&= restore(connection, remainder).rest;
      // A field may have become secret.
      return void flush();
    }
    if (previous.tree === tree && previous.base === base && previous.conflicts === conflicts) return;
    // What was saved leaves the draft at once, because the page often goes right after a submit.
    if (dirty && previous.base === base) schedule();
    else void flush();
  }

  /** A handler often stops the form by navigating. The form then never hears how the handler ended, but its draft must. */
  async function awaitHandler(context: Context) {
    const { request } = context;
    if (!request?.commits || request.id) return;
    // The handler may be the caller, and has then not yet returned its promise.
    const response = await Promise.resolve()
      .then(() => sessionOf(connection.actor).response)
      .catch(() => undefined);
    if (!response || response.rejected !== undefined) return;
    final = afterSuccess(context, request);
    void enqueueWrite();
  }

  function stop(context = connection.context) {
    if (final) return;
    clearTimeout(timer);
    final = { ...context, request: context.request ?? connection.interruptedRequest };
    void enqueueWrite();
    subscription.unsubscribe();
    saved.stop();
    // The handler may yet go to another page.
    void awaitHandler(final).then(unwatchPage);
  }

  function discard() {
    remainder = undefined;
    discarded = (final ?? connection.context).revision;
    return (written = run(replaceOwn(null)));
  }

  const unwatchPage = watchPage({
    hidden: flush,
    navigating(byApp) {
      const { request } = final ?? connection.context;
      handOver = byApp && request?.kind === 'submit' && request.commits ? { at: request.at } : undefined;
    },
    unloaded() {
      if (!handOver) return void flush();
      handOver.unloaded = true;
      void enqueueWrite();
    },
  });
  const subscription = form.actor.subscribe({ next: onSnapshot, complete: () => stop() });
  if (wasDirty) schedule();
  return { ready: run(open()), flush, discard, stop: () => stop() };
}
