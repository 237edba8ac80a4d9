// The source as a few plain modules. Node runs those faster than Vite's hundreds, and a page is bundled sooner.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { withInputDecorators } from '../../examples/server/angular.js';

const [SOURCE, TESTS] = ['../../src', '..'].map((path) => fileURLToPath(new URL(path, import.meta.url)));

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => pattern.test(file));

/** The subpaths, and the files that a test imports by their own path. */
function entries() {
  const inner = filesIn(TESTS, /\.tsx?$/).flatMap((file) =>
    [...readFileSync(join(TESTS, file), 'utf8').matchAll(/\.\.\/src\/([\w/-]+)\.js'/g)].map(([, name]) => `${name}.ts`),
  );
  return [...new Set([...filesIn(SOURCE, /(^|\/)index\.ts$|\/locales\/.+\.ts$/), ...inner])];
}

const loadDirective = ({ path }) => ({ contents: withInputDecorators(readFileSync(path, 'utf8')), loader: 'ts' });

/** Builds it into a folder. That must be in node_modules, so that Vitest leaves its modules to Node. */
export const buildLibrary = (folder) =>
  build({
    entryPoints: entries().map((file) => join(SOURCE, file)),
    outbase: SOURCE,
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'neutral',
    sourcemap: 'linked',
    plugins: [{ name: 'angular', setup: ({ onLoad }) => onLoad({ filter: /ui.angular.fc-/ }, loadDirective) }],
  });

/** A Vite plugin that leads each import of the source to the folder's module for it. */
export const library = (folder) => ({
  name: 'library',
  enforce: 'pre',
  resolveId: {
    filter: { id: /[\\/]src[\\/]/ },
    handler(source, importer = '') {
      const file = relative(SOURCE, resolve(dirname(importer), source));
      return file.startsWith('..') ? undefined : join(folder, file.replace(/\.[jt]s$/, '.mjs'));
    },
  },
});
