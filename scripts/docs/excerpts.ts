// A block that opens with ```tsx from=PATH is an excerpt of that file. It needs packages that only an app installs, so
// it is compared with the file, which the app's own test compiles and runs.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Code } from 'mdast';
import { root } from '../manifest.js';
import { lineOf, nodesOf, type Fault } from './page.js';

/** The file that a code block is taken from, as a path from the project's root. */
export const sourceOf = (block: Code) => /\bfrom=(\S+)/.exec(block.meta ?? '')?.[1];

/** An excerpt is indented less than its file, so the formatter breaks its lines elsewhere. */
const withoutLayout = (code: string) => code.replace(/\s+/g, '').replace(/,(?=[)\]}])/g, '');

/** The excerpts that differ from their files. */
export function checkExcerpts(page: string): Fault[] {
  return nodesOf(page).flatMap((node) => {
    const source = node.type === 'code' && sourceOf(node);
    if (!source) return [];
    const file = join(root, source);
    if (!existsSync(file)) return [{ page, line: lineOf(node), message: `There is no file ${source}.` }];
    if (withoutLayout(readFileSync(file, 'utf8')).includes(withoutLayout(node.value))) return [];
    return [{ page, line: lineOf(node), message: `This excerpt is not in ${source}.` }];
  });
}
