// With DEEP_SECONDS=n this tries fresh seeds for about n seconds. SEED=n repeats one of them.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { play } from './tabs-world.js';

const weights = {
  type: 8,
  answer: 8,
  flush: 5,
  changeServer: 3,
  submit: 3,
  hide: 2,
  reload: 2,
  close: 2,
  refresh: 2,
  resolve: 1,
  cancel: 1,
  discard: 1,
  crash: 1,
  failCall: 1,
  failAfterWork: 1,
  neverAnswer: 1,
  answerLate: 1,
  workLate: 1,
  plantEntry: 1,
};

const seldom = fc.constantFrom(false, false, true);
const step = fc.record({
  action: fc.constantFrom(...Object.entries(weights).flatMap(([action, weight]) => Array(weight).fill(action))),
  place: fc.integer({ min: 0, max: 2 }),
  pick: fc.nat(59),
  outcome: fc.constantFrom('succeeded', 'succeeded', 'failed', 'rejected', 'cancelled'),
  stops: seldom,
  typesMeanwhile: seldom,
});
const story = fc.record({ isAsync: fc.boolean(), steps: fc.array(step, { maxLength: 40, size: 'max' }) });

async function search(seed) {
  const totals = { stories: 0, steps: 0, restored: 0, conflicts: 0, sent: 0 };
  const property = fc.asyncProperty(story, async (one) => {
    const counts = { ...(await play(one)), stories: 1, steps: one.steps.length };
    for (const name in totals) totals[name] += counts[name];
  });
  await fc.assert(property, { seed, numRuns: cases(35, 100), includeErrorInReport: true });
  return totals;
}

test('tabs on one storage lose nothing, hide no newer value, and leave no draft of what was sent', async () => {
  const { restored, conflicts, sent } = await search(Number(process.env.SEED ?? 13));
  expect(Math.min(restored, conflicts, sent)).toBeGreaterThan(cases(7, 20));
});

const seconds = Number(process.env.DEEP_SECONDS ?? 0);

test.runIf(seconds)('the same holds for fresh seeds', { timeout: (seconds + 300) * 1000 }, async () => {
  const totals = {};
  for (const end = Date.now() + seconds * 1000; Date.now() < end;) {
    const seed = Math.floor(Math.random() * 2 ** 31);
    const counts = await search(seed).catch((error) => {
      console.log(`Tabs: repeat the failure with SEED=${seed}.`);
      throw error;
    });
    for (const name in counts) totals[name] = (totals[name] ?? 0) + counts[name];
  }
  console.log('Tabs:', JSON.stringify(totals));
});

/** A tab that reads the storage only once, and so overwrites what other tabs write. */
function blind(storage) {
  const known = new Map();
  return {
    getItem: (key) => (known.has(key) ? known.get(key) : (known.set(key, storage.getItem(key)), known.get(key))),
    setItem: (key, value) => (known.set(key, value), storage.setItem(key, value)),
    removeItem: (key) => (known.set(key, null), storage.removeItem(key)),
  };
}

/** Drafts that forget the committed values of their leaves. */
const forgetful = (storage) => ({
  ...storage,
  setItem: (key, value) => storage.setItem(key, value.replace(/"base":\{"title":"[^"]*",?/g, '"base":{')),
});

// Each step is an action, its tab and its pick.
test.each([
  [
    'tabs that wait behind a silent call still take turns',
    'type 1, type 0, reload 0, type 2, failAfterWork 0, discard 0, neverAnswer 0',
  ],
  [
    'a reload restores the newest form of a tab, though an earlier one wrote last',
    'type 0, close 0, type 0, failAfterWork 0, answerLate 0 21, reload 0',
  ],
])('%s', async (_, told) => {
  const steps = told
    .split(', ')
    .map((one) => one.split(' '))
    .map(([action, place, pick = 0]) => ({ action, place: +place, pick: +pick }));
  expect((await play({ isAsync: true, steps })).restored).toBeGreaterThan(0);
});

test.each([
  ['Lost', blind],
  ['Silent', forgetful],
  ['Left', (storage) => ({ ...storage, removeItem: () => {} })],
])('the search can fail with "%s"', async (breach, wrapStorage) => {
  const found = new Set();
  for (const one of fc.sample(story, { seed: 13, numRuns: 100 })) {
    await play(one, wrapStorage).catch(({ message }) => found.add(message.split(':')[0]));
    if (found.has(breach)) break;
  }
  expect(found).toContain(breach);
});
