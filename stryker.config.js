// `npm run test:mutation`: how much of the charts, the model and the connectors the tests would notice being wrong.
export default {
  testRunner: 'vitest',
  vitest: { configFile: 'vitest.mutation.config.ts', related: false },
  mutate: ['machines/**/*.ts', 'src/model/**/*.ts', 'src/form/**/*.ts'],
  ignorePatterns: ['apps', 'dist', 'docs', 'examples', 'bench'],
  reporters: ['clear-text', 'json', 'html', 'progress-append-only'],
  clearTextReporter: { reportTests: false, reportMutants: false },
  incremental: true,
  concurrency: 2,
  thresholds: { high: 90, low: 85, break: 85 },
};
