// What the kinds that depend on a locale share.
import { audits } from '../definition/audit.js';
import { isObject } from '../definition/equal.js';
import type { Wording } from '../definition/messages.js';
import type { ReadResult, Spec } from '../definition/spec.js';

/** Longer than any number, date or time in any script. It bounds the work that a huge text can cause. */
const LONGEST = 2000;

/** Reads blank text as `null`, and leaves the rest to `parse`, which gets `''` in place of a huge text. */
export const reading =
  (parse: (text: string, wording: Wording) => ReadResult): NonNullable<Spec['read']> =>
  (typed, wording) => {
    const text = typed.replace(/\p{Cf}/gu, '').trim();
    if (!text) return { value: null };
    const bounded = text.length > LONGEST ? '' : text;
    try {
      return parse(bounded, wording);
    } catch {
      // A message of the user's that throws must not cost the keystroke, so the English stands in.
      return parse(bounded, { ...wording, messages: undefined });
    }
  };

/** Throws where a field is declared, and not on a keystroke, if Intl refuses its format. Production skips this. */
export function auditFormat(kind: string, format: unknown, use: () => unknown): void {
  if (format === undefined || !audits()) return;
  try {
    if (!isObject(format)) throw new Error('It is not an object');
    use();
  } catch (cause) {
    throw new Error(`${kind}() takes Intl's options as its format. ${(cause as Error).message}`, { cause });
  }
}
