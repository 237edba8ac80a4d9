// Bundles the tests with the source that Stryker has instrumented, as the body of one function.
import { build } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const testsIn = (folder) =>
  readdirSync(folder)
    .filter((name) => /^[^.]+\.test\.ts$/.test(name))
    .map((name) => `${folder}/${name}`);

/** The tests that drive the charts and the model in Node. */
const files = [
  ...['test/core', 'test/command', 'test/wizard', 'test/stored'].flatMap(testsIn),
  'test/write-back.test.ts',
  'test/laws/found.test.ts',
  'test/drafts/conflicts.test.ts',
  'test/drafts/restore.test.ts',
  'test/drafts/sent.test.ts',
  'test/rules/schema.test.ts',
  'test/schema/from-schema.test.ts',
  'test/server/echo.test.ts',
  'test/server/shapes.test.ts',
  'test/server/validate.test.ts',
];

const entries = files.map((file) => {
  const needsDom = readFileSync(file, 'utf8').includes('@vitest-environment happy-dom');
  return `'${file}': { needsDom: ${needsDom}, load: () => require('./${file}') }`;
});

/** Stryker's switches look up a global and compare strings. Parameters of the function are much quicker. */
const rewrite = (source, path) =>
  source
    .replaceAll(/stryMutAct_9fa48\("(\d+)"\)/g, '($$active[$1] === 1 && $$step())')
    .replaceAll('stryCov_9fa48("', '$$cover("')
    .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path)));

await build({
  stdin: { contents: `module.exports = { ${entries.join(', ')} };`, resolveDir: '.' },
  outfile: 'bundle.cjs',
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  banner: { js: "'use strict';" },
  // Immer and @xstate/store are inside, because they have global state that a mutant could spoil.
  external: ['vitest', 'xstate', 'fast-check', 'react', 'react-dom', 'vue', 'zod', 'valibot', 'arktype', '@valibot/*'],
  plugins: [
    {
      name: 'switches',
      setup: (bundler) =>
        bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
          contents: rewrite(readFileSync(path, 'utf8'), path),
          loader: 'ts',
        })),
    },
  ],
});
