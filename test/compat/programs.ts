// `npm run test:compat:types`: compiles the release's samples, examples and type tests against the working tree.
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { samplesOf } from '../../scripts/docs/samples.js';
import { checkTypes } from '../../scripts/docs/types.js';
import { RELEASE, unpackRelease } from './release.js';

// An unused @ts-expect-error means that more compiles than did, which breaks no program.
const UNUSED_EXPECTATION = 'TS2578';

// Inside the project, so that the programs find its packages.
mkdirSync('reports', { recursive: true });
const folder = mkdtempSync(resolve('reports/release-'));
try {
  unpackRelease(['README.md', 'docs', 'examples', 'scripts/aliases.ts', 'test/types'], folder);
  const all = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file));
  const samples = all.filter((file) => file.endsWith('.md')).flatMap(samplesOf);
  const files = all.filter((file) => /\.(tsx?|vue)$/.test(file));
  const faults = checkTypes(samples, folder, files).filter(({ message }) => !message.startsWith(UNUSED_EXPECTATION));
  for (const { page, line, message } of faults) console.error(`${relative(folder, page)}:${line}: ${message}`);
  console.log(`Release ${RELEASE}: ${samples.length} samples, ${files.length} files, ${faults.length} faults.`);
  if (faults.length) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
