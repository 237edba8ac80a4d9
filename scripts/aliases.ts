import { join } from 'node:path';
import { manifest, root } from './manifest.js';

/** The source file of each subpath of the package. A `*` in one stands for the same name in the other. */
export const sources = Object.entries(manifest.exports).flatMap(([subpath, target]) =>
  typeof target === 'string'
    ? []
    : [{ specifier: manifest.name + subpath.slice(1), file: target.types.replace(/^\.\/dist\/(.+)\.d\.ts$/, '$1.ts') }],
);

/** Lets Vite resolve `formchart` and its subpaths to the source, as tsconfig.json does for the compiler. */
export const aliases = sources.map(({ specifier, file }) => ({
  find: new RegExp(`^${specifier.replace('*', '(.+)')}$`),
  replacement: join(root, file).replace('*', '$1'),
}));
