// `npm run test:compat -- [events] [seed]`: plays the same forms and events on each release and on the working tree.
import { comparePosts } from './posts.js';
import { loadRelease, RELEASES } from './release.js';
import { compareSeed, describe } from './search.js';
import { workingTree } from './working-tree.js';

const MOST_DIFFERENCES = 3;

function giveUp(message: string): never {
  console.error(message);
  process.exit(2);
}

const given = process.argv.slice(2).map(Number);
if (given.length > 2 || !given.every((one) => Number.isSafeInteger(one) && one >= 0)) {
  giveUp('Usage: npm run test:compat -- [events] [seed], both as whole numbers.');
}
const [wanted = 4000, firstSeed = given.length ? Math.floor(Math.random() * 2 ** 30) : 1] = given;

for (const commit of RELEASES) {
  const release = await loadRelease(commit).catch((error) => giveUp(error.message));
  console.log(`Comparing ${wanted} events with the release ${commit}, from seed ${firstSeed} on.`);
  const total = { forms: 0, runs: 0, events: 0, differences: 0 };
  const corrected = new Map<string, number>();
  do {
    const seed = firstSeed + total.forms++;
    for (const outcome of await compareSeed([release, workingTree], seed)) {
      total.runs++;
      total.events += outcome.run.steps.length;
      if (outcome.corrected) corrected.set(outcome.corrected, (corrected.get(outcome.corrected) ?? 0) + 1);
      if (!outcome.differences.length) continue;
      total.differences++;
      console.error(`\n${describe(outcome)}\nAgain: npm run test:compat -- 0 ${seed}\n`);
    }
  } while (total.events < wanted && total.differences < MOST_DIFFERENCES);

  for (const [reason, runs] of corrected) console.log(`${runs} runs ended at a correction: ${reason}`);
  console.log(`${Math.round(performance.now() / 1000)} s: ${JSON.stringify(total)}`);
  if (total.differences) process.exitCode = 1;
}

// Only against the newest release, which has corrected how the first read some names.
const posts = await comparePosts(RELEASES.at(-1)!, firstSeed, Math.ceil((wanted + 1) / 10));
console.log(`On the server: ${JSON.stringify(posts)}`);
if (posts.differences) process.exitCode = 1;
