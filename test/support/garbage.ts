/** Collects all that is unreachable. A WeakRef holds its target until the task that read it has ended, hence the rounds. */
export async function collectGarbage() {
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    globalThis.gc();
  }
}
