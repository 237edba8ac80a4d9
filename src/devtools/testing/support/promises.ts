// Waiting for the promises of user code.

/** How long a callback may really take, in milliseconds. */
const TIMEOUT = 5000;

// Taken now, in case a test fakes the timers later.
const { setTimeout: wait, clearTimeout: stopWaiting } = globalThis;

/** Lets promises that are resolved already have their effects. */
export async function flushPromises(): Promise<void> {
  for (let turn = 0; turn < 16; turn++) await undefined;
}

/** Waits for a user's promise, but not for ever. */
export async function withTimeout<T>(promise: PromiseLike<T> | T): Promise<T> {
  let timer: ReturnType<typeof wait> | undefined;
  const tooLong = new Promise<never>((_, reject) => {
    const advice = 'Give it services that answer at once; the order and the delays are simulated.';
    timer = wait(() => reject(new Error(`An async callback took more than ${TIMEOUT} ms. ${advice}`)), TIMEOUT);
  });
  try {
    return await Promise.race([promise, tooLong]);
  } finally {
    stopWaiting(timer);
  }
}
