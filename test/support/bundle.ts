import { existsSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'vite';
import { inject } from 'vitest';
import { library } from './library.js';

/** The file with what `make` gives. It is made only if no worker of this run has made it. */
export async function buildOnce(name, make) {
  const file = join(inject('builds'), name.replace(/[^\w.]/g, '-'));
  if (!existsSync(file)) {
    // Another worker must not read half of it.
    const draft = `${file}.${crypto.randomUUID()}`;
    await writeFile(draft, await make());
    await rename(draft, file);
  }
  return file;
}

/** An entry with all that it imports, as one script. The format `cjs` is for a server. */
export async function bundle(input, format, config) {
  const { output } = await build({
    configFile: false,
    mode: 'development',
    logLevel: 'error',
    // Frameworks warn only in their development builds, and a warning fails the test.
    define: { 'process.env.NODE_ENV': '"development"' },
    ssr: { noExternal: true },
    ...config,
    plugins: [library(inject('builds')), config.plugins],
    build: {
      ssr: format === 'cjs',
      write: false,
      minify: false,
      modulePreload: false,
      rolldownOptions: { input, treeshake: false, output: { format, codeSplitting: false } },
    },
  });
  return output[0].code;
}
