import type { Judged } from './built-in.js';

/** A rule's argument as the field would show it, unless the field's format would round it. */
export function show(value: unknown, { shape, label, locale, messages }: Judged): string {
  const { read, write, kind, labelOf } = shape?.spec ?? {};
  if (labelOf) return labelOf(value);
  const conversion = { label, locale, messages, options: undefined };
  const text = write?.(value as never, conversion);
  if (typeof value !== 'number') return text ?? String(value);
  const isExact = text && (kind === 'custom' || (read?.(text, conversion) as { value?: unknown }).value === value);
  return isExact ? text : value.toLocaleString(locale, { maximumSignificantDigits: 21 });
}
