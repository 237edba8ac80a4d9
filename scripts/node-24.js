// Prints the folder that holds a Node 24, and installs one the first time.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const home = fileURLToPath(new URL('../node_modules/.cache/node-24', import.meta.url));

// conda-forge's build comes first. The npm package is for a machine without micromamba.
const SOURCES = [
  { bin: 'bin', command: ['micromamba', 'create', '-qy', '-p', home, '-c', 'conda-forge', 'nodejs=24'] },
  {
    bin: 'node_modules/node/bin',
    command: ['npm', 'install', '--prefix', home, '--no-audit', '--no-fund', '--ignore-scripts=false', 'node@24'],
  },
];

const isInstalled = ({ bin }) => existsSync(join(home, bin, 'node'));

function install({ command: [program, ...args] }) {
  rmSync(home, { recursive: true, force: true });
  return spawnSync(program, args, { stdio: ['ignore', 2, 2] }).status === 0;
}

const source = SOURCES.find(isInstalled) ?? SOURCES.find(install);
if (!source) throw new Error('Neither micromamba nor npm could install Node 24.');
const folder = join(home, source.bin);
const version = execFileSync(join(folder, 'node'), ['--version'], { encoding: 'utf8' }).trim();
if (!version.startsWith('v24.')) throw new Error(`Expected Node 24 in ${folder}, but found ${version}.`);
console.log(folder);
