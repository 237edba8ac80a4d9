// Intl falls back to another locale in silence, and the server would then read other values than the page showed.
import type { Problem } from '../index.js';
import { hasLocale } from '../core/internal/tree.js';
import type { Given } from './given.js';
import type { ReadContext } from './input.js';
import { isNumeric, isTemporal } from './native.js';
import { Posted } from './posted.js';

/** Whether this runtime has the data of a locale. */
export function supportFor(locale: string): 'full' | 'missing' | 'malformed' {
  try {
    return hasLocale(locale) ? 'full' : 'missing';
  } catch {
    return 'malformed';
  }
}

/** Whether the input has text whose meaning depends on the locale. */
export function needsLocale({ shape, content, children }: Given, context: ReadContext): boolean {
  const { spec } = shape;
  const isLocal = (text: unknown) =>
    typeof text === 'string' &&
    text.trim() !== '' &&
    (isNumeric(spec)
      ? !context.isNativeNumber(shape) && !/^-?\d+$/.test(text)
      : isTemporal(spec) && !spec.admit!(text, false));
  const entries = content instanceof Posted ? content.entries : [];
  return entries.some(isLocal) || children.some((child) => needsLocale(child, context));
}

/** Why input is refused for its locale. */
export const localeProblem = (support: 'missing' | 'malformed'): Problem => ({
  code: 'locale',
  message:
    support === 'missing'
      ? 'The server cannot read numbers, dates and times in this locale.'
      : 'The locale is not valid. Use a tag such as "en-GB".',
});
