import { createAtom } from '@xstate/store';
import type { Values } from 'formchart';
import { delay } from '../shared/delay.js';
import type { settings } from './definition.js';

type Settings = Values<typeof settings>;

/** The settings as a server keeps them. */
export type SettingsRecord = ReturnType<typeof createRecord>;

/** Plays the server: it counts revisions, and refuses a write that was made without knowing the last one. */
export function createRecord(latency = 500) {
  const values: Settings = { displayName: 'Ada', pageSize: 50, digest: 'Weekly', sounds: true };
  const current = createAtom({ revision: 1, author: '', values });
  return {
    current,
    async write(author: string, values: Settings, known: number, signal: AbortSignal): Promise<void> {
      await delay(latency, signal);
      if (known !== current.get().revision) throw new Error('The settings were changed elsewhere.');
      current.set({ revision: known + 1, author, values });
    },
  };
}
