import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // The apps run in a whole browser, not in the headless shell.
    env: { THOROUGH: '1' },
    include: ['apps/*/app.test.ts'],
    reporters: ['verbose'],
    // Generous, because an app is built and served on the machine that runs its browser.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 20_000, interval: 30 } },
  },
});
