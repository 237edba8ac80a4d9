// What commands and wizards need to be read like connectors. The form itself does not load this file.
import { createAtom, type Observer, type Subscription } from '@xstate/store';
import type { Source } from '../tracking/field-types.js';
import { report, type Setup } from '../machine/setup.js';

/**
 * A readable over a function that reads atoms and returns the same object until something changes.
 * It is not itself an atom, because an atom that was read once stays attached to what it read.
 */
export function computedSource<State>(get: () => State, onError: (error: unknown) => void): Source<State> {
  const listeners = new Set<{ readonly observer: Observer<State>; seen: State }>();
  let watching: Subscription | undefined;
  let telling = false;

  function tell() {
    if (telling) return;
    telling = true;
    // An atom keeps quiet about what its own subscriber changes, so look again after each round.
    for (let told: State | undefined, state = get(); state !== told; told = state, state = get()) {
      for (const listener of listeners) {
        if (listener.seen === get()) continue;
        try {
          listener.observer.next?.((listener.seen = get()));
        } catch (error) {
          onError(error);
        }
      }
    }
    telling = false;
  }

  function subscribe(observer: Observer<State> | ((state: State) => void)): Subscription {
    const listener = { observer: typeof observer === 'function' ? { next: observer } : observer, seen: get() };
    listeners.add(listener);
    watching ??= createAtom(get).subscribe(tell);
    return {
      unsubscribe() {
        listeners.delete(listener);
        if (listeners.size) return;
        watching?.unsubscribe();
        watching = undefined;
      },
    };
  }

  return { get, subscribe };
}

/** Returns a function that hands an error to `onError`, and that never throws itself. */
export const reporter =
  <Fault>(onError: ((error: Fault) => void) | undefined) =>
  (error: Fault): void =>
    report({ settings: { onError } } as Setup, error);
