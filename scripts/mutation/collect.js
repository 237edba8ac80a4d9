// The part of Vitest that the bundled tests use. `expect` and `vi` are Vitest's own.
import { format } from 'node:util';

// They read their settings from the state of Vitest's worker.
globalThis.__vitest_worker__ = { config: {} };
const { expect, vi } = await import('vitest');
export { vi };

/** Adds `each` to `test` or `describe`. */
function withEach(declare) {
  const each = (rows) => (name, body) => {
    for (const row of rows) {
      const values = rows.every(Array.isArray) ? row : [row];
      declare(format(name, ...values.slice(0, name.split('%').length - 1)), () => body(...values));
    }
  };
  return Object.assign(declare, { each });
}

/** A stand-in for the module `vitest`, with the tests and hooks that it is given, and what ends the present test. */
export function collector() {
  const tests = [];
  const cleanups = [];
  const titles = [];
  const test = withEach((name, ...rest) => {
    tests.push({ name: [...titles, name].join(' '), body: rest.find((part) => typeof part === 'function') });
  });
  const describe = withEach((name, body) => {
    titles.push(name);
    body();
    titles.pop();
  });
  const onTestFinished = (cleanup) => void cleanups.push(cleanup);
  const hooks = [];
  const afterEach = (hook) => void hooks.push(hook);
  return { tests, hooks, cleanups, vitest: { describe, test, it: test, afterEach, onTestFinished, expect, vi } };
}
