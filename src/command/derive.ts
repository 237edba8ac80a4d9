import { createAtom, type Observer, type Readable, type Subscription } from '@xstate/store';

/**
 * A readable over a function that reads atoms and returns the same object until something changes.
 * It is not itself an atom, because an atom that was read once stays attached to what it read.
 */
export function derive<State>(get: () => State, report: (error: unknown) => void): Readable<State> {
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
          report(error);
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

  return { get, subscribe } as Readable<State>;
}
