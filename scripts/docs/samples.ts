import { sourceOf } from './excerpts.js';
import { lineOf, nodesOf } from './page.js';

const EXTENSIONS: Record<string, string> = { ts: 'ts', typescript: 'ts', tsx: 'tsx', vue: 'vue', svelte: 'svelte' };

export interface Sample {
  page: string;
  line: number;
  extension: string;
  /** Padded with blank lines, so that a line has the same number here as in the page. */
  code: string;
}

/** The page's code blocks as modules. A block that begins with `// continued` joins the one before it. */
export function samplesOf(page: string) {
  const samples: Sample[] = [];
  for (const node of nodesOf(page)) {
    if (node.type !== 'code' || sourceOf(node)) continue;
    const extension = EXTENSIONS[node.lang ?? ''];
    if (!extension) continue;
    const line = lineOf(node);
    if (!samples.length || !/^\/\/ continued\s*$/.test(node.value.split('\n')[0]!)) {
      samples.push({ page, line, extension, code: '' });
    }
    const sample = samples.at(-1)!;
    sample.code += '\n'.repeat(line + 1 - sample.code.split('\n').length) + node.value;
    if (extension === 'tsx') sample.extension = extension;
  }
  return samples;
}
