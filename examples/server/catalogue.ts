import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Html } from '../shared/html.js';

/** The folder that holds the examples. */
export const EXAMPLES = fileURLToPath(new URL('..', import.meta.url));

/** A folder that has an index.html. */
export interface Example {
  readonly name: string;
  readonly address: string;
  readonly title: Html;
  readonly description: Html;
  readonly source: string;
}

async function readExample(name: string): Promise<Example[]> {
  const source = await readFile(join(EXAMPLES, name, 'index.html'), 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
  if (source === undefined) return [];
  const title = /<title>([^<]*)<\/title>/.exec(source)?.[1] ?? name;
  const description = /<meta\s+name="description"\s+content="([^"]*)"/.exec(source)?.[1] ?? '';
  const address = name === 'customer' ? '/' : `/${name}/`;
  return [{ name, address, title: new Html(title), description: new Html(description), source }];
}

/** Every example, by the name of its folder. */
export async function findExamples(): Promise<Example[]> {
  const entries = await readdir(EXAMPLES, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return (await Promise.all(names.sort().map(readExample))).flat();
}
