// Async storage cannot read and write in one step, so the keepers of one key take turns.

/** How long to wait for a keeper that may never finish, such as one in a frozen tab. */
const PATIENCE = 3000;

/** A keeper whose storage is silent gives up its turn sooner than that, or all that wait would go at once. */
const TURN = 2500;

/** By key, when the last keeper in this page's queue will have finished. */
const queues = new Map<string, Promise<void>>();

/** Whether a keeper in this page holds a key or waits for it. */
export const isLocked = (key: string): boolean => queues.has(key);

/** Waits for a key, in this page and, with Web Locks, across tabs. Resolves to the function that releases it. */
export function lock(key: string): Promise<() => void> {
  const previous = queues.get(key);
  let resolveReleased: () => void;
  const released = new Promise<void>((resolve) => (resolveReleased = resolve));
  queues.set(key, released);
  let timer: ReturnType<typeof setTimeout>;

  function release() {
    clearTimeout(timer);
    if (queues.get(key) === released) queues.delete(key);
    resolveReleased();
  }

  return new Promise((resolve) => {
    let hasTurn = false;
    timer = setTimeout(proceed, PATIENCE);
    function proceed() {
      if (hasTurn) return;
      hasTurn = true;
      clearTimeout(timer);
      timer = setTimeout(release, TURN);
      resolve(release);
    }
    const locks = (globalThis as Partial<typeof globalThis>).navigator?.locks;
    // A sandboxed frame refuses the request.
    Promise.resolve(previous)
      .then(() => locks?.request(`formchart:${key}`, () => (proceed(), released)))
      .then(proceed, proceed);
  });
}
