// Rewrites the statechart between the diagram markers in README.md and docs/, from the machine itself.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineForm, text } from 'formchart';
import { toMermaid } from 'formchart/inspect';

const root = new URL('../', import.meta.url);

/** The pages that may hold the diagram. */
export const pages = (): URL[] =>
  ['README.md', ...readdirSync(new URL('docs/', root)).map((name) => `docs/${name}`)]
    .filter((path) => path.endsWith('.md'))
    .map((path) => new URL(path, root));

/** A page with the present diagram between each pair of markers. */
export function withDiagram(page: string): string {
  const block = `\`\`\`mermaid\n${toMermaid(defineForm('form', { name: text() }))}\n\`\`\``;
  return page.replace(/^(<!-- diagram -->)$[^]*?^(<!-- \/diagram -->)$/gm, (_, open, close) =>
    [open, block, close].join('\n\n'),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const file of pages()) {
    const page = readFileSync(file, 'utf8');
    if (withDiagram(page) === page) continue;
    writeFileSync(file, withDiagram(page));
    console.log(`Rewrote the diagram in ${fileURLToPath(file)}`);
  }
}
