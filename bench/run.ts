// `npm run bench`. docs/performance.md has the method and the options.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { format, resolveConfig } from 'prettier';
import { quantile } from './measure.js';
import { PEERS, report, type Results } from './report.js';
import { workloads } from './workloads.js';

const fromRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const DOCUMENT = fromRoot('docs/performance.md');
const FIGURES = /(?<=<!-- figures -->)[^]*(?=<!-- \/figures -->)/;
const ALL = [...Object.keys(workloads), 'cold', 'server', 'post', 'paste', 'memory', 'start', 'paint'];
const USAGE = `Usage: npm run bench -- [workload…] [--peers a,b | --peers none] [--write]
  Workloads: ${ALL.join(', ')}
  Peers: ${Object.keys(PEERS).join(', ')}`;

function refuse(reason: string): never {
  console.error(`${reason}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  try {
    const options = { peers: { type: 'string' }, write: { type: 'boolean' } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const peers = values.peers === 'none' ? [] : (values.peers?.split(',') ?? Object.keys(PEERS));
    for (const name of positionals) if (!ALL.includes(name)) refuse(`There is no workload "${name}".`);
    for (const name of peers) if (!Object.hasOwn(PEERS, name)) refuse(`There is no peer "${name}".`);
    if (values.write && (positionals.length || values.peers)) refuse('--write replaces all figures, so it runs all.');
    return { names: positionals.length ? positionals : ALL, peers, write: values.write };
  } catch (error) {
    refuse((error as Error).message);
  }
}

async function measureAll(names: readonly string[], peers: readonly string[]): Promise<Results> {
  const folder = await mkdtemp(join(tmpdir(), 'formchart-bench-'));
  const worker = join(folder, 'worker.mjs');
  const results: Results = {};
  try {
    await build({
      entryPoints: [fromRoot('bench/worker.ts')],
      outfile: worker,
      bundle: true,
      format: 'esm',
      platform: 'node',
      mainFields: ['module', 'main'],
      define: { 'process.env.NODE_ENV': '"production"' },
    });
    // Formily nests a call for each reaction that is due, and overflows the usual stack at 1,000 fields.
    const command = ['--expose-gc', '--stack-size=4000', worker];
    const inWorker = (...args: string[]) =>
      JSON.parse(execFileSync(process.execPath, [...command, ...args], { encoding: 'utf8' }));
    function measureCold() {
      const libraries = ['formchart', ...peers.filter((peer) => peer.startsWith('rhf'))];
      const rounds = Array.from({ length: 9 }, () => libraries.map((library): number => inWorker('cold', library)));
      return Object.fromEntries(
        libraries.map((library, at) => [
          at ? library : '1000',
          quantile(
            rounds.map((round) => round[at]!),
            0.5,
          ),
        ]),
      );
    }
    for (const name of names) {
      const start = performance.now();
      if (name === 'paint') results[name] = await (await import('./paint.js')).measurePaint();
      else if (name === 'start') results[name] = await (await import('./start.js')).measureStart();
      else results[name] = name === 'cold' ? measureCold() : inWorker(name, ...peers);
      console.error(`${name}: ${Math.round((performance.now() - start) / 1000)} s`);
    }
  } finally {
    await rm(folder, { recursive: true });
  }
  return results;
}

// Read before the workloads, or their own load would count as other work.
const load = loadavg()[0]!;

async function machine(): Promise<string> {
  const packages = ['xstate', 'react-hook-form', '@formily/core', '@tanstack/form-core', 'final-form'];
  const versionOf = async (name: string) =>
    `${name} ${JSON.parse(await readFile(fromRoot(`node_modules/${name}/package.json`), 'utf8')).version}`;
  const versions = (await Promise.all(packages.map(versionOf))).join(', ');
  const busy = load > cpus().length ? `, busy with other work (load ${Math.round(load)}),` : '';
  return `Measured on ${cpus().length} cores (${cpus()[0]?.model})${busy} with Node ${process.versions.node}, ${versions}.`;
}

/** What the two budget scripts print. One that is over its budget fails, but has its figures all the same. */
function budgets(): string {
  const outputs = ['size', 'type-cost'].map((name) => {
    const script = ['--import', 'tsx', fromRoot(`scripts/${name}.ts`)];
    const { stdout, stderr } = spawnSync(process.execPath, script, { encoding: 'utf8' });
    if (!stdout) throw new Error(stderr);
    return `\`npm run ${name}\`:\n\n${stdout.replace(/^(?=.)/gm, '- ')}`;
  });
  return ['### Bundle size and type cost', ...outputs].join('\n\n');
}

const pretty = async (markdown: string) => format(markdown, { ...(await resolveConfig(DOCUMENT)), parser: 'markdown' });

const { names, peers, write } = readArguments();
const results = await measureAll(names, peers);
const figures = `${await machine()}\n\n${report(results)}`;
console.log(await pretty(figures));
if (write) {
  const section = `\n\n${figures}\n\n${budgets()}\n\n`;
  const document = await readFile(DOCUMENT, 'utf8');
  if (!FIGURES.test(document)) throw new Error('docs/performance.md has lost the comments around its figures.');
  await writeFile(DOCUMENT, await pretty(document.replace(FIGURES, () => section)));
}
