import type { Judged } from './built-in.js';

/** A rule's argument as the field would show it, but never rounded. */
export function show(value: unknown, subject: Judged): string {
  const { write, labelOf } = subject.shape?.spec ?? {};
  if (labelOf) return labelOf(value, subject);
  const conversion = { ...subject, options: undefined, exact: true };
  const text = write?.(value as never, conversion);
  return (
    text ??
    (typeof value === 'number' ? value.toLocaleString(subject.locale, { maximumSignificantDigits: 21 }) : String(value))
  );
}
