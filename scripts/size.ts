// What a typical form adds to a bundle. Fails when our own code grows past its ceiling.
import { parseArgs } from 'node:util';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build, type BuildOptions } from 'esbuild';

const AIM = 18_000;
// The aim is not met. The ceiling only keeps the distance from growing: lower it with every saving.
const CEILING = 31_500;
const TYPICAL_FORM = "export { createForm, defineForm, email, group, list, required, text } from 'formchart';";

async function bundle(options: BuildOptions) {
  const { outputFiles, metafile } = await build({
    ...options,
    stdin: { contents: TYPICAL_FORM, resolveDir: fileURLToPath(new URL('..', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
    metafile: true,
  });
  const { contents } = outputFiles[0]!;
  const { inputs } = Object.values(metafile.outputs)[0]!;
  return { minified: contents.length, gzipped: gzipSync(contents, { level: 9 }).length, inputs };
}

const kB = (bytes: number) => `${(bytes / 1000).toFixed(2)} kB`;

const { values: flags } = parseArgs({ options: { files: { type: 'boolean' } } });
const own = await bundle({ external: ['xstate', '@xstate/store', 'immer'] });
const whole = await bundle({});

if (flags.files) {
  const files = Object.entries(whole.inputs).sort(([, a], [, b]) => b.bytesInOutput - a.bytesInOutput);
  for (const [file, { bytesInOutput }] of files) if (bytesInOutput) console.log(kB(bytesInOutput).padStart(9), file);
}
console.log(
  `Own code: ${kB(own.gzipped)} gzipped (${kB(own.minified)} minified). Aim: ${kB(AIM)}, ${own.gzipped > AIM ? 'missed' : 'met'}`,
);
console.log(`With dependencies: ${kB(whole.gzipped)} gzipped (${kB(whole.minified)} minified)`);
if (own.gzipped > CEILING) {
  console.error(
    `Over the ceiling by ${kB(own.gzipped - CEILING)}. \`npm run size -- --files\` shows what is in the bundle.`,
  );
  process.exitCode = 1;
}
