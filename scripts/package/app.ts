import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Runs a program and returns what it printed. If it fails, throws with all of its output. */
export function run(cwd: string, program: string, ...args: string[]) {
  const { status, error, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')}\n${error?.message ?? stdout + stderr}`);
  return stdout;
}

export const node = (cwd: string, ...args: string[]) => run(cwd, process.execPath, ...args);

/** Goes through npm's own script, because on Windows `npm` is not a program. */
export function npm(cwd: string, ...args: string[]) {
  if (!process.env.npm_execpath) throw new Error('Run this as `npm run test:package`.');
  return node(cwd, process.env.npm_execpath, ...args);
}

/** An empty project, as a user starts with. */
export function createApp(folder: string) {
  const write = (file: string, text: string) => writeFileSync(join(folder, file), text);
  mkdirSync(folder);
  write('package.json', JSON.stringify({ private: true, type: 'module' }));
  return {
    folder,
    write,
    install: (...args: string[]) => npm(folder, 'install', '--no-audit', '--no-fund', '--prefer-offline', ...args),
    node: (...args: string[]) => node(folder, ...args),
  };
}

export type App = ReturnType<typeof createApp>;
