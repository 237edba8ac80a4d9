// Runs one test on a new copy of the bundle, so that no mutant meets the caches or the actors of another.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import { compileFunction } from 'node:vm';
import { collector, vi } from './collect.js';

process.env.NODE_ENV = 'test';
const require = createRequire(resolve('bundle.cjs'));
const source = readFileSync('bundle.cjs', 'utf8');
const evaluate = compileFunction(source, ['module', 'require', '$active', '$step', '$cover']);
const mutantCount = [...source.matchAll(/\$active\[(\d+)\]/g)].reduce((most, [, id]) => Math.max(most, +id + 1), 0);

/** The run under way. A step is one pass through a place with mutants. Unlike time, it is the same on every machine. */
let present = { steps: 0, limit: Infinity, errors: [] };

/** Seconds of CPU after which a run is given up, with no verdict. Comparing two connectors in depth can take minutes. */
const PATIENCE = 4;
const cpuSeconds = () => process.cpuUsage().user / 1e6;

function step() {
  if (present.steps % 256 === 255) present.slow ||= cpuSeconds() > present.deadline;
  if (present.slow) throw new Error('Too slow');
  if (++present.steps > present.limit) throw new Error('Too many steps');
  return true;
}

// A chart can loop without passing a mutant. XState compares its count of microsteps with this on each one.
const maxIterations = { valueOf: () => ((present.steps += 20), step(), Infinity) };
Object.defineProperty(require('xstate').StateMachine.prototype, 'options', {
  get: () => ({ maxIterations }),
  set() {},
});

// That a property fails is enough. Nobody reads the smallest example.
require('fast-check').configureGlobal({ endOnFailure: true });

// As in Vitest, an error that nobody catches is a failure.
process.removeAllListeners('unhandledRejection');
for (const event of ['unhandledRejection', 'uncaughtException'])
  process.on(event, (error) => present.errors.push(error));

function open(mutants = [], covered) {
  const active = new Uint8Array(mutantCount);
  for (const id of mutants) active[id] = 1;
  const cover = (...ids) => step() && ids.forEach((id) => covered.add(id));
  const { vitest, ...collected } = collector();
  const module = {};
  evaluate(module, (name) => (name === 'vitest' ? vitest : require(name)), active, step, covered ? cover : step);
  return { files: module.exports, ...collected };
}

const needsDom = Object.fromEntries(Object.entries(open().files).map(([file, { needsDom }]) => [file, needsDom]));

let window;
async function inEnvironmentOf(file, task) {
  if (!needsDom[file]) return task();
  window ??= new (await import('happy-dom')).Window();
  const globals = { window, document: window.document, navigator: window.navigator };
  const missing = Object.keys(globals).filter((name) => !(name in globalThis));
  for (const name of missing) globalThis[name] = globals[name];
  return task().finally(() => missing.forEach((name) => delete globalThis[name]));
}

/** Every test, with its file and its index there. */
export async function listTests() {
  const all = [];
  for (const file of Object.keys(needsDom)) {
    const { files, tests } = open();
    await inEnvironmentOf(file, async () => files[file].load());
    all.push(...tests.map(({ name }, index) => ({ file, index, name })));
  }
  return all;
}

/** Rejects once a test has made no step for many turns. A busy machine makes fewer turns, so it cannot cause this. */
const stuck = (timers) =>
  new Promise((_, reject) => {
    let [seen, idle] = [0, 0];
    const tick = () => {
      [seen, idle] = [present.steps, present.steps === seen ? idle + 1 : 0];
      if (idle > (timers.length > 1 ? 150 : 15)) reject(new Error('The test waits, and nothing happens'));
    };
    timers.push(setInterval(tick, 1));
  });

/** Runs a test with some mutants, for at most `limit` steps. It adds the mutants that it passes to `covered`, if given. */
export const run = ({ file, index }, mutants, limit, covered) =>
  inEnvironmentOf(file, async () => {
    const { errors } = (present = { steps: 0, limit, errors: [], deadline: cpuSeconds() + PATIENCE });
    const { setTimeout } = globalThis;
    const timers = [];
    globalThis.setTimeout = (...given) => timers[timers.push(setTimeout(...given)) - 1];
    const isStuck = stuck(timers);
    const attempt = (task) => Promise.race([(async () => task())(), isStuck]).catch((error) => errors.push(error));

    const { files, tests, hooks, cleanups } = open(mutants, covered);
    await attempt(() => (files[file].load(), tests[index].body()));
    for (const cleanup of [...hooks, ...cleanups.reverse()]) await attempt(cleanup);
    // Node reports unhandled rejections at the end of a turn.
    await turn();

    vi.useRealTimers().restoreAllMocks().unstubAllGlobals();
    timers.forEach(clearTimeout);
    globalThis.setTimeout = setTimeout;
    const { steps, slow } = present;
    present = { steps: 0, limit: Infinity, errors: [] };
    const failure = errors.length ? String(errors[0]?.message ?? errors[0]).slice(0, 300) : undefined;
    return { steps, slow, endless: steps > limit, failure, passed: !slow && steps <= limit && !errors.length };
  });
