/** How many cases a long search plays: `quick` in `npm test`, and `full` in `npm run test:deep`. */
export const cases = (quick, full) => (process.env.DEEP_SECONDS ? full : quick);
