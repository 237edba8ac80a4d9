// Data as text for people.
import type { FormStateValue } from '../../../index.js';
import { equal, isObject } from '../../../core/internal/definition.js';
import type { Json } from './json.js';
import { isStandIn, WITHHELD } from './stand-ins.js';
import type { Effect, TraceIssue } from './trace-types.js';

/** Escapes what would start a new line, drive a terminal or turn the text around. */
export const escapeControls = (text: string): string =>
  text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** A text in quotes, on one line. */
export const quote = (text: string): string => (text === WITHHELD ? text : escapeControls(JSON.stringify(text)));

function stringify(json: Json | undefined): string {
  if (typeof json === 'string') return isStandIn(json) ? '‹secret›' : quote(json);
  if (!isObject(json)) return String(json);
  if (Array.isArray(json)) return `[${json.map(stringify).join(', ')}]`;
  const { $, text, name, message, of } = json as Record<string, Json>;
  if ($ === 'undefined') return $;
  if ($ === 'number' || $ === 'bigint' || $ === 'date') return String(text);
  if ($ === 'error') return `${String(name)}(${stringify(message)})`;
  if ($ === 'file') return `File(${stringify((of as Record<string, Json> | undefined)?.name)})`;
  if ($ !== undefined) return `${String(name ?? $)} ${stringify(of)}`;
  return `{ ${Object.entries(json)
    .map(([key, item]) => `${key}: ${stringify(item)}`)
    .join(', ')} }`;
}

/** A value on one line, cut off after `room` characters. */
export function showValue(json: Json, room = 60): string {
  const characters = [...escapeControls(stringify(json))];
  return characters.length > room ? `${characters.slice(0, room - 1).join('')}…` : characters.join('');
}

/** A path, also that of the whole form. */
export const showPath = (path: string): string => escapeControls(path) || '(form)';

/** A number of things. */
export const count = (number: number, thing: string): string => `${number} ${thing}${number === 1 ? '' : 's'}`;

/** The state that each region is in, as a dotted path. */
export const statesOf = ({ edit, validity, submit }: FormStateValue): Record<string, string> => ({
  edit: typeof edit === 'string' ? edit : `editing.${edit.editing}`,
  validity,
  submit,
});

/** One thing that an event did. */
export interface Note {
  readonly kind: 'value' | 'raised' | 'cleared' | 'state' | 'refused';
  readonly subject: string;
  readonly text: string;
  /** What a log has no room for. */
  readonly detail?: string;
}

/** All that an event did. */
export function notesOn({ from, to, changes, issues, refused }: Effect): Note[] {
  const notes: Note[] = changes.map(({ path, value, previous }) => {
    const rows = Array.isArray(value) && Array.isArray(previous) && [...value, ...previous].some(isObject);
    const text = rows
      ? `${previous.length} → ${count(value.length, 'row')}`
      : `${showValue(previous)} → ${showValue(value)}`;
    return { kind: 'value', subject: showPath(path), text };
  });
  if (refused)
    notes.push({ kind: 'refused', subject: showPath(refused.path), text: `refused ${quote(refused.message)}` });
  for (const { path, issues: now, previous } of issues) {
    const note = (kind: 'raised' | 'cleared', these: readonly TraceIssue[], those: readonly TraceIssue[]) => {
      for (const { code, message } of these.filter((one) => !those.some((other) => equal(one, other)))) {
        const text = (kind === 'raised' ? '+' : '-') + escapeControls(code);
        notes.push({ kind, subject: showPath(path), text, detail: escapeControls(message) });
      }
    };
    note('cleared', previous, now);
    note('raised', now, previous);
  }
  const before = statesOf(from);
  for (const [region, state] of Object.entries(statesOf(to))) {
    if (state !== before[region]) notes.push({ kind: 'state', subject: region, text: `${before[region]} → ${state}` });
  }
  return notes;
}

const OWN_NAMES = new Map([
  ['xstate.done.actor.send', 'handler returned'],
  ['xstate.error.actor.send', 'handler threw'],
]);

/** An event's type and field. */
export const showEvent = (type: string, path: string | undefined): string =>
  escapeControls([OWN_NAMES.get(type) ?? type, path].filter(Boolean).join(' '));
