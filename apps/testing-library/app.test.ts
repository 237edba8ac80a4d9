import { expect, test } from 'vitest';
import { run } from '../../scripts/apps/drive.js';

test.each([
  ['Vitest with jsdom', ['vitest', 'run', '--environment', 'jsdom']],
  ['Vitest with happy-dom', ['vitest', 'run', '--environment', 'happy-dom']],
  ['Jest', ['jest']],
])('the suite passes under %s, with no warning', async (_, command) => {
  const output = await run(...command);
  expect(output).toMatch(/Tests:? +10 passed/);
  expect(output).not.toMatch(/stderr|console\.(error|warn)/);
});
