// The test runner that Stryker calls. It does all its work in the initial run, and then answers for each mutant.
import { readFileSync, writeFileSync } from 'node:fs';

class BundleRunner {
  capabilities() {
    return { reloadEnvironment: true };
  }

  async dryRun() {
    // Stryker's main process loads this file too, and has no bundle to read.
    const { listTests } = await import('./run.js');
    const { measure, search } = await import('./search.js');
    const tests = await measure(await listTests());
    // In a file, since Stryker may ask another process.
    writeFileSync('kills.json', JSON.stringify(await search(tests)));
    const hits = ({ covered }) => Object.fromEntries([...covered].map((id) => [id, 1]));
    return {
      status: 'complete',
      tests: tests.map(({ id, name, file }) => ({ id, name, fileName: file, status: 0, timeSpentMs: 0 })),
      mutantCoverage: { static: {}, perTest: Object.fromEntries(tests.map((test) => [test.id, hits(test)])) },
    };
  }

  async mutantRun({ activeMutant, testFilter }) {
    this.kills ??= JSON.parse(readFileSync('kills.json', 'utf8'));
    const kill = this.kills[activeMutant.id];
    if (!kill) return { status: 'survived', nrOfTests: testFilter.length };
    if (kill.endless) return { status: 'timeout', reason: `Test ${kill.test} was stopped after ${kill.steps} steps.` };
    return { status: 'killed', killedBy: [kill.test], failureMessage: kill.failure, nrOfTests: 1 };
  }
}

export const strykerPlugins = [{ kind: 'TestRunner', name: 'bundle', injectableClass: BundleRunner }];
