// `npm run test:deep [events] [seed]`: generated forms on fresh seeds, until so many events have been played.
import { checkSeed } from './search.js';

const [wanted = 1_000_000, first = Math.floor(Math.random() * 2 ** 30)] = process.argv.slice(2).map(Number);
const RUNS = 12;
const start = performance.now();
const total = { forms: 0, steps: 0, events: 0, submits: 0, failures: 0 };
const tell = () => console.log(`${Math.round((performance.now() - start) / 1000)} s`, total);

console.log(`Playing ${wanted} events, from seed ${first} on.`);
for (let seed = first; total.events < wanted && total.failures < 20; seed++) {
  try {
    const report = await checkSeed(seed, RUNS);
    for (const key of ['steps', 'events', 'submits'] as const) total[key] += report[key];
  } catch (error) {
    total.failures++;
    console.error(`Seed ${seed} fails. To see it again: npm run test:deep -- 1 ${seed}\n`, error);
    if (wanted === 1) break;
  }
  if (++total.forms % 250 === 0) tell();
}
tell();
process.exitCode = total.failures ? 1 : 0;
