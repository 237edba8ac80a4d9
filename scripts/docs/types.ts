import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire, SourceMap } from 'node:module';
import { basename, join } from 'node:path';
import { svelte2tsx } from 'svelte2tsx';
import { root } from '../manifest.js';
import type { Fault } from './page.js';
import type { Sample } from './samples.js';

const { resolve } = createRequire(import.meta.url);
const SVELTE_GLOBALS = ['svelte2tsx/svelte-shims-v4.d.ts', 'svelte2tsx/svelte-jsx-v4.d.ts'];

/** A sample as a file that the compiler reads, and the way back from a position in it to a line of the page. */
function toModule({ code, extension, line: start }: Sample) {
  if (extension !== 'svelte') {
    const isSolid = extension === 'tsx' && /from '(solid-js|formchart\/solid)/.test(code);
    return { extension, code: isSolid ? `/** @jsxImportSource solid-js */${code}` : code, locate: (at: number) => at };
  }
  const converted = svelte2tsx(code, { filename: 'Sample.svelte', isTsFile: true, mode: 'ts' });
  const map = new SourceMap(JSON.parse(converted.map.toString()));
  const locate = (line: number, column: number) => {
    const origin = map.findOrigin(line, column);
    return 'lineNumber' in origin ? origin.lineNumber : start;
  };
  return { extension: 'ts', code: converted.code, locate };
}

/** Type-checks all samples and `files` in one run of vue-tsc, which is tsc that also reads Vue's components. */
export function checkTypes(samples: Sample[], folder: string, files: string[] = []): Fault[] {
  const faults: Fault[] = [];
  const modules = new Map<string, { page: string; locate(line: number, column: number): number }>();
  for (const [index, sample] of samples.entries()) {
    try {
      const { extension, code, locate } = toModule(sample);
      writeFileSync(join(folder, `sample-${index}.${extension}`), code);
      modules.set(`sample-${index}.${extension}`, { page: sample.page, locate });
    } catch (error) {
      faults.push({ page: sample.page, line: sample.line, message: String(error) });
    }
  }
  if (!modules.size) return faults;

  const hasSvelte = samples.some(({ extension }) => extension === 'svelte');
  const config = {
    extends: join(root, 'tsconfig.json'),
    compilerOptions: { module: 'Preserve', moduleDetection: 'force' },
    include: [],
    files: [...modules.keys(), ...files, ...(hasSvelte ? SVELTE_GLOBALS.map((file) => resolve(file)) : [])],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
  const compiler = [resolve('vue-tsc/bin/vue-tsc.js'), '--pretty', 'false'];
  const { status, stdout, stderr } = spawnSync(process.execPath, compiler, { cwd: folder, encoding: 'utf8' });
  if (status === 0) return faults;

  const errors = [...stdout.matchAll(/^(\S.*?)\((\d+),(\d+)\): error (.*(?:\r?\n .*)*)/gm)];
  if (!errors.length) throw new Error(`The compiler failed:\n${stdout}${stderr}`);
  for (const [, file, line, column, message] of errors) {
    // An error outside the samples is in one of `files`, or in the source that is imported.
    const module = modules.get(basename(file!));
    faults.push({
      page: module?.page ?? join(folder, file!),
      line: module?.locate(Number(line), Number(column)) ?? Number(line),
      message: message!,
    });
  }
  return faults;
}
