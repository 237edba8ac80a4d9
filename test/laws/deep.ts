// `npm run test:deep -- [events] [seed]`: generated forms on fresh seeds, until so many events have been played.
import { availableParallelism } from 'node:os';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { checkLedger } from './ledger/play.js';
import { checkSeed } from './search.js';

const RUNS = 12;
const MOST_FAILURES = 50;

/** Every so many seeds are also held to the ledger. */
const LEDGER_EVERY = 8;

async function check(seed: number) {
  const report = await checkSeed(seed, RUNS);
  const outcomes = seed % LEDGER_EVERY ? [] : await checkLedger(seed);
  const steps = outcomes.flatMap(({ run }) => run.steps);
  const reshaped = steps.some((step) => step.do === 'redefine') ? ['other fields by redefine'] : [];
  return { ...report, ledgerSteps: steps.length, shapes: [...report.shapes, ...reshaped] };
}

function work() {
  parentPort!.on('message', async (seed) => {
    const report = await check(seed).catch((error) => ({ failure: error.law ? error.message : error.stack }));
    parentPort!.postMessage({ ...report, seed });
  });
}

async function lead(wanted = 1_000_000, seed = Math.floor(Math.random() * 2 ** 30)) {
  const total = { forms: 0, runs: 0, steps: 0, events: 0, submits: 0, ledgerSteps: 0, failures: 0, formsWith: {} };
  const tell = () => console.log(`${Math.round(performance.now() / 1000)} s: ${JSON.stringify(total)}`);
  console.log(`Playing ${wanted} events, from seed ${seed} on.`);
  process.once('SIGINT', () => {
    tell();
    process.exit(130);
  });

  async function keepBusy(worker: Worker) {
    do {
      worker.postMessage(seed++);
      const report = await new Promise((resolve) => worker.once('message', resolve));
      if (report.failure) console.error(`\n${report.failure}\nAgain: npm run test:deep -- 0 ${report.seed}\n`);
      if (report.failure) total.failures++;
      else for (const key of ['runs', 'steps', 'events', 'submits', 'ledgerSteps']) total[key] += report[key];
      for (const shape of report.shapes ?? []) total.formsWith[shape] = (total.formsWith[shape] ?? 0) + 1;
      if (++total.forms % 100 === 0) tell();
    } while (total.events < wanted && total.failures < MOST_FAILURES);
    await worker.terminate();
  }
  const start = () => new Worker(new URL(import.meta.url), { resourceLimits: { maxYoungGenerationSizeMb: 192 } });
  await Promise.all(Array.from({ length: wanted ? availableParallelism() : 1 }, () => keepBusy(start())));
  tell();
  process.exitCode = total.failures ? 1 : 0;
}

if (isMainThread) await lead(...process.argv.slice(2).map(Number));
else work();
