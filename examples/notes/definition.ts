// All that the list and the editor have in common: a note, a service and the messages between them.
import { defineForm, integer, maxLength, required, text, type Values } from 'formchart';
import type { FormChange, Messenger } from 'formchart/messenger';

export const note = defineForm('note', {
  id: integer(),
  title: text({ clean: (title) => title.trim(), rules: [required(), maxLength(60)] }),
  body: text({ label: 'Text' }),
});

/** A note that the service holds. */
export type Note = Values<typeof note> & { id: number };

export interface NotesService {
  list(signal: AbortSignal): Promise<Note[]>;
  /** Stores a note, and gives a new one its id. */
  save(note: Omit<Note, 'id'> & { id: number | null }, signal: AbortSignal): Promise<Note>;
  remove(id: number, signal: AbortSignal): Promise<void>;
  /** Fetches what was written on other devices. It is slow. */
  sync(signal: AbortSignal): Promise<void>;
}

export interface Messages {
  /** `null` opens a new note. */
  opened: Note | null;
  saved: Note;
  deleted: number;
  loaded: Note[];
  changed: FormChange;
  canLeave: () => boolean;
}

export interface Dependencies {
  readonly service: NotesService;
  readonly messenger: Messenger<Messages>;
}
