// Following state that lives outside the form.
import { nameOf } from '../../model/actions/configure.js';
import type { Followable } from '../machine/options.js';
import type { Connection } from '../tracking/internals.js';

/** Calls a listener when any of the sources changes. Returns the function that ends this. */
export function followAll(sources: readonly Followable[], listener: () => void): () => void {
  let isListening = false;
  // Some stores call a new subscriber at once.
  const ends = sources.map((source) => source.subscribe(() => isListening && listener()));
  isListening = true;
  return () => ends.forEach((end) => (typeof end === 'function' ? end() : end.unsubscribe()));
}

/** Has a form follow its sources from the start of its actor to its stop. */
export function follow(connection: Connection, sources: readonly Followable[]): void {
  let end: (() => void) | undefined;
  const runAgain = (services: boolean) =>
    connection.send(() => {
      const { tasks, usesServices } = connection.setup.env;
      const followed = tasks.filter(({ index }) => usesServices?.[index] ?? true).map(nameOf);
      return { type: 'configure', services, followed };
    });
  connection.actor.subscribe({
    next() {
      if (end) return;
      end = followAll(sources, () => runAgain(true));
      // A source may have changed since the form was made. Its checks start only now.
      runAgain(false);
    },
    complete: () => end?.(),
  });
}
