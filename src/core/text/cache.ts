const kept = new Map<string, unknown>();

/** Makes a thing once for each key. Making an Intl formatter costs about fifty times as much as using one. */
export function cached<Thing>(key: string, make: () => Thing): Thing {
  if (!kept.has(key)) {
    // A server may be sent any number of locales.
    if (kept.size >= 500) kept.clear();
    kept.set(key, make());
  }
  return kept.get(key) as Thing;
}
