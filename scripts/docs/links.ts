import { existsSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { unescape } from 'node:querystring';
import Slugger from 'github-slugger';
import { toString } from 'mdast-util-to-string';
import { lineOf, nodesOf, type Fault } from './page.js';

function anchorsOf(page: string) {
  const slugger = new Slugger();
  return nodesOf(page).flatMap((node) => (node.type === 'heading' ? [slugger.slug(toString(node))] : []));
}

/** The page's relative links and images that lead to no file, or to no heading. */
export function checkLinks(page: string): Fault[] {
  return nodesOf(page).flatMap((node) => {
    if (!('url' in node) || /^([a-z][a-z\d+.-]*:|\/\/)/i.test(node.url)) return [];
    const fault = (lack: string) => [{ page, line: lineOf(node), message: `The link ${node.url} leads to ${lack}.` }];
    const url = new URL(node.url, pathToFileURL(page));
    const target = fileURLToPath(url);
    if (!existsSync(target)) return fault('no file');
    if (!url.hash || !target.endsWith('.md')) return [];
    return anchorsOf(target).includes(unescape(url.hash.slice(1))) ? [] : fault('no heading');
  });
}
