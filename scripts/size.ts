// What a typical form adds to a bundle. Fails when our own code grows past its ceiling.
import { parseArgs } from 'node:util';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

// The ceiling keeps the core from growing unnoticed. Lower it with every saving.
const CEILING = 41_100;
const TYPICAL_FORM = "export { createForm, defineForm, email, group, list, required, text } from 'formchart';";
const FIELDS = "export { defineForm, email, group, list, number, required, text } from 'formchart';";
const REACT_FORM = `${FIELDS}
  export { useControl, useField, useForm, useFormProps, useFormState } from 'formchart/react';`;
const ANGULAR_FORM = `${FIELDS}
  export { FcField, FcForm, FcMessage, injectForm, injectFormState } from 'formchart/angular';`;
const LIT_FORM = `${FIELDS}
  export { bind, FormController, message, watch } from 'formchart/lit';`;
const page = (name: string) => `export { Page } from './bench/pages/${name}.js';`;

async function bundle(contents: string, external: string[]) {
  const { outputFiles, metafile } = await build({
    external,
    stdin: { contents, resolveDir: fileURLToPath(new URL('..', import.meta.url)) },
    bundle: true,
    minify: true,
    jsx: 'automatic',
    format: 'esm',
    target: 'es2023',
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
    metafile: true,
  });
  const bytes = outputFiles[0]!.contents;
  const { inputs } = Object.values(metafile.outputs)[0]!;
  return { minified: bytes.length, gzipped: gzipSync(bytes, { level: 9 }).length, inputs };
}

const kB = (bytes: number) => `${(bytes / 1000).toFixed(2)} kB`;

const { values: flags } = parseArgs({ options: { files: { type: 'boolean' } } });
const own = await bundle(TYPICAL_FORM, ['xstate', '@xstate/store', 'immer']);
const whole = await bundle(TYPICAL_FORM, []);

if (flags.files) {
  const files = Object.entries(whole.inputs).sort(([, a], [, b]) => b.bytesInOutput - a.bytesInOutput);
  for (const [file, { bytesInOutput }] of files) if (bytesInOutput) console.log(kB(bytesInOutput).padStart(9), file);
}
for (const [title, { gzipped, minified }] of [
  ['Own code', own],
  ['With dependencies', whole],
  ['A whole React form', await bundle(REACT_FORM, ['react'])],
  ['The page of bench/pages, without React and Zod', await bundle(page('formchart'), ['react', 'zod'])],
  ['The same with React Hook Form', await bundle(page('rhf'), ['react', 'zod'])],
  ['A whole Angular form', await bundle(ANGULAR_FORM, ['@angular/*'])],
  ['A whole Lit form', await bundle(LIT_FORM, ['lit'])],
] as const) {
  console.log(`${title}: ${kB(gzipped)} gzipped (${kB(minified)} minified)`);
}
if (own.gzipped > CEILING) {
  console.error(
    `Over the ceiling by ${kB(own.gzipped - CEILING)}. \`npm run size -- --files\` shows what is in the bundle.`,
  );
  process.exitCode = 1;
}
