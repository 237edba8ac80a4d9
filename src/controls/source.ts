/** Anything with state to read and follow: a form, a field, a section, a command, a wizard or an atom. */
export interface Readable<State> {
  get(): State;
  subscribe(listener: () => void): { unsubscribe(): void };
}

/** Throws unless it is given a source. */
export function expectSource(source: Readable<unknown>): void {
  if (typeof source?.get === 'function' && typeof source.subscribe === 'function') return;
  const got = typeof source === 'string' ? `the text "${source}"` : String(source);
  throw new TypeError(`Expected something with get and subscribe, such as form.field('email'), but got ${got}.`);
}
