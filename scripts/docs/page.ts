import { readFileSync } from 'node:fs';
import type { Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';

export interface Fault {
  /** The absolute path of the Markdown file. */
  page: string;
  line: number;
  message: string;
}

const flatten = (node: Nodes): Nodes[] => [node, ...('children' in node ? node.children.flatMap(flatten) : [])];

/** Every node of a Markdown file, in reading order. */
export const nodesOf = (page: string) => flatten(fromMarkdown(readFileSync(page, 'utf8')));

export const lineOf = (node: Nodes) => node.position!.start.line;
