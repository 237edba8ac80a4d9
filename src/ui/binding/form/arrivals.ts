// A summary's links need their controls, which may be connected after it has rendered, as in a page that was refused.
import { requireInternals } from '../field/field.js';
import type { Readable } from '../field/source.js';

interface Arrivals extends Readable<number> {
  readonly note: () => void;
}

const byForm = new WeakMap<object, Arrivals>();

function createArrivals(): Arrivals {
  const listeners = new Set<() => void>();
  let count = 0;
  let isDue = false;
  return {
    get: () => count,
    subscribe(listener) {
      listeners.add(listener);
      return { unsubscribe: () => void listeners.delete(listener) };
    },
    note() {
      if (isDue) return;
      isDue = true;
      queueMicrotask(() => {
        isDue = false;
        count++;
        for (const listener of [...listeners]) listener();
      });
    },
  };
}

/** A number that grows after controls were connected to a form that has a summary to show. */
export function targetChanges(connector: object): Arrivals {
  const { connection } = requireInternals(connector);
  if (!byForm.has(connection)) byForm.set(connection, createArrivals());
  return byForm.get(connection)!;
}
