// npm run docs:check [-- PAGE...]: checks the types, stated results, excerpts and links of the docs.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from '../manifest.js';
import { checkExcerpts } from './excerpts.js';
import { checkFences } from './fences.js';
import { checkLinks } from './links.js';
import { checkResults, resultLines } from './results.js';
import { inScratchFolder, report } from './run-check.js';
import { samplesOf } from './samples.js';
import { checkTypes } from './types.js';

const manual = readdirSync(join(root, 'docs')).filter((file) => file.endsWith('.md'));
const given = process.argv.slice(2).map((page) => resolve(process.env.INIT_CWD ?? '.', page));
const all = ['README.md', 'apps/README.md', 'examples/README.md', ...manual.map((file) => `docs/${file}`)];
const pages = given.length ? given : all.map((page) => join(root, page));
const samples = pages.flatMap(samplesOf);
const runnable = samples.filter((sample) => resultLines(sample).length);

inScratchFolder((folder) => {
  const faults = [
    ...pages.flatMap(checkFences),
    ...pages.flatMap(checkExcerpts),
    ...pages.flatMap(checkLinks),
    ...checkTypes(samples, folder),
    ...runnable.flatMap((sample) => checkResults(sample, folder)),
  ].sort((a, b) => a.page.localeCompare(b.page) || a.line - b.line);
  const results = `${runnable.flatMap(resultLines).length} results in ${runnable.length} of them`;
  report(`Docs: ${pages.length} pages, ${samples.length} samples, ${results}`, faults, root);
});
