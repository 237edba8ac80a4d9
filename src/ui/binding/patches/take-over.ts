// Takes a submit or a reset away from the browser, unless a listener of the app vetoes it with preventDefault().
// The app's listeners may come after ours: React, for one, has them at its root.
import { allOf, listen } from '../page/unbind.js';

/** What became of an event that nobody vetoed. */
export interface TakenOver {
  /** A listener asked whether the event was prevented, as routers do before they send a form themselves. */
  readonly wasInspected: boolean;
}

/**
 * Prevents an event once the `<form>`'s own listeners have had it, so that nothing further up acts on it. Calls `act`
 * after the last listener of all, unless one has vetoed. Call it from a capturing listener of the `<form>`.
 */
export function takeOver(event: Event, act: (taken: TakenOver) => void): void {
  if (event.defaultPrevented) return;
  const inherited = Object.getPrototypeOf(event) as Event;
  const isPrevented = (): boolean => Reflect.get(inherited, 'defaultPrevented', event);
  const path = event.bubbles ? event.composedPath() : [event.target!];
  let claimed = false;
  let vetoed = false;
  let wasInspected = false;

  function claim(): void {
    if (!claimed) vetoed ||= isPrevented();
    claimed = true;
    inherited.preventDefault.call(event);
  }

  function finish(): void {
    if (!listeners.length) return;
    allOf(listeners)();
    if (!vetoed) act({ wasInspected });
  }

  // A listener that is added now is the last one of its element.
  const listeners = path.map((target) =>
    listen(target, {
      [event.type](heard: Event) {
        if (heard !== event) return;
        claim();
        if (event.cancelBubble || target === path.at(-1)) finish();
      },
    }),
  );

  const method = (value: () => void) => ({ configurable: true, writable: true, value });
  const stopping = (name: 'stopPropagation' | 'stopImmediatePropagation') =>
    method(() => {
      inherited[name].call(event);
      // None of our listeners may be reached any more.
      if (name === 'stopPropagation' && claimed) return;
      claim();
      if (name === 'stopPropagation') setTimeout(finish);
      else queueMicrotask(finish);
    });
  // Once the event is prevented, only the call itself tells of a veto.
  Object.defineProperties(event, {
    preventDefault: method(() => ((vetoed = true), inherited.preventDefault.call(event))),
    defaultPrevented: { configurable: true, get: () => ((wasInspected = true), isPrevented()) },
    stopPropagation: stopping('stopPropagation'),
    stopImmediatePropagation: stopping('stopImmediatePropagation'),
  });
}
