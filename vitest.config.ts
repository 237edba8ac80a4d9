import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { defaultExclude, defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { angular } from './examples/server/angular.js';
import { aliases } from './scripts/aliases.js';
import { BUILDS } from './test/support/builds.js';
import { library } from './test/support/library.js';

// A shell's NODE_ENV=production would give the tests the frameworks' production builds.
process.env.NODE_ENV = 'test';

// Watching and coverage must see each file of the source.
const needsSource = !process.argv.includes('run') || process.argv.some((flag) => flag.startsWith('--coverage'));

// Vitest does not hand `--exclude` on to projects.
const { values } = parseArgs({ options: { exclude: { type: 'string', multiple: true } }, strict: false });
const exclude = [...defaultExclude, ...((values.exclude ?? []) as string[])];

/** These change Intl or the time zone, whose formatters the product keeps, or weigh the heap. Each needs its own process. */
const ISOLATED = 'test/**/*.isolated.test.ts';
/** These have workers of their own, because Playwright slows every promise in its process. */
const BROWSER = 'test/**/*.browser.test.ts';

/** By project and then by name. The browser's files are the longest, so they start first and the others fill the gaps. */
class BrowsersFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const key = ({ project, moduleId }: TestSpecification) => `${project.name} ${moduleId}`;
    return files.toSorted((one, other) => key(one).localeCompare(key(other)));
  }
}

const project = (name: string, include: string, others: string[] = []) => ({
  plugins: needsSource ? [angular(/^$/)] : [library(BUILDS)],
  resolve: { alias: aliases },
  test: {
    name,
    include: [include],
    exclude: [...exclude, ...others],
    // A worker keeps its modules from file to file. Loading them anew took longer than most files' tests.
    isolate: include === ISOLATED,
    // Generous, because browsers and property searches share small CI machines.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    // A larger young generation spares the searches most of their garbage collections.
    execArgv: ['--expose-gc', '--max-semi-space-size=64'],
    setupFiles: ['test/support/clean-up.ts'],
  },
});

export default defineConfig({
  test: {
    projects: [
      project('browser', BROWSER),
      project('isolated', ISOLATED),
      project('node', 'test/**/*.test.{ts,tsx}', [BROWSER, ISOLATED]),
    ],
    globalSetup: ['test/support/builds.ts'],
    // One more than there are cores, because a browser often waits for its next frame.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    sequence: { sequencer: BrowsersFirst },
  },
});
