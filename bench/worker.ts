// Runs one workload, bundled and in a process of its own, and prints its figures as JSON.
import { bareEvent, emptyModel } from './floors.js';
import { libraries, type LibraryName } from './libraries/index.js';
import { measure } from './measure.js';
import { measureMemory } from './memory.js';
import { Probe, valuesOf } from './scenario.js';
import { paste } from './paste.js';
import { postOf, zodPost } from './server.js';
import { workloads, type Trial } from './workloads.js';

async function time(name: string, peers: readonly LibraryName[]) {
  const { scenario, start, alone, beside, sizes = [100, 1000, 10_000] } = workloads[name]!;
  const keystroke = workloads.keystroke!;
  const trials = new Map<string, Trial>();
  async function add(key: string, library: LibraryName, fields: number) {
    const trial = await start(libraries[library], { ...scenario, fields });
    if (trial) trials.set(key, trial);
  }
  for (const fields of sizes) await add(String(fields), 'formchart', fields);
  for (const peer of alone ? [] : peers) {
    // It tells nobody of anything, so only a plain keystroke can be asked of it.
    if (peer !== 'formily-unobserved' || name === 'keystroke') await add(peer, peer, 1000);
  }
  if (name === 'keystroke') trials.set('bare', bareEvent()).set('floor', emptyModel());
  if (beside)
    trials.set('plain', (await keystroke.start(libraries.formchart, { ...keystroke.scenario, fields: 10_000 }))!);
  return measure(trials);
}

/** The first form of a process, for which nothing is compiled yet. */
function timeFirstForm(library: LibraryName) {
  const scenario = { layout: 'rows', fields: 1000 } as const;
  const values = valuesOf(scenario);
  const start = performance.now();
  libraries[library](scenario, values, new Probe());
  return (performance.now() - start) * 1000;
}

const timePosts = () =>
  measure(
    new Map([
      ['300', postOf(300, 'async')],
      ['3000', postOf(3000, 'async')],
      ['10000', postOf(10_000, 'async')],
      ['sync', postOf(10_000, 'sync')],
    ]),
  );

const [name, ...peers] = process.argv.slice(2) as [string, ...LibraryName[]];
const others = {
  memory: measureMemory,
  server: timePosts,
  post: () => measure(new Map((['formchart', 'conform'] as const).map((library) => [library, zodPost(library)]))),
  paste: () =>
    measure(
      new Map([
        ['300', paste(300, 'batch')],
        ['1200', paste(1200, 'batch')],
        ['update', paste(300, 'update')],
      ]),
    ),
  cold: () => timeFirstForm(peers[0]!),
};
const figures = await (others[name as keyof typeof others] ?? (() => time(name, peers)))();
// Some peers leave timers running.
process.stdout.write(JSON.stringify(figures), () => process.exit());
