// What some texts mean to each kind of field in `en-US`, and how its values are shown.
import type { Part } from '../blueprint.js';

const UNREADABLE = undefined;

const MEANINGS = {
  text: { '': '', a: 'a', ' a': ' a', ab: 'ab' },
  integer: { '': null, '1': 1, '01': 1, '2': 2, '1.5': UNREADABLE, '4x': UNREADABLE },
  number: { '': null, '1.5': 1.5, '1.50': 1.5, '1.25': 1.25, '2.': 2, '1.2.': UNREADABLE },
  date: { '': null, '2024-02-29': '2024-02-29', '1/1/2025': '2025-01-01', '2025-02-30': UNREADABLE },
  dateTime: { '': null, '2024-02-29T13:05': '2024-02-29T13:05', '2024-02-29': UNREADABLE },
  choice: { '': null, x: 'x', y: 'y', w: UNREADABLE },
};

const SHOWN = {
  '2024-02-29': '2/29/2024',
  '2025-01-01': '1/1/2025',
  '2024-02-29T13:05': '2/29/2024, 1:05 PM',
  '2025-01-01T00:00:30': '1/1/2025, 12:00:30 AM',
};

/** The texts that can be typed into a field. */
export const textsFor = ({ kind }: Part): string[] => Object.keys(MEANINGS[kind] ?? {});

/** The text of a value that was not typed. */
export const show = (value: unknown): string => SHOWN[value as string] ?? value?.toLocaleString('en-US') ?? '';

/** What a field holds once a text is typed. */
export function read({ kind, trimmed, rounded }: Part, text: string) {
  const meaning = MEANINGS[kind][text];
  if (meaning === UNREADABLE || (rounded && meaning === 1.25)) return { text, unreadable: true };
  const value = trimmed && kind === 'text' ? meaning.trim() : meaning;
  return { value, text };
}
