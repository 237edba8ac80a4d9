// Rewrites the statechart between the diagram markers of docs/machine.md, from the machine itself.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineForm, text } from 'formchart';
import { toMermaid } from 'formchart/inspect';

/** The one page that holds the diagram. */
export const PAGE = new URL('../docs/machine.md', import.meta.url);

/** A page with the present diagram between its markers. */
export function withDiagram(page: string): string {
  const block = `\`\`\`mermaid\n${toMermaid(defineForm('form', { name: text() }))}\n\`\`\``;
  return page.replace(/^(<!-- diagram -->)$[^]*?^(<!-- \/diagram -->)$/m, (_, open, close) =>
    [open, block, close].join('\n\n'),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, withDiagram(readFileSync(PAGE, 'utf8')));
