// Drives real pages at random, on every layer. After each step the screen equals the form, and what is sent equals the
// screen. With DEEP_SECONDS=n it runs on fresh seeds for about n seconds in all, and SEED=n repeats one seed.
import * as fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { engine } from '../support/engines/page.js';
import { play } from './search/play.js';
import { visits } from './search/steps.js';
import { isFullyTested, layers, useLayers } from './support/layers.js';

const seconds = Number(process.env.DEEP_SECONDS ?? 0);
const fixtureFor = useLayers();
let steps = 0;

afterAll(
  () =>
    void (seconds && console.log(`The page search played ${steps} steps on ${searched.length} layers in ${engine}.`)),
);

/** Plays the visits of one seed. A failure names its seed, and is shrunk for a while. */
const search = (fixture, seed, { numRuns = 1, shrinkFor = 60_000, ...options } = {}) =>
  fc.assert(
    fc.asyncProperty(visits, async (visit) => void (steps += await play(fixture, visit, options))),
    {
      seed,
      numRuns,
      unbiased: true,
      endOnFailure: !shrinkFor,
      includeErrorInReport: true,
      interruptAfterTimeLimit: 240_000 + shrinkFor,
      markInterruptAsFailure: true,
    },
  );

const searched = cases(['DOM', 'React 19'], layers).filter(isFullyTested);

describe.each(searched)('%s', (layer) => {
  const fixture = fixtureFor(layer);
  const share = (seconds * 1000) / searched.length;

  test('the screen equals the form, and what is sent equals the screen', { timeout: 360_000 + share }, async () => {
    if (!seconds) return search(fixture, Number(process.env.SEED ?? layers.indexOf(layer)));
    for (const end = Date.now() + share; Date.now() < end;)
      await search(fixture, Math.floor(Math.random() * 2 ** 31), { shrinkFor: 0 });
  });

  test('controls that had left the page bring no old record back after a reload', async () => {
    const steps = [{ type: 'toggle' }, { type: 'leave', by: 'reload', version: 2 }];
    await play(fixture, { scene: 'every', mounted: false, steps });
  });

  if (layer !== layers[0] || seconds) return;

  test.each([
    [
      'deaf to its controls',
      /screen differs from the form/,
      () => {
        for (const type of ['input', 'change']) addEventListener(type, (event) => event.stopPropagation(), true);
      },
    ],
    [
      'sending other values',
      /sent differs from the screen/,
      () => {
        const { submitted } = window.probe;
        submitted.push = ({ output }) => [].push.call(submitted, { output: { ...output, name: 'Other' } });
        addEventListener('formdata', ({ formData }) => formData.set('name', 'Other'));
      },
    ],
  ])('it fails on a page that is %s', async (_, message, spoil) => {
    const prepare = (page) => page.evaluate(spoil);
    await expect(search(fixture, 1, { numRuns: 20, shrinkFor: 0, timeout: 2000, prepare })).rejects.toThrow(message);
  });
});
