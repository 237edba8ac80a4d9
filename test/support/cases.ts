import * as fc from 'fast-check';

/** `npm test` is quick. `test:deep` and CI's second run are thorough: they play every case, in a whole browser. */
export const isThorough = !!(process.env.THOROUGH || process.env.DEEP_SECONDS);

/** How many cases a search plays, or which. */
export const cases = <Cases>(quick: Cases, thorough: Cases) => (isThorough ? thorough : quick);

const seconds = Number(process.env.DEEP_SECONDS ?? 0);

/** Holds a property for so many seeded runs, or with `DEEP_SECONDS` on fresh seeds for that long. */
export async function search<Values>(property: fc.IAsyncProperty<Values>, numRuns: number) {
  if (!seconds) return fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns });
  let runs = 0;
  for (const end = Date.now() + seconds * 1000; Date.now() < end; runs += numRuns)
    await fc.assert(property, { numRuns });
  console.log(`${runs} runs held.`);
}
