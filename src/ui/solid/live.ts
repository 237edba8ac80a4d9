// Objects that stay the same while their members change, as Solid's own props do.
import { createMemo, mapArray, type Accessor } from 'solid-js';

/** An object that never changes, whose members read those of one that does. `fixed` ones take their place. */
export function live<T extends object>(read: () => T, fixed: object = {}): T {
  const keys = () => Object.keys(read());
  const get = (key: string | symbol) => (key in fixed ? fixed : read())[key as never];
  return new Proxy({} as T, {
    get: (_, key) => (typeof key === 'string' ? get(key) : undefined),
    has: (_, key) => key in fixed || key in read(),
    ownKeys: () => [...new Set([...keys(), ...Object.keys(fixed)])],
    getOwnPropertyDescriptor: (_, key) => ({ configurable: true, enumerable: true, get: () => get(key) }),
  });
}

/** Offers that each stay the same object, so that <For> keeps its element and the focus. */
export function steadyOffers<Offer extends { readonly key: string }>(
  read: () => readonly Offer[],
  fixed?: (offer: () => Offer) => object,
): Accessor<Offer[]> {
  const byKey = createMemo(() => new Map(read().map((offer) => [offer.key, offer])));
  return createMemo(
    mapArray(
      () => [...byKey().keys()],
      (key) => {
        let last = byKey().get(key)!;
        const offer = () => (last = byKey().get(key) ?? last);
        return live(offer, fixed?.(offer));
      },
    ),
  );
}
