import type { Note, NotesService } from './definition.js';

const wait = (milliseconds: number, signal: AbortSignal) =>
  new Promise((resolve, reject) => {
    setTimeout(resolve, milliseconds);
    signal.addEventListener('abort', () => reject(signal.reason));
  });

/** Stands in for a server: it keeps notes in memory, takes its time, and finds a new note at each sync. */
export function createMemoryService(): NotesService {
  const notes = new Map<number, Note>([
    [1, { id: 1, title: 'Groceries', body: 'Oats, lemons, coffee.' }],
    [2, { id: 2, title: 'Bike repair', body: 'The rear brake needs new pads.' }],
  ]);
  let lastId = notes.size;
  let syncs = 0;

  function put({ id, title, body }: Parameters<NotesService['save']>[0]): Note {
    const stored = { id: id ?? ++lastId, title, body };
    notes.set(stored.id, stored);
    return stored;
  }

  return {
    list: async () => [...notes.values()],
    async save(note, signal) {
      await wait(300, signal);
      return put(note);
    },
    async remove(id, signal) {
      await wait(300, signal);
      notes.delete(id);
    },
    async sync(signal) {
      await wait(2500, signal);
      put({ id: null, title: `From the phone (${++syncs})`, body: 'Written on another device.' });
    },
  };
}
