import type { Source } from '../../index.js';

/** Anything that tells of its changes, such as an atom, a store, an actor or a form. */
export interface Followed {
  subscribe(listener: () => void): { unsubscribe(): void } | (() => void);
}

/** The same source, which hears of the changes in others for as long as it has subscribers. */
export function following<State>(source: Source<State>, others: readonly Followed[], onChange: () => void) {
  const subscribers = new Set<object>();
  let followed: ReturnType<Followed['subscribe']>[] = [];
  const subscribe: Source<State>['subscribe'] = (observer) => {
    if (!subscribers.size) followed = others.map((other) => other.subscribe(() => onChange()));
    const subscription = source.subscribe(observer as never);
    subscribers.add(subscription);
    function unsubscribe(): void {
      subscription.unsubscribe();
      subscribers.delete(subscription);
      if (subscribers.size) return;
      for (const one of followed.splice(0)) void (typeof one === 'function' ? one() : one.unsubscribe());
    }
    return { unsubscribe };
  };
  return { get: source.get, subscribe };
}
