import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { root } from '../manifest.js';
import type { Fault } from './page.js';
import type { Sample } from './samples.js';

const TIME_LIMIT = 60_000;
const RESULT = /\/\/ ?=>/;

/** The numbers of the lines that state a result. */
export const resultLines = ({ code }: Sample) =>
  code.split('\n').flatMap((text, index) => (RESULT.test(text) ? [index + 1] : []));

/** Turns each `expression; // => literal` into a comparison, on the same lines. */
function instrument({ code, extension }: Sample) {
  const source = ts.createSourceFile(`sample.${extension}`, code, ts.ScriptTarget.Latest, true);
  let done = '';
  let from = 0;
  const insert = (start: number, end: number, text: string) => {
    done += code.slice(from, start) + text;
    from = end;
  };
  const visit = (node: ts.Node) => {
    const stated = ts.isExpressionStatement(node) && /^ *\/\/ ?=>(.*)/.exec(code.slice(node.end));
    if (!stated) return void node.forEachChild(visit);
    const line = source.getLineAndCharacterOfPosition(node.end).line + 1;
    insert(node.getStart(), node.getStart(), `__compare(${line}, (`);
    node.forEachChild(visit);
    insert(node.expression.end, node.end + stated[0].length, `), (${stated[1]}));`);
  };
  visit(source);
  return `${done}${code.slice(from)}\n;__finish();`;
}

/** One file starts many times faster than the source does through a loader. */
function bundle(sample: Sample, outfile: string) {
  buildSync({
    stdin: {
      contents: instrument(sample),
      sourcefile: 'sample',
      loader: sample.extension === 'tsx' ? 'tsx' : 'ts',
      resolveDir: root,
    },
    inject: [join(import.meta.dirname, 'compare.ts')],
    tsconfig: join(root, 'tsconfig.json'),
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    sourcemap: true,
    logLevel: 'silent',
    outfile,
  });
}

/** Runs a sample in a process of its own, and compares the results that it states. */
export function checkResults(sample: Sample, folder: string): Fault[] {
  const { page, line, extension } = sample;
  if (!extension.startsWith('ts')) return [{ page, line, message: 'Only ts and tsx blocks can state a result.' }];
  const program = join(folder, 'program.mjs');
  try {
    bundle(sample, program);
  } catch (error) {
    return [{ page, line, message: (error as Error).message }];
  }
  const { status, error, stderr, output } = spawnSync(process.execPath, ['--enable-source-maps', program], {
    encoding: 'utf8',
    timeout: TIME_LIMIT,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  const reports = output[3]!.split('\n').filter(Boolean);
  const compared: { line: number; message?: string }[] = reports.map((report) => JSON.parse(report));
  const faults = compared.flatMap(({ line, message }) => (message ? [{ page, line, message }] : []));
  if (status !== 0) {
    const thrownAt = Number(/\bsample:(\d+)/.exec(stderr)?.[1] ?? line);
    const cause = error?.message ?? /^\w*Error\b.*/m.exec(stderr)?.[0] ?? (stderr || 'it awaits what never settles.');
    return [...faults, { page, line: thrownAt, message: `The sample did not finish: ${cause}` }];
  }
  const message = 'This result was never compared. Write `expression; // => literal` where the sample reaches it.';
  const missed = resultLines(sample).filter((stated) => !compared.some(({ line }) => line === stated));
  return [...faults, ...missed.map((line) => ({ page, line, message }))];
}
