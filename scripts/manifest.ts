import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

interface Manifest {
  name: string;
  exports: Record<string, string | { types: string }>;
  devDependencies: Record<string, string>;
  peerDependenciesMeta: Record<string, unknown>;
}

export const root = dirname(import.meta.dirname);
export const manifest: Manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** Every module that users can import, with its declarations. Patterns are expanded from the build in dist/. */
export function entryPoints() {
  return Object.entries(manifest.exports).flatMap(([subpath, target]) => {
    if (typeof target === 'string') return [];
    const specifier = manifest.name + subpath.slice(1);
    const [folder, suffix] = target.types.split('*') as [string, string?];
    if (suffix === undefined) return [{ specifier, types: join(root, target.types) }];
    const files = readdirSync(join(root, folder)).filter((file) => file.endsWith(suffix));
    if (!files.length) throw new Error(`The export ${subpath} matches no file in ${folder}.`);
    return files.sort().map((file) => ({
      specifier: specifier.replace('*', file.slice(0, -suffix.length)),
      types: join(root, folder, file),
    }));
  });
}
