import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { aliases } from './scripts/aliases.js';

// A shell's NODE_ENV=production would give the tests the frameworks' production builds.
process.env.NODE_ENV = 'test';

/** The files that drive a browser are the longest, so they start first and the others fill the gaps. */
class BrowsersFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const key = ({ moduleId }: TestSpecification) => `${moduleId.includes('.browser.') ? 0 : 1}${moduleId}`;
    return files.toSorted((one, other) => key(one).localeCompare(key(other)));
  }
}

export default defineConfig({
  resolve: { alias: aliases },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    // Generous, because browsers and property searches share small CI machines.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    // A larger young generation spares the searches most of their garbage collections.
    execArgv: ['--expose-gc', '--max-semi-space-size=64'],
    // A worker keeps its modules from file to file. Loading them anew took longer than most files' tests.
    isolate: false,
    globalSetup: ['test/support/builds.ts'],
    setupFiles: ['test/support/clean-up.ts'],
    // One more than there are cores, because a browser often waits for its next frame.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    sequence: { sequencer: BrowsersFirst },
  },
});
