// Runs one workload, bundled and in a process of its own, and prints its figures as JSON.
import { equal } from 'node:assert/strict';
import { assign, createActor, createMachine } from 'xstate';
import { libraries, type LibraryName } from './libraries/index.js';
import { measure } from './measure.js';
import { measureMemory } from './memory.js';
import { workloads, type Trial } from './workloads.js';

/** The floor for a keystroke: one `assign` in a machine of three parallel regions. */
function bareEvent(): Trial {
  const machine = createMachine({
    type: 'parallel',
    context: { count: 0 },
    states: Object.fromEntries(['a', 'b', 'c'].map((name) => [name, { initial: 'idle', states: { idle: {} } }])),
    on: { tick: { actions: assign({ count: ({ context }) => context.count + 1 }) } },
  });
  const actor = createActor(machine).start();
  let runs = 0;
  return { run: () => actor.send({ type: 'tick' }), check: () => equal(actor.getSnapshot().context.count, ++runs) };
}

async function time(name: string, peers: readonly LibraryName[]) {
  const { scenario, start, alone, sizes = [100, 1000, 10_000] } = workloads[name]!;
  const trials = new Map<string, Trial>();
  async function add(key: string, library: LibraryName, fields: number) {
    const trial = await start(libraries[library], { ...scenario, fields });
    if (trial) trials.set(key, trial);
  }
  for (const fields of sizes) await add(String(fields), 'formchart', fields);
  for (const peer of alone ? [] : peers) await add(peer, peer, 1000);
  if (name === 'keystroke') trials.set('bare', bareEvent());
  return measure(trials);
}

const [name, ...peers] = process.argv.slice(2);
const figures = name === 'memory' ? await measureMemory() : await time(name!, peers as LibraryName[]);
// Some peers leave timers running.
process.stdout.write(JSON.stringify(figures), () => process.exit());
