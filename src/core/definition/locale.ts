let runtimeLocale: string | undefined;

/** The locale of a form that was given none. */
export function defaultLocale(): string {
  if (runtimeLocale) return runtimeLocale;
  // The first NumberFormat of a page takes longer than all else in a form's start. PluralRules is quick, but it may be
  // a polyfill with a default of its own, so it is believed only if the browser says the same.
  const language = globalThis.navigator?.language;
  const isSure = language && Intl.PluralRules && new Intl.PluralRules().resolvedOptions().locale === language;
  return (runtimeLocale = isSure ? language : new Intl.NumberFormat().resolvedOptions().locale);
}

const known = new Map<string, boolean>();

/** Whether the runtime knows how a locale writes numbers and dates. It throws if the tag is none. */
export function hasLocale(locale: string): boolean {
  if (locale === defaultLocale()) return true;
  if (!known.has(locale)) {
    const isListed =
      Intl.NumberFormat.supportedLocalesOf(locale).length && Intl.DateTimeFormat.supportedLocalesOf(locale).length;
    // Chromium lists some locales for which it has no data. They have the month names of no language.
    known.set(locale, !!isListed && new Intl.DateTimeFormat(locale, { month: 'long' }).format(1e9) !== 'M01');
  }
  return known.get(locale)!;
}
