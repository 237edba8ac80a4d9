// A folder for the bundles of one run, which its workers share.
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildLibrary } from './library.js';

/** Its path, in Vitest's own process. A worker gets it from `inject('builds')`. */
export const BUILDS = fileURLToPath(new URL(`../../node_modules/.cache/tests-${process.pid}`, import.meta.url));

export default async function setUp(project) {
  const remove = () => rmSync(BUILDS, { recursive: true, force: true });
  const renew = async () => void (remove(), await buildLibrary(BUILDS));
  project.provide('builds', BUILDS);
  project.onTestsRerun(renew);
  await renew();
  return remove;
}
