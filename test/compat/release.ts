// Builds a released commit from git history.
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Library } from './side.js';

/** The commits that were released, oldest first. */
export const RELEASES = ['771c3ac', '11cc6aa'];

function archive(release: string, paths: string[]): Buffer {
  try {
    return execFileSync('git', ['archive', release, ...paths], { stdio: 'pipe', maxBuffer: 2 ** 28 });
  } catch (error) {
    const advice = 'In a shallow clone, run "git fetch --unshallow" first.';
    const reason = String(error.stderr ?? error.message).trim();
    throw new Error(`The released commit ${release} is not in this folder's git history. ${advice}\n${reason}`, {
      cause: error,
    });
  }
}

/** Writes some of a release's files into a folder. */
export function unpackRelease(release: string, paths: string[], folder: string): void {
  const input = archive(release, paths);
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x'], { input, cwd: folder });
}

/** Some subpaths of a release, with its own copies of its dependencies. */
export async function loadRelease(release: string, subpaths = ['drafts', 'inspect']): Promise<Library> {
  const folder = resolve('node_modules/.cache', `release-${release}`);
  unpackRelease(release, ['src', 'machines'], folder);
  const contents = ['.', ...subpaths].map((name, at) => `export * as part${at} from './src/${name}/index.ts';`);
  const outfile = resolve(folder, `${subpaths.join('-')}.mjs`);
  const stdin = { contents: contents.join('\n'), resolveDir: folder };
  buildSync({ stdin, outfile, bundle: true, platform: 'node', format: 'esm', logLevel: 'error' });
  return Object.assign({ release }, ...Object.values(await import(pathToFileURL(outfile).href)));
}
