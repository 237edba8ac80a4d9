/** `npm test` is quick. `test:deep` and CI's second run are thorough: they play every case, in a whole browser. */
export const isThorough = !!(process.env.THOROUGH || process.env.DEEP_SECONDS);

/** How many cases a search plays, or which. */
export const cases = <Cases>(quick: Cases, thorough: Cases) => (isThorough ? thorough : quick);

const seconds = Number(process.env.DEEP_SECONDS ?? 0);

/** fast-check's options for a search: so many seeded runs, or with `DEEP_SECONDS` fresh seeds for that long. */
export const searchOptions = (numRuns: number) =>
  seconds
    ? { numRuns: 1e9, interruptAfterTimeLimit: seconds * 1000 }
    : { seed: Number(process.env.SEED ?? 1), numRuns };
