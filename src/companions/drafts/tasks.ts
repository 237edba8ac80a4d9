// Sync storage must be written before a closing page is gone, and `await` would come too late for that.
import { isThenable } from '../../core/internal/definition.js';

/** Storage work as a generator: it yields what a storage call returns, and is resumed with the awaited result. */
export type Task<Result = void> = Generator<unknown, Result, unknown>;

/** Returns a function that runs tasks one after another. A task runs synchronously until it yields a promise. */
export function createTaskQueue(): <Result>(task: Task<Result>) => Promise<Result> {
  const waiting: (() => Promise<void>)[] = [];

  return (task) =>
    new Promise((resolve, reject) => {
      async function run() {
        try {
          let step = task.next();
          while (!step.done) {
            step = isThenable(step.value)
              ? await Promise.resolve(step.value).then(
                  (value) => task.next(value),
                  (error) => task.throw(error),
                )
              : task.next(step.value);
          }
          resolve(step.value);
        } catch (error) {
          reject(error);
        }
        waiting.shift();
        void waiting[0]?.();
      }
      if (waiting.push(run) === 1) void run();
    });
}
