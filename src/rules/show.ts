import type { Judged } from './built-in.js';

/** A rule's argument as the field would show it, but never rounded. */
export function show(value: unknown, { shape, label, locale, messages }: Judged): string {
  const { write, labelOf } = shape?.spec ?? {};
  if (labelOf) return labelOf(value);
  const conversion = { label, locale, messages, options: undefined, exact: true };
  const text = write?.(value as never, conversion);
  return (
    text ?? (typeof value === 'number' ? value.toLocaleString(locale, { maximumSignificantDigits: 21 }) : String(value))
  );
}
