// React forbids a change of state while it renders, and in an insertion effect. A form may have to change there.

let isForbidden = false;

/** Does some work in such a place. */
export function withoutUpdates(work: () => void): void {
  const before = isForbidden;
  isForbidden = true;
  try {
    work();
  } finally {
    isForbidden = before;
  }
}

/** Calls a function that may change React's state: now, or as soon as that is allowed. */
export const whenAllowed = (update: () => void): void => (isForbidden ? queueMicrotask(update) : update());
