// `npm run test:deep`: the long searches, on fresh seeds. With `-- [events] [seed]`, only that of generated forms.
import { spawnSync } from 'node:child_process';
import { build } from 'esbuild';

const BUNDLE = 'node_modules/.cache/deep.mjs';
const given = process.argv.slice(2);

const passes = (args: string[], env = {}) =>
  spawnSync(process.execPath, args, { stdio: 'inherit', env: { ...env, ...process.env } }).status === 0;

// Bundled, because its worker threads would not load TypeScript.
await build({ entryPoints: ['test/laws/deep.ts'], bundle: true, platform: 'node', format: 'esm', outfile: BUNDLE });
const results = [passes([BUNDLE, ...given])];
// The searches of pages, tabs and posts are tests that go on for as long as they are given. Others play more cases.
if (!given.length) results.push(passes(['node_modules/vitest/vitest.mjs', 'run'], { DEEP_SECONDS: '300' }));
process.exitCode = results.includes(false) ? 1 : 0;
