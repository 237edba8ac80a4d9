// Builds the released commit from git history.
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Library } from './side.js';

export const RELEASE = '771c3ac';

function archive(paths: string[]): Buffer {
  try {
    return execFileSync('git', ['archive', RELEASE, ...paths], { stdio: 'pipe', maxBuffer: 2 ** 28 });
  } catch (error) {
    const advice = 'In a shallow clone, run "git fetch --unshallow" first.';
    const reason = String(error.stderr ?? error.message).trim();
    throw new Error(`The released commit ${RELEASE} is not in this folder's git history. ${advice}\n${reason}`, {
      cause: error,
    });
  }
}

/** Writes some of the release's files into a folder. */
export function unpackRelease(paths: string[], folder: string): void {
  const input = archive(paths);
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x'], { input, cwd: folder });
}

/** The release, with its own copies of its dependencies. */
export async function loadRelease(): Promise<Library> {
  const folder = resolve('node_modules/.cache', `release-${RELEASE}`);
  unpackRelease(['src', 'machines'], folder);
  const contents = ['index', 'drafts/index', 'inspect/index'].map((name) => `export * from './src/${name}.ts';`);
  const outfile = resolve(folder, 'bundle.mjs');
  const stdin = { contents: contents.join('\n'), resolveDir: folder };
  buildSync({ stdin, outfile, bundle: true, platform: 'node', format: 'esm', logLevel: 'error' });
  return import(pathToFileURL(outfile).href);
}
