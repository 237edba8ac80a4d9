import { createAtom } from '@xstate/store';
import { createCommand } from 'formchart/command';
import type { Dependencies, Note } from './definition.js';

/** The view model of the list. It knows nothing of the editor. */
export function createList({ service, messenger }: Dependencies) {
  const notes = createAtom<readonly Note[]>([]);
  const selected = createAtom<{ id: number | null; title?: string }>({ id: null });

  async function read(signal: AbortSignal) {
    const loaded = await service.list(signal);
    signal.throwIfAborted();
    notes.set(loaded);
    messenger.send('loaded', loaded);
  }

  const load = createCommand({ run: (_, { signal }) => read(signal) });
  const sync = createCommand({
    async run(_, { signal }) {
      await service.sync(signal);
      await read(signal);
    },
  });
  const cancelSync = createCommand({ canExecute: () => sync.get().running, run: sync.cancel });

  const open = createCommand({
    canExecute: () => messenger.collect('canLeave').every(Boolean),
    run(id: number | null) {
      selected.set({ id });
      messenger.send('opened', notes.get().find((note) => note.id === id) ?? null);
    },
  });

  messenger.on('saved', (saved) => {
    const known = notes.get().some(({ id }) => id === saved.id);
    notes.set((all) => (known ? all.map((note) => (note.id === saved.id ? saved : note)) : [...all, saved]));
    selected.set((row) => ({ ...row, id: saved.id }));
  });
  messenger.on('deleted', (id) => {
    notes.set((all) => all.filter((note) => note.id !== id));
    selected.set({ id: null });
  });
  messenger.on('changed', ({ value }) => selected.set(({ id }) => ({ id, title: String(value) })));

  /** The open note's title follows the editor as it is typed. */
  const rows = createAtom(() => {
    const { id: openId, title: typed } = selected.get();
    return notes.get().map(({ id, title }) => ({ id, title: (id === openId && typed) || title, open: id === openId }));
  });

  return { rows, load, open, sync, cancelSync };
}
