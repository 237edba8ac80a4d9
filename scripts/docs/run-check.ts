// Runs a check of samples in a folder of its own, and reports what it finds.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { root } from '../manifest.js';
import type { Fault } from './page.js';

/** Gives `check` an empty folder, and removes it afterwards. It is in the project, so that samples find its packages. */
export function inScratchFolder(check: (folder: string) => void): void {
  mkdirSync(join(root, 'reports'), { recursive: true });
  const folder = mkdtempSync(join(root, 'reports/samples-'));
  try {
    check(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Prints the faults with their paths from `base`, then what was checked. Any fault fails the process. */
export function report(checked: string, faults: Fault[], base: string): void {
  for (const { page, line, message } of faults) console.error(`${relative(base, page)}:${line}: ${message}`);
  console.log(`${checked}, ${faults.length} faults.`);
  if (faults.length) process.exitCode = 1;
}
