import { defineConfig } from 'vitest/config';
import { aliases } from './scripts/aliases.js';

// A shell's NODE_ENV=production would give the tests the frameworks' production builds.
process.env.NODE_ENV = 'test';

export default defineConfig({
  resolve: { alias: aliases },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    // Generous, because browsers and property searches share small CI machines.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    execArgv: ['--expose-gc'],
  },
});
