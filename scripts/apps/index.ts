// npm run test:apps [-- NAME... --in FOLDER]: installs the packed tarball in each app of apps/, and runs that app's test.
import { execFile, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { root } from '../manifest.js';

const TEST = 'app.test.ts';
const NOT_COPIED = [TEST, 'node_modules', 'dist', 'build', '.next', '.angular', '.react-router', '.svelte-kit'];

const { values, positionals } = parseArgs({ options: { in: { type: 'string' } }, allowPositionals: true });
const all = readdirSync(join(root, 'apps')).filter((name) => existsSync(join(root, 'apps', name, 'package.json')));
const unknown = positionals.find((name) => !all.includes(name));
if (unknown) throw new Error(`There is no app "${unknown}". The apps are ${all.join(', ')}.`);
const names = positionals.length ? positionals : all;

/** Goes through npm's own script, because on Windows `npm` is not a program. */
async function npm(cwd: string, ...args: string[]) {
  if (!process.env.npm_execpath) throw new Error('Run this as `npm run test:apps`.');
  return promisify(execFile)(process.execPath, [process.env.npm_execpath, ...args], { cwd });
}

async function pack(destination: string) {
  const { stdout } = await npm(root, 'pack', '--ignore-scripts=false', '--pack-destination', destination);
  return join(destination, stdout.trim().split('\n').at(-1)!);
}

/** An app is installed outside the project, so that it finds no package but its own. */
async function install(name: string, folder: string, tarball: string) {
  cpSync(join(root, 'apps', name), folder, { recursive: true, filter: (path) => !NOT_COPIED.includes(basename(path)) });
  // A folder that was kept has an earlier build under the same version, and so have the bundlers' caches.
  for (const stale of ['node_modules/formchart', 'node_modules/.vite', '.next', '.angular']) {
    rmSync(join(folder, stale), { recursive: true, force: true });
  }
  // The lockfile fixes every version but those of the tarball and its own dependencies.
  const quietly = ['--no-audit', '--no-fund', '--no-save', '--prefer-offline'];
  await npm(folder, 'install', '--include=dev', '--ignore-scripts', ...quietly, tarball);
}

function passes(name: string, folder: string) {
  const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--config', 'scripts/apps/vitest.config.ts'];
  const env = { ...process.env, APP_FOLDER: folder };
  const args = [...vitest, `apps/${name}/${TEST}`];
  return spawnSync(process.execPath, args, { cwd: root, env, stdio: 'inherit' }).status === 0;
}

const kept = values.in && resolve(process.env.INIT_CWD ?? '.', values.in);
const scratch = kept || mkdtempSync(join(tmpdir(), 'formchart-apps-'));
mkdirSync(scratch, { recursive: true });
try {
  const tarball = await pack(scratch);
  const installs = await Promise.allSettled(names.map((name) => install(name, join(scratch, name), tarball)));
  const verdicts = names.map((name, index) => {
    const installed = installs[index]!;
    if (installed.status === 'rejected') console.error(String(installed.reason));
    return { name, passed: installed.status === 'fulfilled' && passes(name, join(scratch, name)) };
  });
  for (const { name, passed } of verdicts) console.log(`${passed ? 'ok  ' : 'FAIL'} ${name}`);
  if (verdicts.some(({ passed }) => !passed)) process.exitCode = 1;
} finally {
  if (!kept) rmSync(scratch, { recursive: true, force: true });
}
