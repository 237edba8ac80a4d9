import type { AnyDefinition } from '../../../index.js';
import type { FormArgument } from '../../../core/internal/connector.js';
import { effectOf } from './effect.js';
import { Journal } from './journal.js';
import { notesOn, showEvent, escapeControls } from '../format/show.js';
import { connectionOf } from '../tree/visit.js';

/** How many of an event's effects fit on a line. */
const MOST = 8;

/** The options of `logTransitions`. */
export interface LogOptions {
  /** Gets each line. Default `console.log`. */
  readonly log?: ((line: string) => void) | undefined;
}

/** Prints one line for each event of a form: what it was, and what it did to values, issues and states. */
export function logTransitions<D extends AnyDefinition>(
  form: FormArgument<D>,
  { log = (line) => console.log('%s', line) }: LogOptions = {},
): { readonly stop: () => void } {
  const connection = connectionOf(form, 'logTransitions');
  const journal: Journal = new Journal(connection, 1, (entry) => {
    const effect = effectOf(journal.setup, journal.censor(), entry);
    const all = notesOn(effect);
    const states = all.filter(({ kind }) => kind === 'state');
    const others = all.filter(({ kind }) => kind !== 'state');
    const more = others.length > MOST ? [{ subject: 'and', text: `${others.length - MOST} more` }] : [];
    const notes = [...others.slice(0, MOST), ...more, ...states].map(({ subject, text }) => `${subject} ${text}`);
    const name = escapeControls(journal.setup.env.root.shape.form);
    log([`[${name}] ${showEvent(entry.event.type, effect.path)}`, ...notes].join(' | '));
  });
  return { stop: journal.stop };
}
