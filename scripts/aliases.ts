import { fileURLToPath } from 'node:url';

const src = fileURLToPath(new URL('../src', import.meta.url));

/** Lets Vite resolve `formchart` and its subpaths to the source, as tsconfig.json does for the compiler. */
export const aliases = [
  { find: /^formchart$/, replacement: `${src}/index.ts` },
  { find: /^formchart\/(locales\/.+)$/, replacement: `${src}/$1.ts` },
  { find: /^formchart\/(.+)$/, replacement: `${src}/$1/index.ts` },
];
