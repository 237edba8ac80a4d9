let runtimeLocale: string | undefined;

/** The locale of a form that was given none. */
export const defaultLocale = (): string => (runtimeLocale ??= new Intl.NumberFormat().resolvedOptions().locale);

/** Whether the runtime knows how a locale writes numbers and dates. It throws if the tag is none. */
export const hasLocale = (locale: string): boolean =>
  Intl.NumberFormat.supportedLocalesOf(locale).length > 0 && Intl.DateTimeFormat.supportedLocalesOf(locale).length > 0;
