import type { Followable, Source } from '../../index.js';
import { followAll } from '../../core/internal/connector.js';

/** The same source, which hears of the changes in others for as long as it has subscribers. */
export function following<State>(source: Source<State>, others: readonly Followable[], onChange: () => void) {
  const subscribers = new Set<object>();
  let stopFollowing: () => void;
  const subscribe: Source<State>['subscribe'] = (observer) => {
    if (!subscribers.size) stopFollowing = followAll(others, onChange);
    const subscription = source.subscribe(observer as never);
    subscribers.add(subscription);
    function unsubscribe(): void {
      subscription.unsubscribe();
      if (subscribers.delete(subscription) && !subscribers.size) stopFollowing();
    }
    return { unsubscribe };
  };
  return { get: source.get, subscribe };
}
