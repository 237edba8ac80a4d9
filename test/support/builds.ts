// A folder for the bundles of one run, which its workers share.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setUp(project) {
  const folder = mkdtempSync(join(tmpdir(), 'formchart-builds-'));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  project.provide('builds', folder);
  project.onTestsRerun(() => {
    remove();
    mkdirSync(folder);
  });
  return remove;
}
