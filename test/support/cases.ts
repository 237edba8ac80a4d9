/** `npm test` is quick. `test:deep` and CI's second run are thorough: they play every case, in a whole browser. */
export const isThorough = !!(process.env.THOROUGH || process.env.DEEP_SECONDS);

/** How many cases a search plays, or which. */
export const cases = <Cases>(quick: Cases, thorough: Cases) => (isThorough ? thorough : quick);
