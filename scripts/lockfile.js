// Fails when the lockfile says where a package comes from: it would then install only where that host is reachable.
import { readFileSync } from 'node:fs';

const { packages } = JSON.parse(readFileSync(new URL('../package-lock.json', import.meta.url), 'utf8'));
const tied = Object.keys(packages).filter((path) => packages[path].resolved?.includes('://'));

if (tied.length) {
  console.error(`package-lock.json names a host for:\n  ${tied.join('\n  ')}`);
  console.error('Run `npm install --package-lock-only`, which follows .npmrc and leaves registry hosts out.');
  process.exitCode = 1;
}
