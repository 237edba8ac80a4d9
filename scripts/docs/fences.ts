import { readFileSync } from 'node:fs';
import { lineOf, nodesOf, type Fault } from './page.js';

/** The code blocks that are never closed. Markdown allows them, and they swallow the rest of the page. */
export function checkFences(page: string): Fault[] {
  const text = readFileSync(page, 'utf8');
  return nodesOf(page).flatMap((node) => {
    if (node.type !== 'code' || !node.lang) return [];
    const block = text.slice(node.position!.start.offset, node.position!.end.offset);
    return /(```|~~~)\s*$/.test(block) ? [] : [{ page, line: lineOf(node), message: 'This code block is not closed.' }];
  });
}
