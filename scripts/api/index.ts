// Writes the API reports in api/ from the build. With --check, fails instead if they are out of date.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { manifest, root } from '../manifest.js';
import { audit, parseDeclarations, type Declaration } from './audit.js';
import { extractDeclarations } from './extract.js';

const { values: flags } = parseArgs({ options: { check: { type: 'boolean' } } });
const folder = join(root, 'api');
const fileOf = (specifier: string) => `${specifier.replace(`${manifest.name}/`, '').replaceAll('/', '-')}.md`;
const textOf = ({ node }: Declaration) => node.getText().replace(/^ *\/\/ .*\n/gm, '');
const signatureOf = (declaration: Declaration) => textOf(declaration).replace(/^export /, '');

function section(title: string, declarations: Declaration[], separator = '\n\n') {
  return declarations.length ? `## ${title}\n\n\`\`\`ts\n${declarations.map(textOf).join(separator)}\n\`\`\`` : '';
}

async function render(specifier: string, declarations: Declaration[]) {
  const exported = declarations.filter(({ exported }) => exported);
  const reached = declarations.filter(({ name, exported }) => name && !exported);
  const imports = declarations.filter(({ name, exported }) => !name && !exported);
  const parts = [
    `# ${specifier}`,
    'Written by `npm run api`. Do not edit.',
    specifier === manifest.name ? '' : `Types that are not declared here are in [the core](${fileOf(manifest.name)}).`,
    section('Exports', exported),
    section('Types that the exports reach', reached),
    section('From other packages', imports, '\n'),
  ];
  return format(parts.join('\n\n'), { ...(await resolveConfig(join(root, 'README.md'))), parser: 'markdown' });
}

const modules = extractDeclarations().map(({ specifier, code }) => ({ specifier, all: parseDeclarations(code) }));
const inCore = new Set(modules.find(({ specifier }) => specifier === manifest.name)!.all.map(signatureOf));
const reports = new Map<string, string>();
const faults: string[] = [];

for (const { specifier, all } of modules) {
  // The core's types stand once, so that a change to one is one change to review.
  const own = all.filter((one) => specifier === manifest.name || one.exported || !inCore.has(signatureOf(one)));
  faults.push(...audit(own).map((fault) => `${specifier}: ${fault}`));
  reports.set(fileOf(specifier), await render(specifier, own));
}

mkdirSync(folder, { recursive: true });
for (const file of new Set([...reports.keys(), ...readdirSync(folder)])) {
  const path = join(folder, file);
  const report = reports.get(file);
  if (report === (existsSync(path) ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n') : undefined)) continue;
  if (flags.check) faults.push(`api/${file} is out of date. Run \`npm run api\`, review the change and commit it.`);
  else if (report === undefined) rmSync(path);
  else writeFileSync(path, report);
}

for (const fault of faults) console.error(fault);
console.log(`API: ${reports.size} entry points, ${faults.length} faults.`);
if (faults.length) process.exitCode = 1;
