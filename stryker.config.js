// `npm run test:mutation`: how much of the charts, the model and the connectors the tests would notice being wrong.
export default {
  mutate: ['machines/**/*.ts', 'src/core/model/**/*.ts', 'src/core/form/**/*.ts'],
  ignorePatterns: ['apps', 'dist', 'docs', 'examples', 'bench'],
  // Vitest would import and collect every file again for each mutant, which takes hours.
  buildCommand: 'node scripts/mutation/bundle.js',
  plugins: ['./scripts/mutation/runner.js'],
  testRunner: 'bundle',
  disableTypeChecks: false,
  // The runner tries all the mutants during Stryker's initial run.
  dryRunTimeoutMinutes: 120,
  reporters: ['clear-text', 'json', 'html'],
  clearTextReporter: { reportTests: false, reportMutants: false },
  concurrency: 1,
  thresholds: { high: 92, low: 90, break: 90 },
};
