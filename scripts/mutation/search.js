// Finds a test that kills each mutant. Most of the cost would be survivors, each meeting hundreds of tests, so they go
// in groups, and a group that fails is halved. Only a mutant that fails a test alone is killed. One may hide another in
// its group, which can only lower the score.
import { run } from './run.js';

/** Searches and very large forms would take most of the time. To leave a test out can only lower the score too. */
const MOST_STEPS = 300_000;
const LARGEST_GROUP = 16;

/** The tests that are not too long, each with its steps and the mutants that it passes, loading included. */
export async function measure(tests) {
  const measured = [];
  for (const test of tests) {
    const covered = new Set();
    const { steps, slow, endless, failure, passed } = await run(test, [], MOST_STEPS, covered);
    if (passed) measured.push({ ...test, id: String(measured.length), steps, covered });
    else if (!endless && !slow) throw new Error(`${test.file}: "${test.name}" fails without a mutant: ${failure}`);
  }
  return measured;
}

/** Groups that are about as likely to pass as to fail. The more tests a mutant has survived, the larger its group. */
function groupsOf(mutants, survived, test) {
  const groups = [[]];
  let risk = 0;
  // Neighbours are the likeliest to hide each other. These strides keep them apart, and vary the company of each.
  const stride = [0.618034, 0.414214, 0.302776][test.id % 3];
  const position = (id) => (id * stride) % 1;
  for (const id of mutants.toSorted((a, b) => position(a) - position(b))) {
    const own = Math.max(0.5 / (1 + (survived[id] ?? 0)), 1 / (2 * LARGEST_GROUP));
    risk += own;
    if (risk > 0.5) {
      groups.push([]);
      risk = own;
    }
    groups.at(-1).push(id);
  }
  return groups.filter(({ length }) => length);
}

/** Those of some mutants that fail a test alone, each with how. */
async function killedAmong(mutants, test, knownToFail = false) {
  if (mutants.length === 1) {
    const result = await run(test, mutants, 20 * test.steps + 100_000);
    return result.passed || result.slow ? [] : [[mutants[0], { ...result, test: test.id }]];
  }
  if (!knownToFail && (await run(test, mutants, 4 * test.steps + 5000)).passed) return [];
  const half = mutants.length >> 1;
  const first = await killedAmong(mutants.slice(0, half), test);
  return [...first, ...(await killedAmong(mutants.slice(half), test, first.length === 0 && half > 1))];
}

/** By the id of each mutant that is killed, how. */
export async function search(tests) {
  const kills = {};
  const survived = {};
  // The tests of the core load least. Of those, the short ones notice little and the long ones are slow.
  const cost = ({ file, steps }) => Math.abs(steps - 7000) + (file.startsWith('test/core/') ? 0 : 20_000);
  for (const test of tests.toSorted((a, b) => cost(a) - cost(b))) {
    const living = [...test.covered].filter((id) => !kills[id]);
    for (const group of groupsOf(living, survived, test)) {
      Object.assign(kills, Object.fromEntries(await killedAmong(group, test)));
    }
    for (const id of living) survived[id] = (survived[id] ?? 0) + 1;
    // Had a mutant spoilt something outside its copy, the kills after it would be false.
    if (living.some((id) => kills[id]) && !(await run(test, [], MOST_STEPS)).passed) {
      throw new Error(`${test.file}: "${test.name}" no longer passes without a mutant.`);
    }
  }
  return kills;
}
