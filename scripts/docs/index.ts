// npm run docs:check [-- PAGE...]: checks the types, stated results, excerpts and links of the docs.
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { root } from '../manifest.js';
import { checkExcerpts } from './excerpts.js';
import { checkFences } from './fences.js';
import { checkLinks } from './links.js';
import { checkResults, resultLines } from './results.js';
import { samplesOf } from './samples.js';
import { checkTypes } from './types.js';

const manual = readdirSync(join(root, 'docs')).filter((file) => file.endsWith('.md'));
const given = process.argv.slice(2).map((page) => resolve(process.env.INIT_CWD ?? '.', page));
const all = ['README.md', 'apps/README.md', 'examples/README.md', ...manual.map((file) => `docs/${file}`)];
const pages = given.length ? given : all.map((page) => join(root, page));
const samples = pages.flatMap(samplesOf);
const runnable = samples.filter((sample) => resultLines(sample).length);

// Inside the project, so that samples find its packages.
mkdirSync(join(root, 'reports'), { recursive: true });
const folder = mkdtempSync(join(root, 'reports/samples-'));
try {
  const faults = [
    ...pages.flatMap(checkFences),
    ...pages.flatMap(checkExcerpts),
    ...pages.flatMap(checkLinks),
    ...checkTypes(samples, folder),
    ...runnable.flatMap((sample) => checkResults(sample, folder)),
  ].sort((a, b) => a.page.localeCompare(b.page) || a.line - b.line);
  for (const { page, line, message } of faults) console.error(`${relative(root, page)}:${line}: ${message}`);
  const results = `${runnable.flatMap(resultLines).length} results in ${runnable.length} of them`;
  console.log(`Docs: ${pages.length} pages, ${samples.length} samples, ${results}, ${faults.length} faults.`);
  if (faults.length) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
