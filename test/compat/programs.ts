// `npm run test:compat:types`: compiles each release's samples, examples and type tests against the working tree.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchFolder, report } from '../../scripts/docs/run-check.js';
import { samplesOf } from '../../scripts/docs/samples.js';
import { checkTypes } from '../../scripts/docs/types.js';
import { RELEASES, unpackRelease } from './release.js';

// An unused @ts-expect-error means that more compiles than did, which breaks no program.
const UNUSED_EXPECTATION = 'TS2578';

for (const release of RELEASES)
  inScratchFolder((folder) => {
    unpackRelease(release, ['README.md', 'docs', 'examples', 'scripts/aliases.ts', 'test/types'], folder);
    const all = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file));
    const samples = all.filter((file) => file.endsWith('.md')).flatMap(samplesOf);
    const files = all.filter((file) => /\.(tsx?|vue)$/.test(file));
    const faults = checkTypes(samples, folder, files).filter(({ message }) => !message.startsWith(UNUSED_EXPECTATION));
    report(`Release ${release}: ${samples.length} samples, ${files.length} files`, faults, folder);
  });
