// Uses the package as its users get it: packed and installed elsewhere, and from a git URL.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { entryPoints, manifest, root } from '../manifest.js';
import { createApp, node, npm, run } from './app.js';
import { compile, load, runForm, runSearch } from './consumers.js';

/** The optional peer that a subpath needs. Every other subpath must load with none. */
const PEERS: Record<string, string> = {
  // It brings @angular/core, as a peer of its own.
  'formchart/angular': '@angular/forms',
  'formchart/lit': 'lit',
  'formchart/react': 'react',
  'formchart/vue': 'vue',
  'formchart/svelte': 'svelte',
  'formchart/solid': 'solid-js',
  'formchart/testing': 'fast-check',
  'formchart/json-schema': '@cfworker/json-schema',
};
const COMPILERS = { 'typescript-6': 'npm:typescript@6', 'typescript-7': 'npm:typescript@7' };

const withVersion = (name: string) => `${name}@${manifest.devDependencies[name]}`;

function check(claim: string, test: () => unknown) {
  try {
    test();
    console.log(`ok   ${claim}`);
  } catch (error) {
    console.error(`FAIL ${claim}\n${(error as Error).message}`);
    process.exitCode = 1;
  }
}

/** The path of a Node 24, since fast-check 5 does not load on Node 20. */
const newerNode = () => join(node(root, 'scripts/node-24.js').trim(), 'node');

function checkTarball(scratch: string) {
  npm(root, 'pack', '--ignore-scripts=false', '--pack-destination', scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]!);
  const all = entryPoints().map(({ specifier }) => specifier);
  const standalone = all.filter((specifier) => !PEERS[specifier]);

  check('publint finds nothing', () => npm(root, 'exec', '--no', '--', 'publint', 'run', tarball, '--strict'));
  check('attw finds nothing', () => {
    const subpaths = all.map((specifier) => specifier.replace(manifest.name, '.'));
    npm(root, 'exec', '--no', '--', 'attw', tarball, '--profile', 'esm-only', '--entrypoints', ...subpaths);
  });

  const app = createApp(join(scratch, 'from-tarball'));
  app.install(tarball, withVersion('xstate'));
  check('no optional peer is installed with it', () => {
    const peers = Object.keys(manifest.peerDependenciesMeta);
    const installed = peers.filter((peer) => existsSync(join(app.folder, 'node_modules', peer)));
    assert.deepEqual(installed, []);
  });
  check('a form runs under import and require', () => runForm(app));
  check(`${standalone.length} entry points load with no optional peer`, () => load(app, standalone));

  app.install(...Object.entries(COMPILERS).map(([name, spec]) => `${name}@${spec}`));
  check('their types need no optional peer', () => compile(app, 'typescript-7', 'nodenext', standalone));

  for (const [specifier, peer] of Object.entries(PEERS)) {
    check(`${specifier} loads with ${peer} alone`, () => {
      // Unsaved, so that the next install removes it.
      // Without an app's build, only Angular's compiler can load a library of directives, Angular's own included.
      const first = peer === '@angular/forms' ? ['@angular/compiler'] : [];
      app.install('--no-save', ...[...first, peer].map(withVersion));
      load(app, [...first, specifier]);
    });
  }

  for (const major of [4, 5]) {
    check(`the testing kit works with fast-check ${major}`, () => {
      app.install('--no-save', `fast-check@${major}`);
      runSearch(app, major < 5 ? process.execPath : newerNode());
    });
  }

  app.install(...[...Object.values(PEERS), '@types/react'].map(withVersion));
  for (const compiler of Object.keys(COMPILERS)) {
    for (const resolution of ['nodenext', 'bundler'] as const) {
      check(`a consumer compiles with ${compiler}, ${resolution}`, () => compile(app, compiler, resolution, all));
    }
  }
}

/** npm refuses a package whose optional peer is installed in a version outside its range. */
function checkOlderPeers(scratch: string) {
  const tarball = readdirSync(scratch).find((file) => file.endsWith('.tgz'))!;
  const app = createApp(join(scratch, 'older-peers'));
  app.install('--package-lock-only', '@angular/core@17', 'lit@2', withVersion('xstate'));
  app.install('--package-lock-only', '--strict-peer-deps', join(scratch, tarball));
}

function checkGitUrl(scratch: string) {
  const commit = run(root, 'git', 'rev-parse', 'HEAD').trim();
  const app = createApp(join(scratch, 'from-git'));
  app.install(`git+${pathToFileURL(root).href}#${commit}`, withVersion('xstate'));
  runForm(app);
}

const scratch = mkdtempSync(join(tmpdir(), 'formchart-package-'));
try {
  checkTarball(scratch);
  check('it installs beside an Angular and a Lit that are too old for their adapters', () => checkOlderPeers(scratch));
  check('the last commit installs from a git URL, and a form runs', () => checkGitUrl(scratch));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
