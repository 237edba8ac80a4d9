import { defineConfig } from 'vitest/config';
import base from './vitest.config.js';

// The tests that drive the charts and the model directly. Browsers and bundlers would take days for each mutant.
export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ['test/{core,command,wizard}/**/*.test.ts', 'test/laws/found.test.ts'],
    exclude: ['**/*.browser.test.ts'],
    testTimeout: 10_000,
    isolate: false,
    // Stryker runs the tests in threads, which take no such flags.
    execArgv: [],
  },
});
