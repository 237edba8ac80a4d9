// Fails when a lockfile says where a package comes from: it would then install only where that host is reachable.
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const inProject = (path) => new URL(`../${path}`, import.meta.url);
const ofApps = readdirSync(inProject('apps')).map((name) => `apps/${name}/package-lock.json`);

for (const file of ['package-lock.json', ...ofApps].filter((path) => existsSync(inProject(path)))) {
  const { packages } = JSON.parse(readFileSync(inProject(file), 'utf8'));
  const tied = Object.keys(packages).filter((path) => packages[path].resolved?.includes('://'));
  if (!tied.length) continue;
  console.error(`${file} names a host for:\n  ${tied.join('\n  ')}`);
  console.error('Run `npm install --package-lock-only --omit-lockfile-registry-resolved` in its folder.');
  process.exitCode = 1;
}
